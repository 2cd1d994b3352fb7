package org.pbamo.internal.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;

/**
 * A group in normal form: <i>levels</i> of distinct positive weights in rising order, of which at
 * most one is chosen. A level stands for all the members of that weight (the paper's Property 7).
 * Its variable is made only when an encoding asks for it.
 */
public final class WeightGroup {
  /** The member that is chosen when none of the group's literals is true. */
  static final int NONE = 0;

  private final int[] literals;
  private final long[] weights;
  private final int[][] members;
  private final int[] weightless;
  private final boolean wantsLadder;

  private WeightGroup(
      int[] literals, long[] weights, int[][] members, int[] weightless, boolean wantsLadder) {
    this.literals = literals;
    this.weights = weights;
    this.members = members;
    this.weightless = weightless;
    this.wantsLadder = wantsLadder;
  }

  /** Sorts into levels the members, of which exactly one is chosen, by weights of at least 0. */
  static WeightGroup of(int[] literals, int[] members, long[] weights, boolean wantsLadder) {
    int[] order = Indices.byFallingKey(members.length, member -> -weights[member]);
    long[] levelWeights = new long[members.length];
    List<int[]> levels = new ArrayList<>();
    int[] weightless = {};
    int next = 0;
    while (next < order.length) {
      long weight = weights[order[next]];
      IntList level = new IntList();
      for (; next < order.length && weights[order[next]] == weight; next++) {
        level.add(members[order[next]]);
      }
      if (weight == 0) {
        weightless = level.toArray();
      } else {
        levelWeights[levels.size()] = weight;
        levels.add(level.toArray());
      }
    }
    return new WeightGroup(
        literals,
        Arrays.copyOf(levelWeights, levels.size()),
        levels.toArray(int[][]::new),
        weightless,
        wantsLadder);
  }

  /** The number of levels. */
  public int size() {
    return weights.length;
  }

  public long weight(int level) {
    return weights[level];
  }

  public long maxWeight() {
    return size() == 0 ? 0 : weights[size() - 1];
  }

  /** The number of literals in the group. */
  public int width() {
    return literals.length;
  }

  /** A literal that is true if one of the levels whose weight passes the test is chosen. */
  public int anyWith(Cnf cnf, LongPredicate test) {
    return cnf.anyOf(membersWith(cnf, test));
  }

  /** For each level, a literal that is true if it is chosen. At most one need be true. */
  public int[] selectors(Cnf cnf) {
    int[] selectors = new int[size()];
    Arrays.setAll(selectors, level -> cnf.anyOf(resolved(cnf, members[level])));
    return selectors;
  }

  /** Whether {@link #thresholds} is a ladder. */
  public boolean hasLadder() {
    return wantsLadder && size() > 1 && Arrays.stream(weightless).noneMatch(m -> m == NONE);
  }

  /**
   * As {@link #selectors}, for encodings that take the heaviest of several true levels. They can be
   * given a {@link #ladder}, which propagates sooner.
   */
  public int[] thresholds(Cnf cnf) {
    return hasLadder() ? ladder(cnf) : selectors(cnf);
  }

  /**
   * For each level, a literal for "this level or a heavier one". It also becomes true when all that
   * is lighter has been ruled out, before any member is chosen.
   */
  public int[] ladder(Cnf cnf) {
    if (size() == 1) {
      return selectors(cnf);
    }
    int[] rungs = new int[size()];
    int below = Cnf.TRUE;
    int[] lighter = resolved(cnf, weightless);
    for (int level = 0; level < size(); level++) {
      int rung = cnf.newVariable();
      int[] premises = Arrays.copyOf(Cnf.negated(lighter), lighter.length + 1);
      premises[lighter.length] = below;
      cnf.implies(premises, rung);
      cnf.clause(-rung, below);
      lighter = resolved(cnf, members[level]);
      for (int member : lighter) {
        cnf.clause(-member, rung);
      }
      rungs[level] = rung;
      below = rung;
    }
    return rungs;
  }

  /** The members whose weight passes the test, as literals. */
  public int[] membersWith(Cnf cnf, LongPredicate test) {
    IntList passing = new IntList();
    for (int level = 0; level < size(); level++) {
      if (test.test(weights[level])) {
        for (int member : members[level]) {
          passing.add(member);
        }
      }
    }
    return resolved(cnf, passing.toArray());
  }

  /** This group with its weights changed, in a way that keeps their order. */
  public WeightGroup reweighted(LongUnaryOperator change) {
    IntList all = new IntList();
    long[] changed = new long[literals.length + 1];
    Arrays.stream(weightless).forEach(all::add);
    for (int level = 0; level < size(); level++) {
      for (int member : members[level]) {
        changed[all.size()] = change.applyAsLong(weights[level]);
        all.add(member);
      }
    }
    return of(literals, all.toArray(), changed, wantsLadder);
  }

  /** This group without the levels above a weight, which the caller must rule out. */
  WeightGroup upTo(long heaviest) {
    int kept = size();
    while (kept > 0 && weights[kept - 1] > heaviest) {
      kept--;
    }
    return new WeightGroup(
        literals,
        Arrays.copyOf(weights, kept),
        Arrays.copyOf(members, kept),
        weightless,
        wantsLadder);
  }

  private int[] resolved(Cnf cnf, int[] some) {
    int[] resolved = new int[some.length];
    Arrays.setAll(resolved, at -> some[at] == NONE ? cnf.allOf(Cnf.negated(literals)) : some[at]);
    return resolved;
  }
}
