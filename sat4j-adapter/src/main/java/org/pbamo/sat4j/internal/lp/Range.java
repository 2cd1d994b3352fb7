package org.pbamo.sat4j.internal.lp;

import java.util.Arrays;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;

/** An exact row of the relaxation: {@code lower ≤ Σ coefficient · column ≤ upper}. */
final class Range {
  final int[] columns;
  final long[] coefficients;

  /** The sum of the coefficients' sizes, which bounds the row's value and both its limits. */
  final long magnitude;

  /** The greatest size of a coefficient. The simplex method sees the row divided by it. */
  final double norm;

  long lower;
  long upper;

  /** Whether it is in the simplex tableau, and for how many solutions it has been slack there. */
  boolean active;

  int idle;

  /** The range of {@code Σ weight · code ≤ bound}, for distinct columns and a bound from 0. */
  Range(int[] codes, long[] weights, long bound) {
    int[] order = Indices.byFallingKey(codes.length, term -> -codes[term]);
    columns = new int[codes.length];
    coefficients = new long[codes.length];
    long total = 0;
    long greatest = 1;
    for (int place = 0; place < order.length; place++) {
      boolean negated = (codes[order[place]] & 1) == 1;
      long weight = weights[order[place]];
      columns[place] = codes[order[place]] >> 1;
      coefficients[place] = negated ? -weight : weight;
      lower -= negated ? weight : 0;
      total += weight;
      greatest = Math.max(greatest, weight);
    }
    magnitude = total;
    norm = (double) greatest;
    upper = lower + Math.min(bound, total);
  }

  static Range of(Row row, VariableIndex index) {
    int[] codes = new int[row.terms().size()];
    long[] weights = new long[codes.length];
    Arrays.setAll(codes, term -> index.add(row.terms().literal(term)));
    Arrays.setAll(weights, row.terms()::weight);
    return new Range(codes, weights, row.bound());
  }

  /** Takes over another's limits if it is this row negated, as the halves of an equality are. */
  boolean absorb(Range other) {
    for (int place = 0; place < columns.length; place++) {
      if (coefficients[place] != -other.coefficients[place]) {
        return false;
      }
    }
    if (-other.upper > upper || -other.lower < lower) {
      return false;
    }
    lower = Math.max(lower, -other.upper);
    upper = Math.min(upper, -other.lower);
    return true;
  }

  double valueAt(double[] point) {
    double value = 0;
    for (int place = 0; place < columns.length; place++) {
      value += coefficients[place] * point[columns[place]];
    }
    return value;
  }

  /** The distance by which a point lies outside, or 0. */
  double violationAt(double[] point) {
    double value = valueAt(point);
    double excess = Math.max(value - upper, lower - value);
    if (excess <= 1e-6 * norm) {
      return 0;
    }
    double squares = 0;
    for (long coefficient : coefficients) {
      squares += (double) coefficient * coefficient;
    }
    return excess / Math.sqrt(squares);
  }
}
