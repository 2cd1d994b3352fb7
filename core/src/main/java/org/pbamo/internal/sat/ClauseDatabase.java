package org.pbamo.internal.sat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;

/**
 * Holds the clauses, and decides which learned ones stay, by tiers of glue (Oh, 2015). Clauses of
 * the least glue stay for good. Any other earns credit whenever it is in a conflict, and each
 * reduction removes three quarters of those that have no credit left.
 */
final class ClauseDatabase {
  private static final int CORE_GLUE = 2;
  private static final int MIDDLE_GLUE = 6;
  private static final double SHARE_REMOVED = 0.75;
  private static final int INTERVAL = 1000;

  private final Trail trail;
  private final ClauseArena arena;
  private final WatchedClauses watches;

  /** For each level, the count of glue that last met it. */
  private long[] levelStamps = new long[0];

  private long stamp;
  private int count;
  private int originals;

  /** The number of root literals when the satisfied clauses were last removed. */
  private int fixedAtLastReduction;

  private int reductions;
  private long untilReduction = INTERVAL;

  ClauseDatabase(Trail trail, ClauseArena arena, WatchedClauses watches) {
    this.trail = trail;
    this.arena = arena;
    this.watches = watches;
  }

  void growTo(int capacity) {
    levelStamps = Arrays.copyOf(levelStamps, capacity);
  }

  int learnedCount() {
    return count;
  }

  /** The number of clauses that were not learned. */
  int originalCount() {
    return originals;
  }

  /**
   * Adds a clause, which is learned unless its glue is {@link ClauseArena#ORIGINAL}. Returns its
   * address. The next propagation watches it.
   */
  int add(int[] literals, int glue) {
    int clause = arena.add(literals, glue);
    if (glue == ClauseArena.ORIGINAL) {
      originals++;
    } else {
      arena.rate(clause, glue, creditFor(glue));
      count++;
      untilReduction--;
    }
    return clause;
  }

  /** The number of levels among the literals in a part of an array, less one. */
  int glue(int[] literals, int from, int to) {
    stamp++;
    int levels = 0;
    for (int at = from; at < to; at++) {
      int level = trail.level(literals[at]);
      levels += levelStamps[level] == stamp ? 0 : 1;
      levelStamps[level] = stamp;
    }
    return Math.max(1, levels - 1);
  }

  /** Takes note that a clause, learned or not, has a part in a conflict. */
  void noteUse(int clause) {
    int glue = arena.glue(clause);
    if (glue > CORE_GLUE) {
      glue = Math.min(glue, glue(arena.memory(), clause + ClauseArena.HEADER, arena.next(clause)));
      arena.rate(clause, glue, creditFor(glue));
    }
  }

  boolean isReductionDue() {
    return untilReduction <= 0;
  }

  /** Removes idle learned clauses, and any clause that a root literal satisfies. */
  void reduce() {
    int fixed = trail.decisionLevel() == 0 ? trail.size() : trail.startOf(1);
    for (int position = 0; position < fixed; position++) {
      trail.setReason(trail.get(position), Reason.FACT);
    }
    IntPredicate isFixed = trail::isFixed;
    BitSet removed = new BitSet();
    IntList idle = new IntList();
    for (int clause = 0; clause < arena.end(); clause = arena.next(clause)) {
      if (fixed > fixedAtLastReduction && arena.hasLiteral(clause, isFixed)) {
        removed.set(clause);
      } else if (arena.credit(clause) > 0) {
        arena.rate(clause, arena.glue(clause), arena.credit(clause) - 1);
      } else if (arena.glue(clause) > CORE_GLUE && impliedBy(clause) == 0) {
        idle.add(clause);
      }
    }
    int[] worstFirst =
        Indices.byFallingKey(
            idle.size(), at -> (long) arena.glue(idle.get(at)) << 32 | arena.size(idle.get(at)));
    for (int at = 0; at < SHARE_REMOVED * idle.size(); at++) {
      removed.set(idle.get(worstFirst[at]));
    }
    remove(removed);
    fixedAtLastReduction = fixed;
    // A reduction visits every clause, so a large problem needs more conflicts to pay for one.
    untilReduction = Math.max((long) (INTERVAL * Math.sqrt(++reductions)), arena.end() / 1000);
  }

  /** While the trail is empty, removes the clauses that mention one of these variables. */
  void removeVariables(BitSet variables) {
    IntPredicate isRemoved = literal -> variables.get(literal >> 1);
    BitSet removed = new BitSet();
    for (int clause = 0; clause < arena.end(); clause = arena.next(clause)) {
      if (arena.hasLiteral(clause, isRemoved)) {
        removed.set(clause);
      }
    }
    remove(removed);
    fixedAtLastReduction = 0;
  }

  private void remove(BitSet clauses) {
    int learned =
        (int) clauses.stream().filter(clause -> arena.glue(clause) != ClauseArena.ORIGINAL).count();
    count -= learned;
    originals -= clauses.cardinality() - learned;
    arena.remove(clauses, this::moveReason);
    watches.reattachAll();
  }

  private void moveReason(int clause, int newAddress) {
    int implied = impliedBy(clause);
    if (implied != 0) {
      trail.setReason(implied, Reason.clause(newAddress));
    }
  }

  /** The true literal whose reason a clause is, or 0. It is one of the two that are watched. */
  private int impliedBy(int clause) {
    for (int index = 0; index < 2; index++) {
      int literal = arena.literal(clause, index);
      if (trail.isTrue(literal) && trail.reason(literal) == Reason.clause(clause)) {
        return literal;
      }
    }
    return 0;
  }

  private static int creditFor(int glue) {
    return glue <= MIDDLE_GLUE ? 2 : 1;
  }
}
