package org.pbamo.sat4j.internal.mip;

import java.util.Arrays;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;
import org.pbamo.sat4j.internal.lp.LpRow;
import org.pbamo.sat4j.internal.mip.cuts.Cut;

/** Restates inequalities over literals as rows over columns, where ¬x is 1 − x. */
final class LpRows {
  private LpRows() {}

  static LpRow of(Row row, VariableIndex index) {
    int[] codes = new int[row.terms().size()];
    long[] weights = new long[codes.length];
    Arrays.setAll(codes, term -> index.add(row.terms().literal(term)));
    Arrays.setAll(weights, row.terms()::weight);
    return of(new Cut(codes, weights, row.bound()));
  }

  static LpRow of(Cut cut) {
    int[] codes = cut.codes();
    int[] order = Indices.byFallingKey(codes.length, term -> -codes[term]);
    int[] columns = new int[codes.length];
    long[] coefficients = new long[codes.length];
    long least = 0;
    long total = 0;
    for (int place = 0; place < order.length; place++) {
      boolean negated = (codes[order[place]] & 1) == 1;
      long weight = cut.weights()[order[place]];
      columns[place] = codes[order[place]] >> 1;
      coefficients[place] = negated ? -weight : weight;
      least -= negated ? weight : 0;
      total += weight;
    }
    return new LpRow(columns, coefficients, least, least + Math.min(cut.bound(), total));
  }
}
