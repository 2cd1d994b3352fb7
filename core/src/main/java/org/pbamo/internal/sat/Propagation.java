package org.pbamo.internal.sat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.rows.FoldedRow;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Row;

/** Clauses and rows on one trail: what they imply, and why. */
final class Propagation {
  // In the steps of a nanosecond or two in which all work is counted.
  private static final int WORK_PER_ASSIGNMENT = 70;

  private static final int WORK_PER_STEP = 2;
  private static final int WORK_PER_CAUSE = 15;

  private final Trail trail = new Trail();
  private final ClauseArena arena = new ClauseArena();
  private final WatchedClauses watches = new WatchedClauses(trail, arena);
  private final CountedRows rows = new CountedRows(trail);
  private final HugeRows hugeRows = new HugeRows(trail);
  private final IntegerRows integerRows = new IntegerRows(trail);
  private final ClauseDatabase clauses = new ClauseDatabase(trail, arena, watches);
  private int conflict = Reason.NONE;
  private long work;

  Trail trail() {
    return trail;
  }

  IntegerRows integerRows() {
    return integerRows;
  }

  /** Makes room for the variables up to this one. */
  void growTo(int variable) {
    if (variable >= trail.capacity()) {
      int capacity = Math.max(variable + 1, trail.capacity() * 5 / 4);
      trail.growTo(capacity);
      watches.growTo(capacity);
      rows.growTo(capacity);
      clauses.growTo(capacity);
    }
  }

  /**
   * At the root level, adds a clause of some glue, and says if it can still hold. The array is
   * changed.
   */
  boolean addClause(int[] literals, int glue) {
    Arrays.sort(literals);
    int open = 0;
    for (int literal : literals) {
      int previous = open == 0 ? 0 : literals[open - 1];
      if (trail.isTrue(literal) || literal == (previous ^ 1)) {
        return true;
      }
      if (trail.isUnassigned(literal) && literal != previous) {
        literals[open++] = literal;
      }
    }
    if (open == 1) {
      trail.assign(literals[0], Reason.FACT);
    } else if (open > 1) {
      clauses.add(open == literals.length ? literals : Arrays.copyOf(literals, open), glue);
    }
    return open > 0;
  }

  /**
   * At the root level, with all propagated, adds an inequality, and says if it can still hold.
   *
   * @param literals the codes of its terms
   */
  boolean addInequality(int[] literals, Inequality inequality, @Nullable Runnable onBusy) {
    if (inequality instanceof FoldedRow folded) {
      integerRows.add(folded);
      return true;
    }
    if (literals.length == 0) {
      return inequality.exactBound().signum() >= 0;
    }
    return Reason.NONE
        == (inequality instanceof Row row
            ? rows.add(literals, row.terms(), row.bound(), onBusy)
            : hugeRows.add(literals, inequality.exactTerms(), inequality.exactBound()));
  }

  /**
   * At the root level, removes all that mentions one of these variables. The other root literals
   * stay. Says if the constraints can still hold.
   */
  boolean removeVariables(BitSet variables) {
    if (!propagate()) {
      return false;
    }
    int[] fixed =
        IntStream.range(0, trail.size())
            .map(trail::get)
            .filter(literal -> !variables.get(literal >> 1))
            .toArray();
    integerRows.removeVariables(variables);
    undoDownTo(0);
    clauses.removeVariables(variables);
    rows.removeVariables(variables);
    hugeRows.removeVariables(variables);
    Arrays.stream(fixed).forEach(literal -> trail.assign(literal, Reason.FACT));
    work += 5L * arena.end();
    return true;
  }

  /** Assigns all that follows from the trail, and says if that went without a conflict. */
  boolean propagate() {
    int start = trail.size();
    int fixpoint;
    do {
      conflict = watches.propagate();
      fixpoint = trail.size();
      conflict = conflict == Reason.NONE ? rows.propagate() : conflict;
      conflict = conflict == Reason.NONE ? hugeRows.propagate() : conflict;
      if (conflict == Reason.NONE && trail.size() == fixpoint) {
        conflict = integerRows.propagate();
      }
    } while (conflict == Reason.NONE && trail.size() > fixpoint);
    work += WORK_PER_ASSIGNMENT * (trail.size() - start + 1L);
    return conflict == Reason.NONE;
  }

