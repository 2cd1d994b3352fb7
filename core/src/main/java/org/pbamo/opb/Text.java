package org.pbamo.opb;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.pbamo.internal.linear.Decimals;

/** A file's characters, one at a time, with the line that they are on and the limits on reading. */
final class Text {
  static final int END = Decoder.END;
  static final int LONGEST_TOKEN = 10_000;

  // Roughly the memory that each takes while the file is read.
  static final int BYTES_PER_ROW = 110;
  static final int BYTES_PER_TERM = 24;
  static final int BYTES_PER_NAME = 100;

  private static final long LONGEST_STRETCH = 50_000_000;
  private static final int LONGEST_QUOTE = 40;

  private final Decoder in;
  private final String file;
  private final Consumer<String> warnings;
  private final Set<String> doubts = new HashSet<>();
  private final long memoryLimit = Runtime.getRuntime().maxMemory() / 5 * 3;

  /** What has been looked at ahead. */
  private StringBuilder ahead = new StringBuilder();

  private int taken;
  private int current = ' ';
  private long line = 1;
  private long stretch;
  private long memory;

  Text(Decoder in, String file, Consumer<String> warnings) {
    this.in = in;
    this.file = file;
    this.warnings = warnings;
  }

  /** A blank before the first step. */
  int current() {
    return current;
  }

  long line() {
    return line;
  }

  void step() throws IOException {
    int passed = current;
    current = taken < ahead.length() ? ahead.charAt(taken++) : read();
    if (++stretch > LONGEST_STRETCH) {
      throw runsOn();
    }
    line += endsLine(passed) && !(passed == '\r' && current == '\n') ? 1 : 0;
  }

  /** The character so many places after the next, or {@link #END}. */
  int peek(int offset) throws IOException {
    if (taken > 0 && taken == ahead.length()) {
      ahead = new StringBuilder();
      taken = 0;
    }
    while (taken + offset >= ahead.length()) {
      int more = read();
      if (more == END) {
        return END;
      }
      ahead.append((char) more);
    }
    return ahead.charAt(taken + offset);
  }

  /**
   * Reads all the rest into memory, and returns a second way through it, which gives no warnings.
   */
  Text fork() throws IOException {
    for (int offset = 0; peek(offset) != END; offset++) {
      // A builder that doubles needs three times its length for a moment.
      take(3);
      if (offset == Integer.MAX_VALUE / 4) {
        throw error(line, "over " + offset + " characters after a name with '-'", "a smaller file");
      }
    }
    Text fork = new Text(in, file, warning -> {});
    fork.ahead = ahead;
    fork.taken = taken;
    fork.current = current;
    fork.line = line;
    fork.memory = memory;
    return fork;
  }

  /**
   * Notes what the problem has grown by. That refuses an input without end before it takes the
   * heap.
   */
  void reserve(long bytes) throws OpbSyntaxException {
    stretch = 0;
    take(bytes);
  }

  /** Of digits, and maybe a sign. */
  BigInteger integer(String digits) throws OpbSyntaxException {
    if (digits.length() <= 18) {
      return BigInteger.valueOf(Long.parseLong(digits));
    }
    reserve(BYTES_PER_NAME + digits.length());
    return new BigInteger(digits);
  }

  /** Of digits, and maybe a sign and a point. Zeros at the end of a fraction do not count. */
  BigDecimal decimal(String digits) throws OpbSyntaxException {
    int point = digits.indexOf('.');
    if (point < 0) {
      return new BigDecimal(integer(digits));
    }
    if (digits.length() - point - 1 > Numbers.MOST_PLACES) {
      throw error(line, quoted(digits), "at most " + Numbers.MOST_PLACES + " decimal places");
    }
    reserve(BYTES_PER_NAME + digits.length());
    BigDecimal number = new BigDecimal(digits);
    return number.setScale(Decimals.placesOf(number), RoundingMode.UNNECESSARY);
  }

  /** Moves the current character to the end of a token. */
  void moveTo(Token token) throws IOException {
    if (token.length() == LONGEST_TOKEN) {
      throw error(
          line, quoted(token), "a word or number of at most " + LONGEST_TOKEN + " characters");
    }
    token.append((char) current);
    step();
  }

  void warn(String message) {
    warnings.accept(file + ": " + message);
  }

  /** Warns of a reading that was a guess, once for each kind of guess. */
  void doubt(long where, String found, String reading) {
    if (doubts.add(reading)) {
      warnings.accept(file + ":" + where + ": " + quoted(found) + " is read as " + reading);
    }
  }

  OpbSyntaxException error(long where, String found, String expected) {
    return new OpbSyntaxException(file, where, found, expected);
  }

  static String quoted(CharSequence text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.subSequence(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** A token, or its first character that cannot be printed. */
  static String describe(CharSequence token) {
    return token
        .chars()
        .filter(c -> Character.isISOControl(c) || Character.isSurrogate((char) c))
        .mapToObj(c -> String.format("the character U+%04X", c))
        .findFirst()
        .orElseGet(() -> quoted(token));
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  static boolean endsLine(int c) {
    return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  /** Includes the non-breaking spaces, and the end-of-file mark of DOS. */
  static boolean isBlank(int c) {
    if (c >= ' ' && c < 0x80) {
      return c == ' ';
    }
    return endsLine(c) || c == 0x1A || Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  /** Leaves out the byte-order mark and the zero-width space. */
  private int read() throws IOException {
    int next = in.read();
    for (; next == 0xFEFF || next == 0x200B; next = in.read()) {
      if (++stretch > LONGEST_STRETCH) {
        throw runsOn();
      }
    }
    return next;
  }

  private void take(long bytes) throws OpbSyntaxException {
    memory += bytes;
    if (memory > memoryLimit) {
      throw error(line, "more than fits in 60% of the heap", "a smaller problem, or a higher -Xmx");
    }
  }

  private OpbSyntaxException runsOn() {
    return error(
        line, "over " + LONGEST_STRETCH + " characters that state nothing", "more of the problem");
  }
}
