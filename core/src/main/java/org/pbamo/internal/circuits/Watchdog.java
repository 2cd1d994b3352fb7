package org.pbamo.internal.circuits;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.normal.WeightGroup;

/**
 * The polynomial watchdog, shared by GGPW and GLPW. Bucket r counts the groups whose weight has bit
 * r set. From the lowest bit up, each count is merged with half of the sum before it. A constant T
 * is added so that the bound is passed just when the last sum reaches a whole number m.
 *
 * <p>T's bits are added to the mergers' outputs, not to the buckets, and mergers are remembered by
 * their inputs (the paper's map MM). So all bounds share the counts, and bounds whose T ends alike
 * share mergers too.
 */
final class Watchdog {
  /** {@code sum ≤ K} rewritten as {@code T + sum < m · 2^p}. */
  record Threshold(long tare, long multiple) {
    static Threshold of(long bound, int topBit) {
      return new Threshold(~bound & ((1L << topBit) - 1), (bound >> topBit) + 1);
    }
  }

  private record MergerInputs(Unary lowerSum, int tareBit, Unary count) {}

  private final Cnf cnf;
  private final Map<MergerInputs, Unary> mergers = new HashMap<>();

  Watchdog(Cnf cnf) {
    this.cnf = cnf;
  }

  /** The paper's p. */
  static int topBit(List<WeightGroup> groups) {
    long all = 0;
    for (WeightGroup group : groups) {
      all |= group.maxWeight();
    }
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(all);
  }

  /** A group's share of a bucket, 0 or 1. Equal sets of members share a variable (map MY). */
  static Unary bit(Cnf cnf, WeightGroup group, int bit) {
    int literal = group.anyWith(cnf, weight -> (weight >> bit & 1) == 1);
    return literal == Cnf.FALSE ? Unary.ZERO : Unary.of(literal);
  }

  /** For each bit, the number of groups in its bucket. */
  static int[] bucketSizes(List<WeightGroup> groups) {
    int[] sizes = new int[topBit(groups) + 1];
    for (WeightGroup group : groups) {
      long bits = 0;
      for (int level = 0; level < group.size(); level++) {
        bits |= group.weight(level);
      }
      for (; bits != 0; bits &= bits - 1) {
        sizes[Long.numberOfTrailingZeros(bits)]++;
      }
    }
    return sizes;
  }

  /** The clauses of one chain of mergers, each needing no output above what the bound leaves it. */
  static double mergerClauses(int[] bucketSizes, Window window) {
    double clauses = 0;
    double sum = bucketSizes[0];
    for (int bit = 1; bit < bucketSizes.length; bit++) {
      double needed = (window.highest() >> bit) + 2.0;
      double carried = Math.min(needed, Math.ceil(sum / 2));
      clauses += (carried + 1) * (Math.min(needed, bucketSizes[bit]) + 1);
      sum = carried + bucketSizes[bit];
    }
    return clauses;
  }

  /** The clauses of the buckets' bit variables and totalizers. */
  static double counterClauses(List<WeightGroup> groups, int[] bucketSizes, Window window) {
    double clauses = 0;
    for (WeightGroup group : groups) {
      clauses += group.width() == 1 ? 0 : (double) group.width() * bucketSizes.length;
    }
    for (int bit = 0; bit < bucketSizes.length; bit++) {
      double needed = (window.highest() >> bit) + 2.0;
      for (double half = bucketSizes[bit] / 2.0; half > 0.5; half /= 2) {
        clauses += bucketSizes[bit] / (2 * half) * Math.pow(Math.min(needed, half) + 1, 2);
      }
    }
    return clauses;
  }

  /** The paper's w: a literal that is true if the counts, by their bits, add up to over a bound. */
  int exceeds(Unary[] counts, long bound) {
    if (bound < 0) {
      return Cnf.TRUE;
    }
    Threshold threshold = Threshold.of(bound, counts.length - 1);
    Unary sum = counts[0];
    for (int bit = 1; bit < counts.length; bit++) {
      int tareBit = (int) (threshold.tare() >> (bit - 1) & 1);
      sum =
          mergers.computeIfAbsent(
              new MergerInputs(sum, tareBit, counts[bit]),
              inputs -> inputs.lowerSum().half(inputs.tareBit()).plus(inputs.count(), cnf));
    }
    return sum.atLeast(threshold.multiple());
  }
}
