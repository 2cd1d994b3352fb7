package org.pbamo.internal.presolve;

import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;

/**
 * Tries both values of each variable, and propagates (Savelsbergh, 1994). What follows from both is
 * fixed, and a literal that follows the variable either way is equivalent to it.
 */
final class Probing {
  // For each term of the rows: the steps in all, and those that may pass without a result.
  private static final long STEPS_PER_TERM = 100;
  private static final long IDLE_STEPS_PER_TERM = 10;

  private static final long STEPS_PER_PROBE = 20_000;

  private final Changes changes;
  private final Propagator propagator;

  /** For each code, one more than the last code that has implied it. */
  private final int[] impliedBy;

  private int rootSize;

  private Probing(CodedRows rows, Changes changes) {
    this.changes = changes;
    propagator = new Propagator(rows.index, Folding.NONE);
    impliedBy = new int[rows.codeCount()];
  }

  static void find(CodedRows rows, Changes changes, WorkLimit workLimit) {
    Probing probing = new Probing(rows, changes);
    Propagator propagator = probing.propagator;
    for (int row = 0; row < rows.size(); row++) {
      propagator.add(rows.row(row));
      workLimit.spend(100L * rows.codes(row).length);
    }

    probing.settle();
    long stepsAtLastResult = propagator.steps();
    for (int code = 0; !propagator.hasConflict() && code < rows.codeCount(); code += 2) {
      long before = propagator.steps();
      if (before > STEPS_PER_TERM * rows.termCount()
          || before - stepsAtLastResult > IDLE_STEPS_PER_TERM * rows.termCount()) {
        break;
      }
      if (changes.isFree(code) && !propagator.isAssigned(code)) {
        int results = changes.count();
        probing.probe(code);
        stepsAtLastResult = changes.count() > results ? propagator.steps() : stepsAtLastResult;
        workLimit.spend(100 + 6 * (propagator.steps() - before));
      }
    }
    if (propagator.hasConflict()) {
      changes.add(Row.CONTRADICTION);
    }
  }

  /** Propagates what is known to be true, and fixes it. */
  private void settle() {
    propagator.propagate(Long.MAX_VALUE);
    for (; rootSize < propagator.trailSize(); rootSize++) {
      if (changes.isFree(propagator.trailAt(rootSize))) {
        changes.fix(propagator.trailAt(rootSize));
      }
    }
  }

  private void probe(int code) {
    IntList forced = new IntList();
    if (!assume(code)) {
      forced.add(code ^ 1);
    } else {
      for (int position = rootSize + 1; position < propagator.trailSize(); position++) {
        impliedBy[propagator.trailAt(position)] = code + 1;
      }
      if (assume(code ^ 1)) {
        compareWithOtherValue(code, forced);
      } else {
        forced.add(code);
      }
    }
    propagator.backtrack(rootSize);
    while (!forced.isEmpty()) {
      propagator.assign(forced.removeLast());
    }
    settle();
  }

  private void compareWithOtherValue(int code, IntList forced) {
    for (int position = rootSize + 1; position < propagator.trailSize(); position++) {
      int implied = propagator.trailAt(position);
      if (impliedBy[implied] == code + 1) {
        forced.add(implied);
      } else if (impliedBy[implied ^ 1] == code + 1 && changes.isFree(implied)) {
        changes.replace(implied, code ^ 1);
      }
    }
  }

  private boolean assume(int code) {
    propagator.backtrack(rootSize);
    propagator.assign(code);
    return propagator.propagate(STEPS_PER_PROBE);
  }
}
