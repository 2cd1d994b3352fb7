package org.pbamo.internal.linear;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.integers.Domain;
import org.pbamo.internal.integers.IntegerEncoding;

/**
 * One integer of a problem that is being written, and the variables that its value is the sum of.
 */
final class IntegerDigits {
  final LinearProgram.Column column;

  /** Its bits, or else its rungs so far, the lowest first. */
  final int[] variables;

  final BigInteger[] weights;
  final BigInteger least;
  final boolean isChain;

  /** Whether its digits need columns of their own, with a row that ties them to it. */
  boolean isSpelledOut;

  IntegerDigits(IntegerEncoding encoding, LinearProgram.Column column) {
    this.column = column;
    Domain domain = encoding.domain();
    least = BigInteger.valueOf(domain.value(0));
    column.isInteger = true;
    column.lower = new BigDecimal(least);
    column.upper = BigDecimal.valueOf(domain.value(domain.size() - 1));
    int[] bits = encoding.bits();
    Map<Long, Integer> rungs = encoding.order().rungs();
    isChain = bits == null;
    variables = bits == null ? rungs.values().stream().mapToInt(Integer::intValue).toArray() : bits;
    weights = new BigInteger[variables.length];
    if (bits == null) {
      BigInteger below = least;
      int digit = 0;
      for (long rank : rungs.keySet()) {
        BigInteger value = BigInteger.valueOf(domain.value(rank));
        weights[digit++] = value.subtract(below);
        below = value;
      }
    } else {
      Arrays.setAll(weights, encoding::weight);
    }
    isSpelledOut = !domain.isRange() || (variables.length > 0 && !encoding.hasDigits());
  }

  /**
   * The multiple of this integer that some weights of variables contain, if they have all its
   * digits.
   */
  @Nullable BigInteger factorIn(Map<Integer, BigInteger> terms) {
    BigInteger factor = terms.getOrDefault(variables[0], BigInteger.ZERO).divide(weights[0]);
    for (int digit = 0; digit < variables.length; digit++) {
      if (!weights[digit].multiply(factor).equals(terms.get(variables[digit]))) {
        return null;
      }
    }
    return factor;
  }
}
