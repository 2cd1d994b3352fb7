package org.pbamo.sat4j.internal.lp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * Lifted cover inequalities: if some terms of a row together exceed its bound, not all of them are
 * true. The other terms are then lifted in one by one, each as high as the row allows.
 */
final class CoverCuts {
  private static final double EPSILON = 1e-6;
  private static final int HIGHEST_PROFIT = 1000;

  private final long[] weights;
  private final double[] values;
  private final long[] profits;

  /** For each total of profits, the least weight that reaches at least it. */
  private long[] lightest = {0};

  private long capacity;
  private long limit;
  private long work;

  private CoverCuts(long[] weights, double[] values, long capacity) {
    this.weights = weights;
    this.values = values;
    this.capacity = capacity;
    profits = new long[weights.length];
  }

  /** Adds the cuts of a row that a point may violate. */
  static void separate(
      Row row, VariableIndex index, double[] point, List<Range> cuts, Effort effort) {
    Terms terms = row.terms();
    int[] codes = new int[terms.size()];
    long[] weights = new long[codes.length];
    double[] values = new double[codes.length];
    Arrays.setAll(codes, term -> index.find(terms.literal(term)));
    Arrays.setAll(weights, terms::weight);
    Arrays.setAll(values, term -> Relaxation.valueOf(codes[term], point));
    effort.spend(20L * codes.length);
    if (Arrays.stream(values).noneMatch(Relaxation::isFractional)) {
      return;
    }
    List<IntToDoubleFunction> preferences =
        List.of(
            term -> values[term],
            term -> (values[term] - 1) / weights[term],
            term -> values[term] * weights[term]);
    for (IntToDoubleFunction preference : preferences) {
      CoverCuts lifting = new CoverCuts(weights, values, row.bound());
      if (lifting.lift(Indices.byFallingScore(codes.length, preference))) {
        int[] used =
            IntStream.range(0, codes.length).filter(term -> lifting.profits[term] > 0).toArray();
        cuts.add(
            new Range(
                Arrays.stream(used).map(term -> codes[term]).toArray(),
                Arrays.stream(used).mapToLong(term -> lifting.profits[term]).toArray(),
                lifting.limit));
      }
      effort.spend(lifting.work + 200L * codes.length);
    }
  }

  /** Terms at 1 are first taken for true, and freed after the fractional ones are lifted. */
  private boolean lift(int[] preferred) {
    BitSet fixed = new BitSet();
    for (int term = 0; term < weights.length; term++) {
      if (values[term] > 1 - EPSILON) {
        fixed.set(term);
        capacity -= weights[term];
      }
    }
    BitSet done = (BitSet) fixed.clone();
    if (capacity < 0 || !takeCover(preferred, done)) {
      return false;
    }
    int[] byValue = Indices.byFallingScore(weights.length, term -> values[term]);
    for (int term : byValue) {
      if (!done.get(term) && values[term] > EPSILON && weights[term] <= capacity) {
        done.set(term);
        include(term, limit - bestProfit(capacity - weights[term]));
      }
    }
    for (int term : fixed.stream().toArray()) {
      capacity += weights[term];
      long raise = bestProfit(capacity) - limit;
      limit += Math.max(0, raise);
      include(term, raise);
    }
    for (int term : byValue) {
      if (!done.get(term)) {
        include(term, limit - bestProfit(capacity - weights[term]));
      }
    }
    return lightest.length <= HIGHEST_PROFIT;
  }

  private boolean takeCover(int[] preferred, BitSet done) {
    IntList cover = new IntList();
    long excess = -capacity;
    for (int at = 0; at < preferred.length && excess <= 0; at++) {
      if (!done.get(preferred[at]) && values[preferred[at]] > EPSILON) {
        cover.add(preferred[at]);
        excess += weights[preferred[at]];
      }
    }
    if (excess <= 0) {
      return false;
    }
    limit = -1;
    while (!cover.isEmpty()) {
      int term = cover.removeLast();
      if (weights[term] < excess) {
        excess -= weights[term];
      } else {
        done.set(term);
        include(term, 1);
        limit++;
      }
    }
    return true;
  }

  private int bestProfit(long room) {
    int profit = 0;
    while (profit + 1 < lightest.length && lightest[profit + 1] <= room) {
      profit++;
    }
    work += profit;
    return profit;
  }

  /** Does nothing once the profits are too high, since the cut is then dropped. */
  private void include(int term, long profit) {
    if (profit <= 0 || lightest.length > HIGHEST_PROFIT) {
      return;
    }
    profits[term] = profit;
    long[] next = new long[lightest.length + (int) profit];
    for (int total = 1; total < next.length; total++) {
      long with = lightest[(int) Math.max(0, total - profit)] + weights[term];
      next[total] = total < lightest.length ? Math.min(with, lightest[total]) : with;
    }
    lightest = next;
    work += 2L * next.length;
  }
}
