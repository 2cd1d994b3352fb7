package org.pbamo.opb;

import java.io.IOException;

/** Cuts the text into tokens, one at a time, and drops blanks and comments. */
final class Lexer {
  private static final int LONGEST_TOKEN = 10_000;
  private static final long LONGEST_STRETCH = 50_000_000;
  private static final int LONGEST_HEADER = 1_000;
  private static final int LONGEST_QUOTE = 40;

  enum Kind {
    NUMBER,
    NAME,
    /** Punctuation, a relation, or any character that is out of place. */
    SYMBOL,
    END
  }

  private final Decoder in;
  private final String file;
  private final StringBuilder token = new StringBuilder();
  private Kind kind = Kind.SYMBOL;
  private String text = ";";
  private boolean glued;
  private int next = ' ';
  private long line = 1;
  private long tokenLine = 1;
  private long previousLine = 1;
  private long stretch;
  private String header = "";

  Lexer(Decoder in, String file) {
    this.in = in;
    this.file = file;
  }

  String file() {
    return file;
  }

  /** The first comment that states counts, or nothing. */
  String header() {
    return header;
  }

  Kind kind() {
    return kind;
  }

  String text() {
    return text;
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  /** Whether nothing stands between this token and the one before. */
  boolean isGlued() {
    return glued;
  }

  /** Notes that the text has added to the problem, and so is not just running on. */
  void madeProgress() {
    stretch = 0;
  }

  OpbSyntaxException expected(String what) {
    return error(kind == Kind.END ? previousLine : tokenLine, describeToken(), what);
  }

  /** Blames the line of the token before, which is where something is missing. */
  OpbSyntaxException expectedAfterPrevious(String what) {
    boolean moved = kind != Kind.END && tokenLine != previousLine;
    return error(previousLine, describeToken() + (moved ? " on line " + tokenLine : ""), what);
  }

  OpbSyntaxException error(String found, String expected) {
    return error(tokenLine, found, expected);
  }

  void advance() throws IOException {
    previousLine = tokenLine;
    skipBlanksAndComments();
    tokenLine = line;
    token.setLength(0);
    if (next == Decoder.END) {
      kind = Kind.END;
    } else if (isDigit(next)) {
      readNumber();
    } else if (startsName(next)) {
      readName();
    } else {
      readSymbol();
    }
    text = token.toString();
  }

  private void skipBlanksAndComments() throws IOException {
    glued = true;
    while (true) {
      if (isBlank(next)) {
        step();
      } else if (next == '*' && (line > tokenLine || is(";"))) {
        skipComment();
      } else {
        return;
      }
      glued = false;
    }
  }

  private void skipComment() throws IOException {
    step();
    if (kind != Kind.SYMBOL && (startsName(next) || next == '~')) {
      throw error(
          line,
          "a line in a row that starts with '*' and a name",
          "a space after a comment's '*', or a factor's '*' on the line before");
    }
    token.setLength(0);
    for (; next != Decoder.END && !endsLine(next); step()) {
      if (header.isEmpty() && token.length() < LONGEST_HEADER) {
        token.append((char) next);
      }
    }
    if (token.indexOf("#") >= 0 && Header.isOne(token)) {
      header = token.toString();
    }
  }

  private void readNumber() throws IOException {
    kind = Kind.NUMBER;
    while (isDigit(next)) {
      take();
    }
    if (next == '.' || next == ',' || next == '_' || next == '/' || next == 'e' || next == 'E') {
      // "2e1" could be 20, or 2 times e1. Refusing it is better than guessing.
      while (continuesName(next) || next == ',' || next == '/') {
        take();
      }
      throw error(quoted(token), "a whole number, and a space before a name that starts with e");
    }
  }

  private void readName() throws IOException {
    kind = Kind.NAME;
    int depth = 0;
    while (continuesName(next) || (depth > 0 && (next == ',' || next == '-' || next == ':'))) {
      depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
      take();
    }
    if (depth != 0) {
      throw error(quoted(token), "a name whose brackets match, with no space in it");
    }
  }

  private void readSymbol() throws IOException {
    kind = Kind.SYMBOL;
    int first = next;
    take();
    if (next == '=' && "<>!=".indexOf(first) >= 0) {
      take();
    }
    switch (first) {
      case '≥' -> token.replace(0, 1, ">=");
      case '≤' -> token.replace(0, 1, "<=");
      case '≠' -> token.replace(0, 1, "!=");
      case '−', '–' -> token.replace(0, 1, "-");
      case '=' -> token.setLength(1);
      default -> {}
    }
  }

  private void take() throws IOException {
    if (token.length() == LONGEST_TOKEN) {
      throw error(quoted(token), "a number or name of at most " + LONGEST_TOKEN + " characters");
    }
    token.append((char) next);
    step();
  }

  private void step() throws IOException {
    int passed = next;
    do {
      next = in.read();
      if (++stretch > LONGEST_STRETCH) {
        throw error(line, "over " + LONGEST_STRETCH + " characters with no term or row", "a row");
      }
    } while (isInvisible(next));
    line += endsLine(passed) && !(passed == '\r' && next == '\n') ? 1 : 0;
  }

  private String describeToken() {
    if (kind == Kind.END) {
      return "the end of the file";
    }
    char first = text.charAt(0);
    boolean printable =
        kind != Kind.SYMBOL || !(Character.isISOControl(first) || Character.isSurrogate(first));
    return printable ? quoted(text) : String.format("the character U+%04X", (int) first);
  }

  private OpbSyntaxException error(long where, String found, String expected) {
    return new OpbSyntaxException(file, where, found, expected);
  }

  private static String quoted(CharSequence text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.subSequence(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean startsName(int c) {
    return Character.isLetter(c) || c == '_' || c == '$';
  }

  private static boolean continuesName(int c) {
    return Character.isLetterOrDigit(c)
        || (c > ' ' && "_$.'#@?[](){}".indexOf(c) >= 0)
        || (c > 127 && Character.getType(c) == Character.NON_SPACING_MARK);
  }

  private static boolean endsLine(int c) {
    return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  /** Includes the non-breaking spaces, and the end-of-file mark of DOS. */
  private static boolean isBlank(int c) {
    return c == ' '
        || endsLine(c)
        || c == 0x1A
        || Character.isWhitespace(c)
        || Character.isSpaceChar(c);
  }

  /** The byte-order mark and the zero-width space. */
  private static boolean isInvisible(int c) {
    return c == 0xFEFF || c == 0x200B;
  }
}
