package org.pbamo.internal.mip.cuts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.mip.cuts.Products.Estimate;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * Cuts by the reformulation-linearisation technique (Sherali and Adams, 1990). A row is multiplied
 * by a literal, and each product in it gives way to a linear lower bound.
 */
public final class RltSeparator implements Separator {
  private static final int MAX_CUTS = 400;
  private static final long MAX_TERMS_SEEN = 500_000;

  /** In units of the row's mean weight. */
  private static final double MIN_VIOLATION = 0.01;

  private final List<Row> rows;
  private final VariableIndex index;
  private final WorkLimit workLimit;

  /** Keeps the list of rows, to which the caller may add later. */
  public RltSeparator(List<Row> rows, VariableIndex index, WorkLimit workLimit) {
    this.rows = rows;
    this.index = index;
    this.workLimit = workLimit;
  }

  @Override
  public List<Cut> separate(Point point) {
    List<Row> shortRows = rows.stream().filter(row -> row.terms().size() <= 3).toList();
    Products products = new Products(shortRows, index, point, workLimit);
    List<Cut> cuts = new ArrayList<>();
    if (products.byFactor().isEmpty()) {
      return cuts;
    }
    Map<Integer, IntList> rowsOf = rowsByCode();
    long termsSeen = 0;
    for (Map.Entry<Integer, List<Estimate>> entry : products.byFactor().entrySet()) {
      Map<Integer, Estimate> best = new HashMap<>();
      BitSet candidates = new BitSet();
      for (Estimate estimate : entry.getValue()) {
        best.merge(
            estimate.other(), estimate, (old, other) -> old.value() >= other.value() ? old : other);
        IntList numbers = rowsOf.get(estimate.other());
        for (int at = 0; numbers != null && at < numbers.size(); at++) {
          candidates.set(numbers.get(at));
        }
      }
      for (int number : candidates.stream().toArray()) {
        if (cuts.size() >= MAX_CUTS || termsSeen > MAX_TERMS_SEEN) {
          return cuts;
        }
        multiplied(rows.get(number), entry.getKey(), best, point).ifPresent(cuts::add);
        termsSeen += rows.get(number).terms().size();
      }
    }
    return cuts;
  }

  /** The numbers of the rows that are worth multiplying. */
  private Map<Integer, IntList> rowsByCode() {
    Map<Integer, IntList> rowsOf = new HashMap<>();
    for (int number = 0; number < rows.size(); number++) {
      Row row = rows.get(number);
      if (row.terms().size() > 2) {
        for (int code : index.findAll(row.terms().literals())) {
          rowsOf.computeIfAbsent(code, any -> new IntList()).add(number);
        }
        workLimit.spend(50L * row.terms().size());
      }
    }
    return rowsOf;
  }

  private Optional<Cut> multiplied(Row row, int factor, Map<Integer, Estimate> best, Point point) {
    Terms terms = row.terms();
    int[] codes = index.findAll(terms.literals());
    @Nullable Estimate[] chosen = new Estimate[codes.length];
    double violation = (double) -row.bound() * point.valueOf(factor);
    for (int term = 0; term < codes.length; term++) {
      Estimate estimate = estimate(factor, codes[term], best, point);
      chosen[term] = estimate;
      violation += estimate == null ? 0 : terms.weight(term) * estimate.value();
    }
    workLimit.spend(50L * codes.length);
    if (violation * terms.size() < MIN_VIOLATION * terms.total()) {
      return Optional.empty();
    }
    try {
      RowSum sum = new RowSum(point, workLimit);
      sum.addCode(factor, -row.bound());
      for (int term = 0; term < codes.length; term++) {
        Estimate estimate = chosen[term];
        if (estimate != null) {
          sum.addCode(estimate.code(), terms.weight(term));
          sum.addCode(factor ^ 1, estimate.addsFactor() ? -terms.weight(term) : 0);
        }
      }
      return sum.toCut();
    } catch (ArithmeticException overflow) {
      return Optional.empty();
    }
  }

  /** The best lower bound on a product at the point, or null if that is 0. */
  private static @Nullable Estimate estimate(
      int factor, int other, Map<Integer, Estimate> best, Point point) {
    if (other == factor) {
      return new Estimate(other, factor, false, point.valueOf(factor));
    }
    // McCormick's bound holds for any two literals.
    double plain = point.valueOf(factor) + point.valueOf(other) - 1;
    Estimate known = best.get(other);
    return known == null && plain > 1e-9 ? new Estimate(other, other, true, plain) : known;
  }
}
