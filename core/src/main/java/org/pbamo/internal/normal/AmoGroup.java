package org.pbamo.internal.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.Ladders;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.Lits;
import org.pbamo.model.Sum;

/**
 * A group of literals of which at most one is true. A level stands for all the members of its
 * weight (the paper's Property 7), and its variable is made only when an encoding asks for it.
 */
final class AmoGroup extends WeightGroup {
  /** The member that is chosen when none of the group's literals is true. */
  static final int NONE = 0;

  private final int[] literals;

  private final int[][] members;
  private final int[] weightless;
  private final boolean isExactlyOne;
  private final boolean wantsLadder;

  private AmoGroup(
      int[] literals,
      long[] weights,
      int[][] members,
      int[] weightless,
      boolean isExactlyOne,
      boolean wantsLadder) {
    super(weights);
    this.literals = literals;
    this.members = members;
    this.weightless = weightless;
    this.isExactlyOne = isExactlyOne;
    this.wantsLadder = wantsLadder;
  }

  /** Sorts into levels the members, of which exactly one is chosen, by weights of at least 0. */
  static AmoGroup of(int[] literals, int[] members, long[] weights, boolean wantsLadder) {
    return of(literals, members, weights, !Lits.contains(members, NONE), wantsLadder);
  }

  private static AmoGroup of(
      int[] literals, int[] members, long[] weights, boolean isExactlyOne, boolean wantsLadder) {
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
    return new AmoGroup(
        literals,
        Arrays.copyOf(levelWeights, levels.size()),
        levels.toArray(int[][]::new),
        weightless,
        isExactlyOne,
        wantsLadder);
  }

  @Override
  public int width() {
    return literals.length;
  }

  @Override
  public int[] selectors(Cnf cnf) {
    int[] selectors = new int[size()];
    Arrays.setAll(selectors, level -> cnf.anyOf(resolved(cnf, members[level])));
    return selectors;
  }

  @Override
  public boolean hasLadder() {
    return wantsLadder && size() > 1 && Arrays.stream(weightless).noneMatch(m -> m == NONE);
  }

  @Override
  public int[] ladder(Cnf cnf) {
    if (size() == 1) {
      return selectors(cnf);
    }
    Ladders shared = cnf.sharedLadders();
    if (shared != null && isExactlyOne && literals.length <= Ladders.WIDEST) {
      int[][] levels = new int[size() + 1][];
      levels[0] = weightless;
      System.arraycopy(members, 0, levels, 1, size());
      return shared.over(literals, levels);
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

  @Override
  public int[] membersWith(Cnf cnf, LongPredicate test) {
    IntList passing = new IntList();
    for (int level = 0; level < size(); level++) {
      if (test.test(weight(level))) {
        for (int member : members[level]) {
          passing.add(member);
        }
      }
    }
    return resolved(cnf, passing.toArray());
  }

  @Override
  public WeightGroup reweighted(LongUnaryOperator change) {
    IntList all = new IntList();
    long[] changed = new long[literals.length + 1];
    Arrays.stream(weightless).forEach(all::add);
    for (int level = 0; level < size(); level++) {
      for (int member : members[level]) {
        changed[all.size()] = change.applyAsLong(weight(level));
        all.add(member);
      }
    }
    return of(literals, all.toArray(), changed, isExactlyOne, wantsLadder);
  }

  @Override
  WeightGroup upTo(long heaviest) {
    long[] kept = weightsUpTo(heaviest);
    return new AmoGroup(
        literals, kept, Arrays.copyOf(members, kept.length), weightless, isExactlyOne, wantsLadder);
  }

  @Override
  public Sum toSum(Cnf cnf) {
    return Sum.of(weightsUpTo(maxWeight()), selectors(cnf));
  }

  private int[] resolved(Cnf cnf, int[] some) {
    int[] resolved = new int[some.length];
    Arrays.setAll(resolved, at -> some[at] == NONE ? cnf.allOf(Cnf.negated(literals)) : some[at]);
    return resolved;
  }
}
