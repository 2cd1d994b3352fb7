package org.pbamo.internal.lp;

import org.jspecify.annotations.Nullable;

/** An exact row: {@code lower ≤ Σ coefficient · column ≤ upper}. */
public final class LpRow {
  static final int INACTIVE = -1;
  private static final double TOLERANCE = 1e-6;
  private static final double MOST_VIOLATION = 0.1;

  final int[] columns;
  final long[] coefficients;

  /** The row that this is a {@link #copy} of, or else itself. */
  final LpRow original;

  private final long magnitude;
  private final double norm;
  private long lower;
  private long upper;

  /** Its number among the rows of the tableau, or {@link #INACTIVE}. */
  int index = INACTIVE;

  /** The consecutive LP optima at which its slack was basic. */
  int age;

  /** While it is active: what the simplex method has divided it by. */
  double divisor = 1;

  /** Keeps the arrays. Columns must ascend, and both limits lie within the row's activity range. */
  public LpRow(int[] columns, long[] coefficients, long lower, long upper) {
    this(columns, coefficients, lower, upper, null);
  }

  private LpRow(
      int[] columns, long[] coefficients, long lower, long upper, @Nullable LpRow original) {
    this.original = original == null ? this : original;
    this.columns = columns;
    this.coefficients = coefficients;
    this.lower = lower;
    this.upper = upper;
    long total = 0;
    long greatest = 1;
    for (long coefficient : coefficients) {
      total += Math.abs(coefficient);
      greatest = Math.max(greatest, Math.abs(coefficient));
    }
    magnitude = total;
    norm = (double) greatest;
  }

  /** The same row for another simplex method. It starts inactive. */
  public LpRow copy() {
    return new LpRow(columns, coefficients, lower, upper, original);
  }

  /** The columns in ascending order. Callers must not change the array. */
  public int[] columns() {
    return columns;
  }

  public long coefficient(int entry) {
    return coefficients[entry];
  }

  public long lower() {
    return lower;
  }

  public long upper() {
    return upper;
  }

  /** The sum of the absolute coefficients. */
  public long magnitude() {
    return magnitude;
  }

  /** The largest absolute coefficient. */
  public double norm() {
    return norm;
  }

  /** The same, once each column is counted in its own unit. */
  public double normIn(double[] units) {
    double greatest = 1;
    for (int entry = 0; entry < columns.length; entry++) {
      greatest = Math.max(greatest, Math.abs(coefficients[entry]) * units[columns[entry]]);
    }
    return greatest;
  }

  /** Whether the row is in the simplex tableau. */
  public boolean isActive() {
    return index != INACTIVE;
  }

  /**
   * Narrows this row's limits by those of a row on the same columns, as for the two halves of an
   * equality. Returns false, with no change, unless the other row's coefficients are the same or
   * all negated and the two ranges overlap.
   */
  public boolean mergeParallel(LpRow other) {
    long sign = coefficients[0] == other.coefficients[0] ? 1 : -1;
    for (int entry = 0; entry < columns.length; entry++) {
      if (coefficients[entry] != sign * other.coefficients[entry]) {
        return false;
      }
    }
    long otherLower = sign > 0 ? other.lower : -other.upper;
    long otherUpper = sign > 0 ? other.upper : -other.lower;
    if (otherLower > upper || otherUpper < lower) {
      return false;
    }
    lower = Math.max(lower, otherLower);
    upper = Math.min(upper, otherUpper);
    return true;
  }

  private double valueAt(double[] point) {
    double value = 0;
    for (int entry = 0; entry < columns.length; entry++) {
      value += coefficients[entry] * point[columns[entry]];
    }
    return value;
  }

  /** Whether a point is at a limit that binary columns could exceed. */
  public boolean isTightAt(double[] point) {
    long least = 0;
    for (long coefficient : coefficients) {
      least += Math.min(0, coefficient);
    }
    double value = valueAt(point);
    return (upper < least + magnitude && Math.abs(value - upper) <= TOLERANCE * norm)
        || (lower > least && Math.abs(value - lower) <= TOLERANCE * norm);
  }

  /** The Euclidean distance by which a point violates the row, or 0 if within the tolerance. */
  public double violationAt(double[] point) {
    double value = valueAt(point);
    double violation = Math.max(value - upper, lower - value);
    if (violation <= Math.min(TOLERANCE * norm, MOST_VIOLATION)) {
      return 0;
    }
    double squares = 0;
    for (long coefficient : coefficients) {
      squares += (double) coefficient * coefficient;
    }
    return violation / Math.sqrt(squares);
  }
}
