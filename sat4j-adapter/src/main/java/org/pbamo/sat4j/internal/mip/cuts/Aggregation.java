package org.pbamo.sat4j.internal.mip.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.sat4j.internal.lp.LpRow;

/**
 * Adds up whole multiples of rows, and rounds the sum by a divisor (mixed-integer rounding;
 * Nemhauser and Wolsey, 1990). The rows' slacks are whole numbers too, and take part. The result is
 * valid for any multiples.
 */
final class Aggregation {
  /** A cut's weights are rounded down until none is above this. */
  private static final long HEAVIEST = 1 << 16;

  private final List<LpRow> rows = new ArrayList<>();
  private final List<Long> multiples = new ArrayList<>();
  private final Point point;

  Aggregation(Point point) {
    this.point = point;
  }

  void add(LpRow row, long multiple) {
    rows.add(row);
    multiples.add(multiple);
  }

  /** None if the divisor leaves no remainder, or the numbers grow too large. */
  Optional<Cut> rounded(long divisor, Effort effort) {
    effort.spend(
        8L * point.columns() + 12L * rows.stream().mapToLong(row -> row.columns().length).sum());
    try {
      return round(divisor);
    } catch (ArithmeticException overflow) {
      return Optional.empty();
    }
  }

  private Optional<Cut> round(long divisor) {
    long[] weights = new long[point.columns()];
    long[] signs = new long[rows.size()];
    long bound = 0;
    for (int at = 0; at < signs.length; at++) {
      signs[at] = rows.get(at).isNearerUpper(point.values()) ? 1 : -1;
      bound = Math.addExact(bound, addTo(weights, rows.get(at), signs[at], multiples.get(at)));
    }
    for (int column = 0; column < weights.length; column++) {
      bound = Math.subtractExact(bound, isComplemented(column) ? weights[column] : 0);
    }
    long remainder = Math.floorMod(bound, divisor);
    if (remainder == 0) {
      return Optional.empty();
    }
    bound = rounding(bound, divisor, remainder);
    for (int column = 0; column < weights.length; column++) {
      long sign = isComplemented(column) ? -1 : 1;
      weights[column] =
          weights[column] == 0 ? 0 : sign * rounding(sign * weights[column], divisor, remainder);
      bound = Math.addExact(bound, sign < 0 ? weights[column] : 0);
    }
    for (int at = 0; at < signs.length; at++) {
      // The slack is sign · (limit − row), and is put back in those terms.
      long onSlack = rounding(signs[at] * multiples.get(at), divisor, remainder);
      bound = Math.addExact(bound, addTo(weights, rows.get(at), signs[at], -signs[at] * onSlack));
    }
    return overCodes(weights, bound);
  }

  private boolean isComplemented(int column) {
    return point.valueOf(2 * column) > 0.5;
  }

  /**
   * Adds a multiple of a row, and returns that of its upper limit, or its lower for a negative
   * sign.
   */
  private static long addTo(long[] weights, LpRow row, long sign, long multiple) {
    for (int place = 0; place < row.columns().length; place++) {
      int column = row.columns()[place];
      weights[column] =
          Math.addExact(weights[column], Math.multiplyExact(multiple, row.coefficient(place)));
    }
    return Math.multiplyExact(multiple, sign > 0 ? row.upper() : row.lower());
  }

  private static long rounding(long value, long divisor, long remainder) {
    return Math.addExact(
        Math.multiplyExact(Math.floorDiv(value, divisor), divisor - remainder),
        Math.max(0, Math.floorMod(value, divisor) - remainder));
  }

  private static Optional<Cut> overCodes(long[] weights, long columnsBound) {
    long bound = columnsBound;
    long heaviest = 0;
    for (long weight : weights) {
      bound = Math.subtractExact(bound, Math.min(0, weight));
      heaviest = Math.max(heaviest, Math.absExact(weight));
    }
    if (bound < 0) {
      return Optional.of(Cut.CONTRADICTION);
    }
    long unit = heaviest / HEAVIEST + 1;
    int[] columns =
        IntStream.range(0, weights.length)
            .filter(column -> Math.abs(weights[column]) >= unit)
            .toArray();
    return columns.length == 0
        ? Optional.empty()
        : Optional.of(
            new Cut(
                Arrays.stream(columns)
                    .map(column -> 2 * column + (weights[column] < 0 ? 1 : 0))
                    .toArray(),
                Arrays.stream(columns)
                    .mapToLong(column -> Math.abs(weights[column]) / unit)
                    .toArray(),
                bound / unit));
  }
}
