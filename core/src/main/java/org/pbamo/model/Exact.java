package org.pbamo.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** The one form in which a sum keeps its decimals, and the ways to and from it. */
final class Exact {
  private Exact() {}

  /**
   * With no zeros at the end of a fraction, and no exponent, so that equal numbers are equal
   * objects.
   */
  static BigDecimal shortest(BigDecimal number) {
    if (number.scale() == 0) {
      return number;
    }
    BigDecimal stripped = number.stripTrailingZeros();
    return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
  }

  static BigDecimal of(double number) {
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException(
          "a weight or bound must be a finite number, not " + number);
    }
    return BigDecimal.valueOf(number);
  }

  /** For a number in its shortest form. The message names the method to call instead. */
  static BigInteger whole(BigDecimal number, String method) {
    if (number.scale() > 0) {
      throw new ArithmeticException(number.toPlainString() + " is not whole; ask for " + method);
    }
    return number.unscaledValue();
  }

  static String signed(BigDecimal number) {
    return (number.signum() < 0 ? "" : "+") + number.toPlainString();
  }
}
