package org.pbamo.internal.normal;

import java.util.Arrays;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.model.Sum;

/**
 * A group in normal form: <i>levels</i> of distinct positive weights in rising order, of which at
 * most one is chosen.
 */
public abstract sealed class WeightGroup permits AmoGroup, Chain {
  private final long[] weights;

  WeightGroup(long[] weights) {
    this.weights = weights;
  }

  /** The number of levels. */
  public final int size() {
    return weights.length;
  }

  public final long weight(int level) {
    return weights[level];
  }

  public final long maxWeight() {
    return size() == 0 ? 0 : weights[size() - 1];
  }

  /** The number of levels that weigh at most this. */
  public final int levelsUpTo(long heaviest) {
    int found = Arrays.binarySearch(weights, heaviest);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Whether its {@link #ladder} is there already, and its selectors are not. */
  public final boolean isChain() {
    return this instanceof Chain;
  }

  /** A literal that is true if one of the levels whose weight passes the test is chosen. */
  public final int anyWith(Cnf cnf, LongPredicate test) {
    return cnf.anyOf(membersWith(cnf, test));
  }

  /**
   * As {@link #selectors}, for encodings that take the heaviest of several true levels. They can be
   * given a {@link #ladder}, which propagates sooner.
   */
  public final int[] thresholds(Cnf cnf) {
    return hasLadder() ? ladder(cnf) : selectors(cnf);
  }

  /** The number of literals in the group. */
  public abstract int width();

  /** For each level, a literal that is true if it is chosen. At most one need be true. */
  public abstract int[] selectors(Cnf cnf);

  /** Whether {@link #thresholds} is a ladder. */
  public abstract boolean hasLadder();

  /**
   * For each level, a literal for "this level or a heavier one". It also becomes true when all that
   * is lighter has been ruled out, before any member is chosen.
   */
  public abstract int[] ladder(Cnf cnf);

  /** Literals of which one is true if a level whose weight passes the test is chosen. */
  public abstract int[] membersWith(Cnf cnf, LongPredicate test);

  /** A sum that is at least the chosen weight, and need be no more. */
  public abstract Sum toSum(Cnf cnf);

  /** This group with its weights changed, in a way that keeps their order. */
  public abstract WeightGroup reweighted(LongUnaryOperator change);

  /** This group without the levels above a weight, which the caller must rule out. */
  abstract WeightGroup upTo(long heaviest);

  final long[] weightsUpTo(long heaviest) {
    return Arrays.copyOf(weights, levelsUpTo(heaviest));
  }
}
