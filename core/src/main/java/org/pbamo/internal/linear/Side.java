package org.pbamo.internal.linear;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.pbamo.internal.collect.IntList;

/**
 * One side of a row, scaled to whole numbers: {@code Σ weight · column ≤ bound}. No weight is 0.
 *
 * @param isConditional whether an indicator can switch it off
 */
@SuppressWarnings("ArrayRecordComponent") // Sides are never compared.
record Side(int[] columns, BigInteger[] weights, BigInteger bound, boolean isConditional) {
  /** The upper side of a row and then the lower, as far as it has them. */
  static List<Side> of(LinearProgram.Row row) {
    int places = 0;
    for (BigDecimal number : Arrays.asList(row.lower, row.upper)) {
      places = Math.max(places, number == null ? 0 : Decimals.placesOf(number));
    }
    int size = 0;
    for (BigDecimal coefficient : row.terms.values()) {
      places = Math.max(places, Decimals.placesOf(coefficient));
      size += Math.abs(coefficient.signum());
    }
    int[] columns = new int[size];
    BigInteger[] weights = new BigInteger[size];
    int term = 0;
    for (Map.Entry<LinearProgram.Column, BigDecimal> entry : row.terms.entrySet()) {
      if (entry.getValue().signum() != 0) {
        columns[term] = entry.getKey().number;
        weights[term++] = Decimals.scaled(entry.getValue(), places);
      }
    }
    List<Side> sides = new ArrayList<>(2);
    if (row.upper != null) {
      sides.add(
          new Side(columns, weights, Decimals.scaled(row.upper, places), row.indicator != null));
    }
    if (row.lower != null) {
      sides.add(
          new Side(columns, weights, Decimals.scaled(row.lower, places), row.indicator != null)
              .reversed());
    }
    return sides;
  }

  /** The same with {@code ≥}. */
  Side reversed() {
    BigInteger[] negated = new BigInteger[weights.length];
    for (int term = 0; term < negated.length; term++) {
      negated[term] = weights[term].negate();
    }
    return new Side(columns, negated, bound.negate(), isConditional);
  }

  int size() {
    return columns.length;
  }

  /** Whether a term's weight divides all the others, and the bound. */
  boolean isDividedBy(int term) {
    BigInteger divisor = weights[term].abs();
    return divisor.equals(BigInteger.ONE)
        || (bound.mod(divisor).signum() == 0
            && Arrays.stream(weights).allMatch(weight -> weight.mod(divisor).signum() == 0));
  }

  /** For each column, the numbers of the sides that it is in. */
  static IntList[] byColumn(List<Side> sides, int columnCount) {
    IntList[] lists = new IntList[columnCount];
    Arrays.setAll(lists, column -> new IntList());
    for (int side = 0; side < sides.size(); side++) {
      for (int column : sides.get(side).columns) {
        lists[column].add(side);
      }
    }
    return lists;
  }
}
