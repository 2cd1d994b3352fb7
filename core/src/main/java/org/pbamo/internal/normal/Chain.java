package org.pbamo.internal.normal;

import java.util.Arrays;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.IntList;
import org.pbamo.model.Sum;

/**
 * A group seen through its ladder: literals of which each implies the one before. The last true one
 * is the chosen level, and weighs as much as all the true ones together.
 */
final class Chain extends WeightGroup {
  private final int[] rungs;

  private Chain(int[] rungs, long[] weights) {
    super(weights);
    this.rungs = rungs;
  }

  /** The weights must not fall. A rung that adds nothing to the one before is left out. */
  static Chain of(int[] rungs, long[] weights) {
    int[] rising =
        IntStream.range(0, rungs.length)
            .filter(at -> weights[at] > (at == 0 ? 0 : weights[at - 1]))
            .toArray();
    return new Chain(
        Arrays.stream(rising).map(at -> rungs[at]).toArray(),
        Arrays.stream(rising).mapToLong(at -> weights[at]).toArray());
  }

  @Override
  public int width() {
    return size();
  }

  @Override
  public int[] selectors(Cnf cnf) {
    return IntStream.range(0, size()).map(level -> between(cnf, level, level + 1)).toArray();
  }

  @Override
  public boolean hasLadder() {
    return true;
  }

  @Override
  public int[] ladder(Cnf cnf) {
    return rungs.clone();
  }

  /** One literal for each run of such levels. */
  @Override
  public int[] membersWith(Cnf cnf, LongPredicate test) {
    IntList runs = new IntList();
    int first = 0;
    for (int level = 0; level <= size(); level++) {
      if (level == size() || !test.test(weight(level))) {
        if (first < level) {
          runs.add(between(cnf, first, level));
        }
        first = level + 1;
      }
    }
    return runs.toArray();
  }

  @Override
  public Sum toSum(Cnf cnf) {
    long[] steps = new long[size()];
    Arrays.setAll(steps, level -> weight(level) - (level == 0 ? 0 : weight(level - 1)));
    return Sum.of(steps, rungs);
  }

  @Override
  public WeightGroup reweighted(LongUnaryOperator change) {
    return of(rungs, Arrays.stream(weightsUpTo(maxWeight())).map(change).toArray());
  }

  @Override
  WeightGroup upTo(long heaviest) {
    long[] kept = weightsUpTo(heaviest);
    return new Chain(Arrays.copyOf(rungs, kept.length), kept);
  }

  /** A literal that is true if the chosen level is the first or later, and before the end. */
  private int between(Cnf cnf, int first, int end) {
    return end == size() ? rungs[first] : cnf.allOf(rungs[first], -rungs[end]);
  }
}
