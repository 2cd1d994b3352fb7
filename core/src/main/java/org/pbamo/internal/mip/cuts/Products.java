package org.pbamo.internal.mip.cuts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** Linear lower bounds on products of two literals, from the short rows that linearise them. */
final class Products {
  /** A literal that implies more than this is unlikely to stand for a product. */
  private static final int MAX_FACTORS = 3;

  private static final double MIN_GAIN = 1e-3;

  /**
   * Some factor times {@code other} is at least {@code code}, or else at least {@code code + factor
   * − 1}.
   */
  record Estimate(int other, int code, boolean addsFactor, double value) {}

  private final Point point;
  private final Map<Integer, List<Estimate>> byFactor = new HashMap<>();

  /** The estimates that are better at this point than those which hold for any two literals. */
  Products(List<Row> shortRows, VariableIndex index, Point point, WorkLimit workLimit) {
    this.point = point;
    Map<Integer, IntList> implied = new HashMap<>();
    for (Row row : shortRows) {
      int[] codes = index.findAll(row.terms().literals());
      if (codes.length == 3 && row.isClause()) {
        noteClause(codes);
      } else {
        noteImplications(row, codes, implied);
      }
    }
    implied.forEach(this::noteProduct);
    workLimit.spend(200L * shortRows.size());
  }

  Map<Integer, List<Estimate>> byFactor() {
    return byFactor;
  }

  /** Not all three are true. So where the factor and the third are, the second is false. */
  private void noteClause(int[] codes) {
    for (int first = 0; first < 3; first++) {
      for (int step = 1; step < 3; step++) {
        int third = codes[(first + 2 * step) % 3];
        double value = point.valueOf(codes[first]) + point.valueOf(third) - 1;
        note(codes[first], codes[(first + step) % 3] ^ 1, third, true, value);
      }
    }
  }

  private void noteImplications(Row row, int[] codes, Map<Integer, IntList> implied) {
    Terms terms = row.terms();
    for (int term = 0; term < codes.length; term++) {
      for (int other = 0; other < codes.length; other++) {
        if (other != term
            && terms.weight(term) + terms.weight(other) > row.bound()
            && Point.isFractional(point.valueOf(codes[term]))) {
          implied.computeIfAbsent(codes[term], any -> new IntList()).add(codes[other] ^ 1);
        }
      }
    }
  }

  private void noteProduct(int code, IntList factors) {
    for (int first = 0; first < factors.size() && factors.size() <= MAX_FACTORS; first++) {
      for (int second = 0; second < factors.size(); second++) {
        if (first != second) {
          note(factors.get(first), factors.get(second), code, false, point.valueOf(code));
        }
      }
    }
  }

  private void note(int factor, int other, int code, boolean addsFactor, double value) {
    if (value > MIN_GAIN + Math.max(0, point.valueOf(factor) + point.valueOf(other) - 1)) {
      byFactor
          .computeIfAbsent(factor, any -> new ArrayList<>())
          .add(new Estimate(other, code, addsFactor, value));
    }
  }
}
