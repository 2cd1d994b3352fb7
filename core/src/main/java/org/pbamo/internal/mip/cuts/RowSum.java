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

  private static final long MAX_ACTIVITY = 1L << 60;

  private final Point point;
  private final long[] coefficients;
  private final WorkLimit workLimit;
  private long bound;

  RowSum(Point point, WorkLimit workLimit) {
    this.point = point;
    coefficients = new long[point.columns()];
    this.workLimit = workLimit;
    workLimit.spend(8L * point.columns());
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

  /** Adds a multiple of a binary column's code to the left side. */
  void addCode(int code, long factor) {
    addColumn(code >> 1, (code & 1) == 0 ? factor : -factor, code & 1);
  }

  void addToBound(long amount) {
    bound = Math.addExact(bound, amount);
  }

  /** A cut with small weights that follows from "left side ≤ bound", unless it says nothing. */
  Optional<Cut> toCut() {
    return toCut(1);
  }

  /** As {@link #toCut()}, after dividing by a number that divides all the coefficients. */
  Optional<Cut> toCut(long commonDivisor) {
    ColumnBounds bounds = point.bounds();
    long room = bound;
    long maxWeight = 0;
    for (int column = 0; column < coefficients.length; column++) {
      if (coefficients[column] != 0) {
        room = Math.subtractExact(room, Math.multiplyExact(coefficients[column], origin(column)));
        maxWeight = Math.max(maxWeight, Math.absExact(coefficients[column]));
      }
    }
    long divisor = commonDivisor * (maxWeight / commonDivisor / MAX_WEIGHT + 1);
    room = Math.floorDiv(room, divisor);
    int[] codes = new int[coefficients.length];
    long[] weights = new long[codes.length];
    long activity = 0;
    int count = 0;
    for (int column = 0; column < codes.length; column++) {
      long coefficient = coefficients[column] == 0 ? 0 : divided(column, divisor);
      if (coefficient != 0) {
        codes[count] = 2 * column + (coefficient < 0 ? 1 : 0);
        weights[count] = Math.abs(coefficient);
        long codeAtOrigin =
            coefficient < 0 ? bounds.range(column) - origin(column) : origin(column);
        room = Math.addExact(room, Math.multiplyExact(weights[count], codeAtOrigin));
        activity =
            Math.addExact(activity, Math.multiplyExact(weights[count++], bounds.range(column)));
      }
    }
    if (room < 0) {
      return Optional.of(Cut.CONTRADICTION);
    }
    return count == 0 || activity > MAX_ACTIVITY
        ? Optional.empty()
        : Optional.of(new Cut(Arrays.copyOf(codes, count), Arrays.copyOf(weights, count), room));
  }

  /**
   * Whether a column is measured down from its upper bound, for the division. A binary one is so if
   * that makes its weight positive, since small weights then vanish. An integer loses least from
   * its nearer bound.
   */
  private boolean isComplemented(int column) {
    return point.bounds().isInteger(column)
        ? point.isNearerUpperBound(column)
        : coefficients[column] < 0;
  }

  private long origin(int column) {
    return isComplemented(column) ? point.bounds().upper(column) : point.bounds().lower(column);
  }

  private long divided(int column, long divisor) {
    return isComplemented(column)
        ? -Math.floorDiv(-coefficients[column], divisor)
        : Math.floorDiv(coefficients[column], divisor);
  }
}
