package org.pbamo.opb;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The numbers of LP and MPS files, which are read exactly. */
final class Numbers {
  /** More than any double needs. One long fraction would lengthen every number of its row. */
  static final int MOST_PLACES = 400;

  private static final Pattern FINITE =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][-+]?\\d{1,4})?");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?(inf(inity)?|∞)");
  private static final BigDecimal AS_GOOD_AS_INFINITE = new BigDecimal("1e20");

  /** A bound or a right side. It has no value if it is infinite. */
  record Limit(int sign, @Nullable BigDecimal value) {
    Limit negated() {
      return new Limit(-sign, value == null ? null : value.negate());
    }

    Limit minus(BigDecimal constant) {
      return value == null ? this : of(value.subtract(constant));
    }

    static Limit of(BigDecimal value) {
      return new Limit(value.signum(), value);
    }
  }

  private final Text text;

  Numbers(Text text) {
    this.text = text;
  }

  static boolean isNumber(String word) {
    return FINITE.matcher(word).matches() || isInfinity(word);
  }

  static boolean isInfinity(String word) {
    return INFINITE.matcher(word).matches();
  }

  BigDecimal finite(String word, long line) throws OpbSyntaxException {
    if (!FINITE.matcher(word).matches()) {
      throw text.error(line, Text.describe(word), "a finite number");
    }
    BigDecimal number = new BigDecimal(word.replace('d', 'e').replace('D', 'e'));
    if (Math.abs(number.scale()) > MOST_PLACES) {
      throw text.error(
          line, Text.quoted(word), "an exponent and decimal places of at most " + MOST_PLACES);
    }
    text.reserve(word.length());
    return number;
  }

  /** Solvers write 1e20 or 1e30 for infinity. A number that is written out in digits is exact. */
  Limit limit(String word, long line) throws OpbSyntaxException {
    if (isInfinity(word)) {
      return new Limit(word.startsWith("-") ? -1 : 1, null);
    }
    BigDecimal number = finite(word, line);
    return word.chars().anyMatch(Character::isLetter)
            && number.abs().compareTo(AS_GOOD_AS_INFINITE) >= 0
        ? new Limit(number.signum(), null)
        : Limit.of(number);
  }

  @Nullable BigDecimal lower(Limit limit, long line) throws OpbSyntaxException {
    if (limit.value() == null && limit.sign() > 0) {
      throw text.error(line, "a lower limit of +infinity", "a number below 1e20");
    }
    return limit.value();
  }

  @Nullable BigDecimal upper(Limit limit, long line) throws OpbSyntaxException {
    if (limit.value() == null && limit.sign() < 0) {
      throw text.error(line, "an upper limit of -infinity", "a number above -1e20");
    }
    return limit.value();
  }
}
