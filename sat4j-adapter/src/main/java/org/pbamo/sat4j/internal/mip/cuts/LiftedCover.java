package org.pbamo.sat4j.internal.mip.cuts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;

/**
 * One lifted cover inequality (Gu, Nemhauser and Savelsbergh, 1998): if some terms of a row
 * together exceed its bound, not all of them are true. The other terms are then lifted in one by
 * one, each as high as the row allows.
 */
final class LiftedCover {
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

  /** For a row's weights and bound, and the value of each of its terms at the point. */
  LiftedCover(long[] weights, double[] values, long capacity) {
    this.weights = weights;
    this.values = values;
    this.capacity = capacity;
    profits = new long[weights.length];
  }

  /** The cut over the terms' codes, from a cover of the terms that come first in an order. */
  Optional<Cut> cut(int[] codes, int[] preferred) {
    if (!lift(preferred)) {
      return Optional.empty();
    }
    int[] used = IntStream.range(0, codes.length).filter(term -> profits[term] > 0).toArray();
    return Optional.of(
        new Cut(
            Arrays.stream(used).map(term -> codes[term]).toArray(),
            Arrays.stream(used).mapToLong(term -> profits[term]).toArray(),
            limit));
  }

  long work() {
    return work;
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
