package org.pbamo.internal.mip.cuts;

import java.util.Arrays;
import java.util.Optional;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.lp.LpRow;

/**
 * An exact sum of multiples of rows: {@code Σ coefficient · column} beside a bound. Its methods
 * throw {@link ArithmeticException} rather than overflow.
 */
final class RowSum {
  /** A cut is divided, rounding down, so that no weight exceeds this. */
  private static final long MAX_WEIGHT = 1 << 16;

  private final long[] coefficients;
  private final WorkLimit workLimit;
  private long bound;

  RowSum(int columns, WorkLimit workLimit) {
    coefficients = new long[columns];
    this.workLimit = workLimit;
    workLimit.spend(8L * columns);
  }

  long coefficient(int column) {
    return coefficients[column];
  }

  long bound() {
    return bound;
  }

  /** Adds a multiple of a row to the left side, and the same multiple of a limit to the bound. */
  void add(LpRow row, long factor, long limit) {
    int[] columns = row.columns();
    for (int entry = 0; entry < columns.length; entry++) {
      coefficients[columns[entry]] =
          Math.addExact(
              coefficients[columns[entry]], Math.multiplyExact(factor, row.coefficient(entry)));
    }
    addToBound(Math.multiplyExact(factor, limit));
    workLimit.spend(20 + 3L * columns.length);
  }

  /** As {@link #add}, for a single column. */
  void addColumn(int column, long factor, long limit) {
    coefficients[column] = Math.addExact(coefficients[column], factor);
    addToBound(Math.multiplyExact(factor, limit));
  }

  void addToBound(long amount) {
    bound = Math.addExact(bound, amount);
  }

  /** The bound, once each column that is nearer to 1 is replaced by its complement. */
  long boundAfterComplementing(Point point) {
    long shifted = bound;
    for (int column = 0; column < coefficients.length; column++) {
      shifted = Math.subtractExact(shifted, point.isNearerOne(column) ? coefficients[column] : 0);
    }
    return shifted;
  }

  /** A cut with small weights that follows from "left side ≤ bound", unless it says nothing. */
  Optional<Cut> toCut() {
    return toCut(1);
  }

  /** As {@link #toCut()}, after dividing by a number that divides all the coefficients. */
  Optional<Cut> toCut(long commonDivisor) {
    long room = bound;
    long maxWeight = 0;
    for (long coefficient : coefficients) {
      room = Math.subtractExact(room, Math.min(0, coefficient));
      maxWeight = Math.max(maxWeight, Math.absExact(coefficient));
    }
    if (room < 0) {
      return Optional.of(Cut.CONTRADICTION);
    }
    long divisor = commonDivisor * (maxWeight / commonDivisor / MAX_WEIGHT + 1);
    int[] codes = new int[coefficients.length];
    long[] weights = new long[codes.length];
    int count = 0;
    for (int column = 0; column < codes.length; column++) {
      if (Math.abs(coefficients[column]) >= divisor) {
        codes[count] = 2 * column + (coefficients[column] < 0 ? 1 : 0);
        weights[count++] = Math.abs(coefficients[column]) / divisor;
      }
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(
            new Cut(Arrays.copyOf(codes, count), Arrays.copyOf(weights, count), room / divisor));
  }
}