  /** Takes back the levels above this one, of which there must be one. */
  void backtrackTo(int level) {
    integerRows.backtrack(trail.startOf(level + 1));
    undoDownTo(trail.startOf(level + 1));
    trail.returnTo(level);
  }

  /** Adds the true literals that made the last conflict. */
  void explainConflict(IntList causes) {
    if (Reason.kind(conflict) == Reason.BINARY) {
      causes.add(watches.conflictingLiteral() ^ 1);
    }
    noteUse(conflict);
    explain(conflict, 0, causes);
  }

  /** Adds the true literals that implied one, as a step in the analysis of a conflict. */
  void explain(int literal, IntList causes) {
    noteUse(trail.reason(literal));
    addCauses(literal, causes);
  }

  /**
   * Keeps a clause in which all literals but the first are false, and makes the first true. Returns
   * its glue.
   */
  int learn(int[] literals) {
    if (literals.length == 1) {
      trail.assign(literals[0], Reason.FACT);
      return 1;
    }
    // The second watch must be the first literal to lose its value.
    int latest = 1;
    for (int at = 2; at < literals.length; at++) {
      latest = trail.position(literals[at]) > trail.position(literals[latest]) ? at : latest;
    }
    int second = literals[latest];
    literals[latest] = literals[1];
    literals[1] = second;
    int glue = clauses.glue(literals, 1, literals.length) + 1;
    int clause = clauses.add(literals, glue);
    trail.assign(literals[0], Reason.clause(clause));
    return glue;
  }

  /** Forgets some learned clauses, if it is time to. */
  void reduceIfDue() {
    if (clauses.isReductionDue()) {
      work += 10L * arena.end();
      clauses.reduce();
    }
  }

  void markAllRowsBusy() {
    rows.markAllBusy();
  }

  void runBusyRowActions() {
    rows.runBusyRowActions();
  }

  int learnedCount() {
    return clauses.learnedCount();
  }

  int constraintCount() {
    return clauses.originalCount() + rows.count() + hugeRows.count() + integerRows.count();
  }

  /** The work so far, the same in every run. */
  long work() {
    return work
        + WORK_PER_STEP * (watches.steps() + rows.steps() + hugeRows.steps() + integerRows.steps());
  }

  /** As {@link #explain}, but it does not count as a use of the reason. */
  void addCauses(int literal, IntList causes) {
    explain(trail.reason(literal), literal, causes);
  }

  private void undoDownTo(int size) {
    while (trail.size() > size) {
      int literal = trail.removeLast();
      rows.undo(literal);
      hugeRows.undo(literal);
    }
    watches.backtrack();
  }

  private void noteUse(int reason) {
    if (Reason.kind(reason) == Reason.CLAUSE) {
      clauses.noteUse(Reason.number(reason));
    } else if (Reason.kind(reason) == Reason.ROW) {
      rows.noteUse(Reason.number(reason));
    }
  }

  private void explain(int reason, int implied, IntList causes) {
    int known = causes.size();
    int number = Reason.number(reason);
    switch (Reason.kind(reason)) {
      case Reason.BINARY -> causes.add(number ^ 1);
      case Reason.ROW -> rows.explain(number, implied, causes);
      case Reason.HUGE_ROW -> {
        if (reason == Reason.BOUNDS) {
          integerRows.explain(implied, causes);
        } else {
          hugeRows.explain(number, implied, causes);
        }
      }
      default -> {
        for (int index = 0; index < arena.size(number); index++) {
          if (arena.literal(number, index) != implied) {
            causes.add(arena.literal(number, index) ^ 1);
          }
        }
      }
    }
    work += WORK_PER_CAUSE * (causes.size() - known + 1L);
  }
}
