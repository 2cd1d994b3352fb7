package org.pbamo.internal.mip;

import java.util.Arrays;
import java.util.Optional;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.lp.LpRow;
import org.pbamo.internal.mip.cuts.Cut;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * Restates inequalities over literals as rows over columns. There, ¬x is 1 − x, and the bits of a
 * wide integer are one column.
 */
final class LpRows {
  /** A total weight with more bits is too imprecise in doubles, and overflows exact dual bounds. */
  private static final int MAX_BITS = 48;

  private final VariableIndex index;
  private final Propagator propagator;
  private final Folding folding;

  LpRows(VariableIndex index, Propagator propagator, Folding folding) {
    this.index = index;
    this.propagator = propagator;
    this.folding = folding;
  }

  /** How many low bits the LP drops from these weights. That can only weaken a row or a bound. */
  int droppedBits(Terms terms) {
    return excessBits(folding.byColumns(terms).total());
  }

  LpRow of(Row row) {
    return of(overColumns(row));
  }

  /**
   * The row with its binary weights cut down to what the propagator's bounds need, or none if those
   * bounds imply it. That matters for the large weight by which a condition switches a row off.
   */
  Optional<LpRow> tightened(Row row) {
    Cut cut = overColumns(row);
    int[] codes = cut.codes();
    long[] weights = cut.weights();
    long excess = -cut.bound();
    for (int term = 0; term < codes.length; term++) {
      excess += weights[term] * propagator.upper(codes[term]);
    }
    long bound = cut.bound();
    for (int term = 0; term < codes.length && excess > 0; term++) {
      if (weights[term] > excess
          && !propagator.isInteger(codes[term])
          && !propagator.isAssigned(codes[term])) {
        bound -= weights[term] - excess;
        weights[term] = excess;
      }
    }
    return excess > 0 ? Optional.of(of(new Cut(codes, weights, bound))) : Optional.empty();
  }

  /** The inequality {@code activity ≤ upper} of an LP row, over literals. */
  Row toRow(LpRow lpRow) {
    int[] literals = new int[lpRow.columns().length];
    long[] weights = new long[literals.length];
    long bound = lpRow.upper();
    for (int entry = 0; entry < literals.length; entry++) {
      long coefficient = lpRow.coefficient(entry);
      int code = 2 * lpRow.columns()[entry] + (coefficient < 0 ? 1 : 0);
      literals[entry] = index.literal(code);
      weights[entry] = Math.abs(coefficient);
      bound -= Math.min(0, coefficient) * propagator.range(code);
    }
    return new Row(folding.byBits(new Terms(literals, weights)), bound);
  }

  LpRow of(Cut cut) {
    int[] codes = cut.codes();
    int[] order = Indices.byFallingKey(codes.length, term -> -codes[term]);
    int[] columns = new int[codes.length];
    long[] coefficients = new long[codes.length];
    long minActivity = 0;
    long total = 0;
    for (int entry = 0; entry < order.length; entry++) {
      int code = codes[order[entry]];
      boolean negated = (code & 1) == 1;
      long weight = cut.weights()[order[entry]];
      columns[entry] = code >> 1;
      coefficients[entry] = negated ? -weight : weight;
      minActivity -= negated ? weight * propagator.range(code) : 0;
      total += weight * propagator.range(code);
    }
    return new LpRow(
        columns, coefficients, minActivity, minActivity + Math.min(cut.bound(), total));
  }

  private Cut overColumns(Row row) {
    Terms terms = folding.byColumns(row.terms());
    int dropped = excessBits(terms.total());
    int[] codes = propagator.addColumns(terms);
    long[] weights = new long[codes.length];
    int count = 0;
    for (int term = 0; term < codes.length; term++) {
      codes[count] = codes[term];
      weights[count] = terms.weight(term) >> dropped;
      count += weights[count] > 0 ? 1 : 0;
    }
    return new Cut(
        Arrays.copyOf(codes, count), Arrays.copyOf(weights, count), row.bound() >> dropped);
  }

  private static int excessBits(long total) {
    return Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(total) - MAX_BITS);
  }
}
