package org.pbamo.opb;

import java.io.IOException;
import java.util.regex.Pattern;

/** Cuts OPB into tokens, one at a time, and drops blanks and comments. */
final class Lexer {
  private static final int LONGEST_COMMENT = 1_000;
  private static final Pattern MAYBE_FACTOR =
      Pattern.compile("\\h+~?\\p{L}[^\\h*;]*\\h*([-+*;<>=].*)?");

  /** A hyphen before one of these is no part of a name in any dialect. */
  private static final String ONLY_AFTER_MINUS = "+−–~(.";

  enum Kind {
    NUMBER,
    NAME,
    /** As in {@code @cover}, or a word with a hyphen before a colon. */
    LABEL,
    /** Punctuation, a relation, or any character that is out of place. */
    SYMBOL,
    END
  }

  private final Text in;
  private final Header header = new Header();
  private final Hyphens hyphens;
  private final Token token = new Token();
  private Kind kind = Kind.SYMBOL;
  private String text = ";";
  private boolean glued;
  private boolean startsStatement;
  private long tokenLine = 1;
  private long previousLine = 1;

  Lexer(Text in, Hyphens hyphens) {
    this.in = in;
    this.hyphens = hyphens;
  }

  Header header() {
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

  long line() {
    return tokenLine;
  }

  boolean startsLine() {
    return tokenLine > previousLine;
  }

  /** Warns once of a guess about the token before. */
  void doubt(String found, String reading) {
    in.doubt(previousLine, found, reading);
  }

  OpbSyntaxException expected(String what) {
    return in.error(kind == Kind.END ? previousLine : tokenLine, describeToken(), what);
  }

  /** Blames the line of the token before, which is where something is missing. */
  OpbSyntaxException expectedAfterPrevious(String what) {
    boolean moved = kind != Kind.END && tokenLine != previousLine;
    return in.error(previousLine, describeToken() + (moved ? " on line " + tokenLine : ""), what);
  }

  OpbSyntaxException error(String found, String expected) {
    return in.error(tokenLine, found, expected);
  }

  /** Returns the token, and goes on to the next. */
  String take() throws IOException {
    String taken = text;
    advance();
    return taken;
  }

  boolean accept(String symbol) throws IOException {
    boolean found = is(symbol);
    if (found) {
      advance();
    }
    return found;
  }

  void advance() throws IOException {
    previousLine = tokenLine;
    skipBlanksAndComments();
    tokenLine = in.line();
    startsStatement = is(";") || kind == Kind.LABEL;
    token.clear();
    if (in.current() == Text.END) {
      kind = Kind.END;
    } else if (Text.isDigit(in.current())) {
      readNumber();
    } else if (startsName(in.current()) || startsLabel()) {
      kind = in.current() == '@' ? Kind.LABEL : Kind.NAME;
      readName();
    } else {
      readSymbol();
    }
    finishToken();
  }

  private void finishToken() {
    text = token.toString();
    hyphens.observe(kind, text, glued, tokenLine);
  }

  private void skipBlanksAndComments() throws IOException {
    glued = true;
    while (true) {
      if (Text.isBlank(in.current())) {
        in.step();
      } else if (in.current() == '*' && (in.line() > tokenLine || is(";"))) {
        skipComment();
      } else {
        return;
      }
      glued = false;
    }
  }

  private void skipComment() throws IOException {
    in.step();
    boolean inTerm = kind == Kind.NAME || kind == Kind.NUMBER;
    if (inTerm && (startsName(in.current()) || in.current() == '~')) {
      throw in.error(
          in.line(),
          "a line in a row that starts with '*' and a name",
          "a space after a comment's '*', or a factor's '*' on the line before");
    }
    StringBuilder comment = new StringBuilder();
    for (; in.current() != Text.END && !Text.endsLine(in.current()); in.step()) {
      if (comment.length() < LONGEST_COMMENT) {
        comment.append((char) in.current());
      }
    }
    if (inTerm && MAYBE_FACTOR.matcher(comment).matches()) {
      in.doubt(in.line(), "*" + comment, "a comment; a factor's '*' cannot start a line");
    }
    header.read(comment);
  }

  private void readNumber() throws IOException {
    kind = Kind.NUMBER;
    while (Text.isDigit(in.current())) {
      in.moveTo(token);
    }
    if (in.current() == '.' && Text.isDigit(in.peek(0))) {
      do {
        in.moveTo(token);
      } while (Text.isDigit(in.current()));
    }
    if (in.current() != ' ' && ".,_/eE".indexOf(in.current()) >= 0) {
      // "2e1" could be 20, or 2 times e1. Refusing it is better than guessing.
      while (continuesName(in.current()) || in.current() == ',' || in.current() == '/') {
        in.moveTo(token);
      }
      throw error(
          Text.quoted(token),
          "a number such as 12 or 1.5, and a space before a name that starts with e");
    }
  }

  private void readName() throws IOException {
    int depth = 0;
    for (int next = in.current();
        continuesName(next)
            || (depth > 0 ? ",-:".indexOf(next) >= 0 : next == '-' && joinsHyphen());
        next = in.current()) {
      depth += bracketStep(next);
      in.moveTo(token);
    }
    if (depth != 0 && kind == Kind.NAME) {
      throw error(Text.quoted(token), "a name whose brackets match, with no space in it");
    }
  }

  private boolean joinsHyphen() throws IOException {
    if (kind == Kind.NAME && startsStatement && isBeforeColon()) {
      kind = Kind.LABEL;
    }
    startsStatement = false;
    if (kind == Kind.LABEL) {
      return true;
    }
    if (ONLY_AFTER_MINUS.indexOf(in.peek(0)) >= 0) {
      return false;
    }
    if (hyphens.beginSurvey()) {
      surveyTheRest();
    }
    return hyphens.arePartsOfNames();
  }

  /** Whether the rest of the word leads to a colon outside brackets, as in {@code row-1:}. */
  private boolean isBeforeColon() throws IOException {
    for (int offset = 0; offset < Text.LONGEST_TOKEN; offset++) {
      int next = in.peek(offset);
      if (next == ' ') {
        return in.peek(offset + 1) == ':';
      }
      if (next != '-' && (!continuesName(next) || "([{".indexOf(next) >= 0)) {
        return next == ':';
      }
    }
    return false;
  }

  /** Only the whole file shows what a hyphen is, so the rest is read twice. */
  private void surveyTheRest() throws IOException {
    Lexer scout = new Lexer(in.fork(), hyphens);
    scout.token.set(token.toString());
    scout.kind = kind;
    scout.glued = glued;
    scout.tokenLine = tokenLine;
    try {
      scout.readName();
      for (scout.finishToken(); scout.kind != Kind.END; scout.advance()) {
        scout.in.reserve(0);
      }
    } catch (OpbSyntaxException notAsNames) {
      hyphens.noteBrokenToken();
    }
    hyphens.endSurvey(in);
  }

  private void readSymbol() throws IOException {
    kind = Kind.SYMBOL;
    int first = in.current();
    in.moveTo(token);
    if (in.current() == '=' && "<>!=".indexOf(first) >= 0) {
      in.moveTo(token);
      if (first == '<' && in.current() == '=') {
        in.moveTo(token);
      }
      if (in.current() == '>' && (first == '=' || token.length() == "<==".length())) {
        in.moveTo(token);
        return;
      }
    }
    switch (first) {
      case '≥' -> token.set(">=");
      case '≤' -> token.set("<=");
      case '≠' -> token.set("!=");
      case '−', '–' -> token.set("-");
      case '=' -> token.set("=");
      default -> {}
    }
  }

  private String describeToken() {
    return kind == Kind.END ? "the end of the file" : Text.describe(text);
  }

  private boolean startsLabel() throws IOException {
    return in.current() == '@' && (continuesName(in.peek(0)) || in.peek(0) == '-');
  }

  private static int bracketStep(int c) {
    return switch (c) {
      case '(', '[', '{' -> 1;
      case ')', ']', '}' -> -1;
      default -> 0;
    };
  }

  private static boolean startsName(int c) {
    return Character.isLetter(c) || c == '_' || c == '$';
  }

  private static boolean continuesName(int c) {
    return Character.isLetterOrDigit(c)
        || (c > ' ' && "_$.'#@?^[](){}".indexOf(c) >= 0)
        || (c > 127 && Character.getType(c) == Character.NON_SPACING_MARK);
  }
}
