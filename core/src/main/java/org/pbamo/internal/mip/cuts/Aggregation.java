package org.pbamo.internal.mip.cuts;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.lp.LpRow;

/**
 * A short exact sum of rows, {@code Σ coefficient · column ≤ bound}, and its mixed-integer
 * roundings. Its methods throw {@link ArithmeticException} rather than overflow.
 */
final class Aggregation {
  private static final double MIN_EFFICACY = 1e-3;
  private static final double AT_BOUND = 1e-6;

  private final Point point;
  private final WorkLimit workLimit;
  private final Map<Integer, Long> coefficients = new TreeMap<>();
  private long bound;

  Aggregation(Point point, WorkLimit workLimit) {
    this.point = point;
    this.workLimit = workLimit;
  }

  int size() {
    return coefficients.size();
  }

  long coefficient(int column) {
    return coefficients.getOrDefault(column, 0L);
  }

  void add(LpRow row, long factor, long limit) {
    for (int entry = 0; entry < row.columns().length; entry++) {
      coefficients.merge(
          row.columns()[entry], Math.multiplyExact(factor, row.coefficient(entry)), Math::addExact);
    }
    coefficients.values().removeIf(coefficient -> coefficient == 0);
    bound = Math.addExact(bound, Math.multiplyExact(factor, limit));
    workLimit.spend(100L * (size() + row.columns().length));
  }

  /**
   * Multiplies itself, and returns the factor by which a row with this coefficient cancels a
   * column.
   */
  long scaleToCancel(int column, long other) {
    long own = Math.absExact(coefficient(column));
    long common = BigInteger.valueOf(own).gcd(BigInteger.valueOf(other)).longValueExact();
    long factor = Math.absExact(other) / common;
    coefficients.replaceAll((each, coefficient) -> Math.multiplyExact(coefficient, factor));
    bound = Math.multiplyExact(bound, factor);
    return own / common;
  }

  /** Its integers that are at no bound. */
  int[] integersByFallingDistance() {
    return coefficients.keySet().stream()
        .filter(column -> point.bounds().isInteger(column) && point.distance(column) > AT_BOUND)
        .sorted(Comparator.comparingDouble(column -> -point.distance(column)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The most violated cut, where the divisors are the coefficients of columns at no bound. */
  Optional<Cut> bestRounding(int maxDivisors) {
    int[] columns = coefficients.keySet().stream().mapToInt(Integer::intValue).toArray();
    Rounding best = null;
    for (long divisor :
        Arrays.stream(columns)
            .filter(column -> point.distance(column) > AT_BOUND)
            .mapToLong(column -> Math.absExact(coefficient(column)))
            .filter(weight -> weight > 1)
            .distinct()
            .limit(maxDivisors)
            .toArray()) {
      // A large weight is mostly one that switches a row off, and then only one side is of use.
      for (boolean flips : new boolean[] {false, true}) {
        Rounding rounding = new Rounding(columns, divisor, flips);
        best = rounding.efficacy > (best == null ? MIN_EFFICACY : best.efficacy) ? rounding : best;
      }
    }
    return best == null ? Optional.empty() : best.toCut();
  }

  /**
   * With each column measured from a bound, the sum is {@code Σ a·z ≤ b} for whole {@code z ≥ 0}.
   * Let r be the remainder of b by a divisor d. Then {@code Σ f(a)·z ≤ f(b)}, where {@code f(a) =
   * (d − r)·⌊a / d⌋ + max(0, a mod d − r)}.
   */
  private final class Rounding {
    final double efficacy;
    private final int[] columns;
    private final long[] origins;
    private final long[] weights;
    private final long divisor;
    private final long remainder;
    private final long rightSide;

    /** If it flips, a fractional binary column is measured from its farther bound. */
    Rounding(int[] columns, long divisor, boolean flips) {
      this.columns = columns;
      this.divisor = divisor;
      origins = new long[columns.length];
      weights = new long[columns.length];
      long shifted = bound;
      for (int at = 0; at < columns.length; at++) {
        int column = columns[at];
        boolean isFlipped =
            flips && !point.bounds().isInteger(column) && point.distance(column) > AT_BOUND;
        origins[at] = isFlipped ? 1 - point.nearerBound(column) : point.nearerBound(column);
        shifted = Math.subtractExact(shifted, Math.multiplyExact(coefficient(column), origins[at]));
      }
      remainder = Math.floorMod(shifted, divisor);
      rightSide = rounded(shifted);
      double violation = (double) -rightSide;
      double squares = 1;
      for (int at = 0; at < columns.length; at++) {
        int sign = origins[at] == point.bounds().lower(columns[at]) ? 1 : -1;
        weights[at] = sign * rounded(sign * coefficient(columns[at]));
        violation += (double) weights[at] * (point.valueOf(2 * columns[at]) - (double) origins[at]);
        squares += (double) weights[at] * (double) weights[at];
      }
      efficacy = violation / Math.sqrt(squares);
      workLimit.spend(100 + 80L * columns.length);
    }

    Optional<Cut> toCut() {
      RowSum cut = new RowSum(point, workLimit);
      BigInteger common = BigInteger.ZERO;
      for (int at = 0; at < columns.length; at++) {
        cut.addColumn(columns[at], weights[at], origins[at]);
        common = common.gcd(BigInteger.valueOf(weights[at]));
      }
      cut.addToBound(rightSide);
      return cut.toCut(Math.max(1, common.longValueExact()));
    }

    private long rounded(long value) {
      return Math.addExact(
          Math.multiplyExact(divisor - remainder, Math.floorDiv(value, divisor)),
          Math.max(0, Math.floorMod(value, divisor) - remainder));
    }
  }
}
