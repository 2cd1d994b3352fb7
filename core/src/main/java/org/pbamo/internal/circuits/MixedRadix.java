package org.pbamo.internal.circuits;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.normal.WeightGroup;

/** A mixed radix base. Position 0 is the least significant, and the top digit has no limit. */
final class MixedRadix {
  private static final int LARGEST_RADIX = 12;
  private static final int FALLBACK_RADIX = 2;

  /** A few values in the top digit cost fewer clauses than one more carry. */
  private static final int LARGEST_TOP_DIGIT = 3;

  private final int[] radices;
  private final long[] placeValues;

  MixedRadix(int... radices) {
    this.radices = radices;
    placeValues = new long[radices.length + 1];
    placeValues[0] = 1;
    for (int position = 0; position < radices.length; position++) {
      placeValues[position + 1] = placeValues[position] * radices[position];
    }
  }

  /**
   * The paper's greedy rule (Section 7.3): each radix is the number that divides most weights, and
   * the largest among equals. Here it is capped, since otherwise one weight can elect itself, and
   * must divide most of the weights to beat the fallback.
   */
  static MixedRadix suiting(List<WeightGroup> groups, long highestBound) {
    long[] weights =
        groups.stream()
            .flatMapToLong(group -> IntStream.range(0, group.size()).mapToLong(group::weight))
            .toArray();
    IntList radices = new IntList();
    long rest = highestBound;
    while (rest > LARGEST_TOP_DIGIT) {
      int radix = mostDividing(weights);
      radices.add(radix);
      rest /= radix;
      weights =
          Arrays.stream(weights)
              .map(weight -> weight / radix)
              .filter(weight -> weight > 0)
              .toArray();
    }
    return new MixedRadix(radices.toArray());
  }

  private static int mostDividing(long[] weights) {
    int best = FALLBACK_RADIX;
    int bestCount = weights.length / 2 + 1;
    for (int radix = 2; radix <= LARGEST_RADIX; radix++) {
      int count = 0;
      for (long weight : weights) {
        count += weight % radix == 0 ? 1 : 0;
      }
      if (count >= bestCount) {
        best = radix;
        bestCount = count;
      }
    }
    return best;
  }

  /** The position of the top digit: the paper's β. */
  int top() {
    return radices.length;
  }

  /** The radix of any position but the top. */
  int radix(int position) {
    return radices[position];
  }

  /** A number without its digits below this position. */
  long from(long number, int position) {
    return number / placeValues[position];
  }

  int digit(long number, int position) {
    long rest = from(number, position);
    return Math.toIntExact(position == top() ? rest : rest % radices[position]);
  }
}
