package org.pbamo.internal.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pbamo.internal.groups.Part;
import org.pbamo.internal.groups.Partition;

/**
 * A sum as {@code offset + divisor · Σ groups}, where each group adds 0 or one of its positive
 * weights. That is the paper's Properties 1, 3 and 7; {@link #upTo} gives Property 4.
 *
 * <p>Beyond the paper, an exactly-one group sheds its least weight, and the weights are divided by
 * their greatest common divisor.
 */
public record NormalSum(List<WeightGroup> groups, long offset, long divisor) {
  public static NormalSum of(Partition partition, boolean ladders) {
    List<WeightGroup> groups = new ArrayList<>();
    long offset = partition.fixedWeight();
    for (Part part : partition.parts()) {
      if (part.isChain()) {
        long[] totals = new long[part.size()];
        Arrays.setAll(totals, rung -> part.weight(rung) + (rung == 0 ? 0 : totals[rung - 1]));
        groups.add(Chain.of(part.literals(), totals));
        continue;
      }
      int[] members = Arrays.copyOf(part.literals(), part.size() + (part.isExactlyOne() ? 0 : 1));
      long[] weights = new long[members.length];
      for (int member = 0; member < part.size(); member++) {
        weights[member] = part.weight(member);
        // w·x is w − w·¬x.
        offset += Math.max(0, -weights[member]);
      }
      long least = Arrays.stream(weights).min().orElseThrow();
      Arrays.setAll(weights, member -> weights[member] - least);
      offset += least;
      groups.add(AmoGroup.of(part.literals(), members, weights, ladders));
    }
    return reduced(groups, offset, 1);
  }

  /** The bound on {@code Σ groups} that a bound on the whole sum comes to. */
  public long scaled(long bound) {
    return Math.floorDiv(bound - offset, divisor);
  }

  /** This sum without the levels that alone exceed a bound, which the caller must rule out. */
  public NormalSum upTo(long bound) {
    long heaviest = scaled(bound);
    if (groups.stream().allMatch(group -> group.maxWeight() <= heaviest)) {
      return this;
    }
    return reduced(groups.stream().map(group -> group.upTo(heaviest)).toList(), offset, divisor);
  }

  /** The greatest value of the groups together. */
  public static long maxOf(List<WeightGroup> groups) {
    long max = 0;
    for (WeightGroup group : groups) {
      max += group.maxWeight();
    }
    return max;
  }

  private static NormalSum reduced(List<WeightGroup> groups, long offset, long divisor) {
    long common = commonDivisor(groups);
    return new NormalSum(
        groups.stream()
            .filter(group -> group.size() > 0)
            .map(group -> common == 1 ? group : group.reweighted(weight -> weight / common))
            .toList(),
        offset,
        divisor * common);
  }

  private static long commonDivisor(List<WeightGroup> groups) {
    long common = 0;
    for (WeightGroup group : groups) {
      for (int level = 0; level < group.size() && common != 1; level++) {
        for (long other = group.weight(level); other != 0; ) {
          long remainder = common % other;
          common = other;
          other = remainder;
        }
      }
    }
    return Math.max(common, 1);
  }
}
