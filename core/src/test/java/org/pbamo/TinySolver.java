package org.pbamo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Unit propagation and clause learning at their plainest, so that core's tests need no SAT4J. */
final class TinySolver {
  private final List<List<int[]>> occurrences;
  private final List<Integer> trail = new ArrayList<>();
  private final int[] values;
  private final int[] levels;
  private final int[][] reasons;
  private int level;
  private int propagated;
  private boolean contradictory;

  TinySolver(int variables, List<List<int[]>> occurrences) {
    this.occurrences = new ArrayList<>(occurrences);
    values = new int[variables + 1];
    levels = new int[variables + 1];
    reasons = new int[variables + 1][];
  }

  static int slot(int literal) {
    return 2 * Math.abs(literal) + (literal < 0 ? 1 : 0);
  }

  /** Takes a clause of at most one distinct literal. */
  void assume(int... clause) {
    contradictory |= clause.length == 0 || valueOf(clause[0]) < 0;
    if (!contradictory && valueOf(clause[0]) == 0) {
      assign(clause[0], null);
    }
  }

  /** Each variable's value as 1, −1 or 0; null on a conflict. */
  int[] propagated() {
    return contradictory || propagate() != null ? null : values;
  }

  boolean isSatisfiable() {
    int next = 1;
    while (!contradictory) {
      int[] conflict = propagate();
      if (conflict != null) {
        if (level == 0) {
          return false;
        }
        learnFrom(conflict);
        next = 1;
      } else if (trail.size() == values.length - 1) {
        return true;
      } else if (values[next++] == 0) {
        level++;
        assign(1 - next, null);
      }
    }
    return false;
  }

  private int[] propagate() {
    while (propagated < trail.size()) {
      for (int[] clause : occurrences.get(slot(-trail.get(propagated++)))) {
        int open = 0;
        int ways = 0;
        for (int literal : clause) {
          ways += valueOf(literal) > 0 ? 2 : valueOf(literal) == 0 && literal != open ? 1 : 0;
          open = valueOf(literal) == 0 ? literal : open;
        }
        if (ways == 0) {
          return clause;
        }
        if (ways == 1) {
          assign(open, clause);
        }
      }
    }
    return null;
  }

  private void learnFrom(int[] conflict) {
    Set<Integer> learned = new HashSet<>();
    Arrays.stream(conflict).forEach(learned::add);
    int last = trail.size() - 1;
    for (;
        !learned.contains(-trail.get(last))
            || learned.stream().filter(l -> levels[Math.abs(l)] == level).count() > 1;
        last--) {
      int literal = trail.get(last);
      if (learned.remove(-literal)) {
        Arrays.stream(reasons[Math.abs(literal)])
            .filter(other -> other != literal)
            .forEach(learned::add);
      }
    }
    int asserted = -trail.get(last);
    int[] clause = learned.stream().filter(l -> levels[Math.abs(l)] > 0).mapToInt(l -> l).toArray();
    level =
        Arrays.stream(clause)
            .filter(l -> l != asserted)
            .map(l -> levels[Math.abs(l)])
            .max()
            .orElse(0);
    while (!trail.isEmpty() && levels[Math.abs(trail.get(trail.size() - 1))] > level) {
      values[Math.abs(trail.remove(trail.size() - 1))] = 0;
    }
    propagated = trail.size();
    for (int literal : clause) {
      List<int[]> more = new ArrayList<>(occurrences.get(slot(literal)));
      more.add(clause);
      occurrences.set(slot(literal), more);
    }
    assign(asserted, clause);
  }

  private void assign(int literal, int[] reason) {
    values[Math.abs(literal)] = Integer.signum(literal);
    levels[Math.abs(literal)] = level;
    reasons[Math.abs(literal)] = reason;
    trail.add(literal);
  }

  private int valueOf(int literal) {
    return values[Math.abs(literal)] * Integer.signum(literal);
  }
}
