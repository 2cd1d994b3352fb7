package org.pbamo.internal.linear;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Exact decimal numbers, and the way to whole ones. */
public final class Decimals {
  private static final int LEAST_DIGITS_OF_ROUNDED = 5;
  private static final int[] REPEATING_DENOMINATORS = {3, 6, 7, 9, 11, 12, 13, 14, 15};

  private Decimals() {}

  /** How many digits it needs after the point. */
  public static int placesOf(BigDecimal number) {
    return number.scale() <= 0 ? 0 : Math.max(0, number.stripTrailingZeros().scale());
  }

  public static boolean isWhole(BigDecimal number) {
    return placesOf(number) == 0;
  }

  /** A number that has no more places, times ten to their power. */
  public static BigInteger scaled(BigDecimal number, int places) {
    return number.movePointRight(places).toBigIntegerExact();
  }

  /** Without an exponent, or zeros at the end of a fraction. */
  public static String text(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  /** Whether it looks like a simple fraction that was cut short, as 0.333333 does. */
  public static boolean looksRounded(BigDecimal number) {
    int places = placesOf(number);
    for (int at = 0;
        places >= LEAST_DIGITS_OF_ROUNDED && at < REPEATING_DENOMINATORS.length;
        at++) {
      BigDecimal denominator = BigDecimal.valueOf(REPEATING_DENOMINATORS[at]);
      BigDecimal multiple = number.multiply(denominator);
      BigDecimal error = multiple.subtract(multiple.setScale(0, RoundingMode.HALF_UP)).abs();
      if (error.signum() > 0 && error.compareTo(denominator.movePointLeft(places)) < 0) {
        return true;
      }
    }
    return false;
  }

  static BigInteger floorDivide(BigInteger dividend, BigInteger positive) {
    return dividend.subtract(dividend.mod(positive)).divide(positive);
  }
}
