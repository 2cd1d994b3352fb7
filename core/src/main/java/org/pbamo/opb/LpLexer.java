package org.pbamo.opb;

import java.io.IOException;
import java.util.regex.Pattern;

/** Cuts an LP file into tokens, one at a time, and drops blanks and comments. */
final class LpLexer {
  private static final String OPERATORS = "+-−–*^:<>=≤≥\\";

  private static final Pattern LOOKS_LIKE_ARITHMETIC = Pattern.compile("\\(.*|.*(/[\\d.]+|!)");

  enum Kind {
    NUMBER,
    NAME,
    /** A word before a colon, which is dropped. */
    LABEL,
    SYMBOL,
    END
  }

  private final Text in;
  private final Token token = new Token();
  private Kind kind = Kind.SYMBOL;
  private String text = "";
  private long line;
  private boolean startsLine;
  private boolean isIndented;

  LpLexer(Text in) {
    this.in = in;
  }

  Kind kind() {
    return kind;
  }

  /** A relation is {@code <=}, {@code >=} or {@code =}, however it was written. */
  String text() {
    return text;
  }

  long line() {
    return Math.max(1, line);
  }

  boolean startsLine() {
    return startsLine;
  }

  /** Whether the token is all of its line, from the first column on. */
  boolean isHeading() {
    return startsLine && !isIndented && endsLine();
  }

  boolean endsLine() {
    return in.current() == Text.END || in.current() == '\\' || Text.endsLine(in.current());
  }

  /** Whether only blanks and comments follow. */
  boolean isLast() throws IOException {
    boolean inComment = false;
    int next = in.current();
    for (int offset = 0; next != Text.END; next = in.peek(offset++)) {
      inComment = (inComment || next == '\\') && !Text.endsLine(next);
      if ((!inComment && !Text.isBlank(next)) || offset == Text.LONGEST_TOKEN) {
        return false;
      }
    }
    return true;
  }

  /** Whether one of these characters comes next on the line. */
  boolean isFollowedBy(String characters) {
    return characters.indexOf(in.current()) >= 0;
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  boolean isSign() {
    return is("+") || is("-");
  }

  boolean isRelation() {
    return is("<=") || is(">=") || is("=");
  }

  boolean accept(String symbol) throws IOException {
    boolean found = is(symbol);
    if (found) {
      advance();
    }
    return found;
  }

  /** Returns the token, and goes on to the next. */
  String take() throws IOException {
    String taken = text;
    advance();
    return taken;
  }

  OpbSyntaxException expected(String what) {
    String found = is("[") || is("^") ? "a quadratic term" : Text.describe(text);
    return in.error(line(), kind == Kind.END ? "the end of the file" : found, what);
  }

  void advance() throws IOException {
    skipBlanksAndComments();
    token.clear();
    startsLine = in.line() > line || in.current() == Text.END;
    line = in.current() == Text.END ? line : in.line();
    if (in.current() == Text.END) {
      kind = Kind.END;
    } else if (startsLine && isBeforeColon()) {
      kind = Kind.NAME;
      while (in.current() != ':') {
        in.moveTo(token);
      }
    } else if (Text.isDigit(in.current()) || (in.current() == '.' && Text.isDigit(in.peek(0)))) {
      readNumber();
    } else if (continuesName(in.current()) && "[]".indexOf(in.current()) < 0) {
      readName();
    } else {
      readSymbol();
    }
    text = token.toString();
    skipSpaces();
    if (in.current() == ':' && kind != Kind.SYMBOL) {
      kind = Kind.LABEL;
      in.step();
      skipSpaces();
    }
  }

  private void skipSpaces() throws IOException {
    while (Text.isBlank(in.current()) && !Text.endsLine(in.current())) {
      in.step();
    }
  }

  private void skipBlanksAndComments() throws IOException {
    // The text starts with a blank that is not in the file.
    boolean isFirstStep = line == 0;
    for (boolean inComment = false; in.current() != Text.END; in.step()) {
      inComment = (inComment || in.current() == '\\') && !Text.endsLine(in.current());
      if (!inComment && !Text.isBlank(in.current())) {
        return;
      }
      isIndented = !isFirstStep && !Text.endsLine(in.current());
      isFirstStep = false;
    }
  }

  /** A label may hold what a name may not, as {@code 2nd-row:} does. */
  private boolean isBeforeColon() throws IOException {
    int next = in.current();
    for (int offset = 0; offset < Text.LONGEST_TOKEN; offset++) {
      if ((!continuesName(next) && (next != '-' || offset == 0)) || next == '[' || next == '(') {
        return next == ':' && offset > 0;
      }
      next = in.peek(offset);
    }
    return false;
  }

  private void readNumber() throws IOException {
    kind = Kind.NUMBER;
    while (Text.isDigit(in.current()) || in.current() == '.') {
      in.moveTo(token);
    }
    if (in.current() == 'e' || in.current() == 'E') {
      boolean isSigned = in.peek(0) == '+' || in.peek(0) == '-';
      if (Text.isDigit(in.peek(isSigned ? 1 : 0))) {
        in.moveTo(token);
        do {
          in.moveTo(token);
        } while (Text.isDigit(in.current()));
      }
    }
    // The format would take "1,5x" for 1 times a column ",5x".
    if (in.current() == ',' || in.current() == '/') {
      in.moveTo(token);
      throw in.error(line, Text.quoted(token), "a number such as 1.5");
    }
  }

  /** Within brackets it may hold operators, as {@code x[-1]} does. */
  private void readName() throws IOException {
    kind = Kind.NAME;
    int depth = 0;
    boolean hasOperator = false;
    for (int next = in.current();
        continuesName(next) || (depth > 0 && "+-:".indexOf(next) >= 0);
        next = in.current()) {
      depth += next == '[' || next == '(' ? 1 : next == ']' || next == ')' ? -1 : 0;
      hasOperator |= !continuesName(next);
      in.moveTo(token);
    }
    if (hasOperator && depth != 0) {
      throw in.error(line, Text.quoted(token), "a name whose brackets match");
    }
    if (depth != 0 || LOOKS_LIKE_ARITHMETIC.matcher(token).matches()) {
      in.doubt(
          line, token.toString(), "a name, since the format has no parentheses, division or '!='");
    }
  }

  private void readSymbol() throws IOException {
    kind = Kind.SYMBOL;
    int first = in.current();
    in.moveTo(token);
    int second = in.current();
    if ((first == '-' && second == '>')
        || (first == '=' && (second == '<' || second == '>'))
        || (second == '=' && "<>=".indexOf(first) >= 0)) {
      in.moveTo(token);
    }
    switch (token.toString()) {
      case "<", "=<", "≤" -> token.set("<=");
      case ">", "=>", "≥" -> token.set(">=");
      case "==" -> token.set("=");
      case "−", "–" -> token.set("-");
      default -> {}
    }
  }

  private static boolean continuesName(int c) {
    return c != Text.END
        && !Text.isBlank(c)
        && !Character.isISOControl(c)
        && OPERATORS.indexOf(c) < 0;
  }
}
