package org.pbamo.internal.groups;

import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;

/**
 * Finds mutexes by assuming a literal and propagating: whatever becomes false excludes it. Work is
 * counted in steps, not time, so that the same input gives the same groups.
 */
final class Prober {
  private static final long INITIAL_ALLOWANCE = 40_000_000;
  private static final long ALLOWANCE_PER_TERM = 300;
  private static final long STEPS_PER_PROBE = 20_000;

  /** Hears of a literal that the probed one excludes. */
  @FunctionalInterface
  interface Listener {
    void excludes(int literal, boolean byPlainRows);
  }

  private final VariableIndex index = new VariableIndex();
  private final Propagator propagator = new Propagator(index, Folding.NONE);
  private final WorkLimit workLimit;
  private long allowance = INITIAL_ALLOWANCE;

  Prober(WorkLimit workLimit) {
    this.workLimit = workLimit;
  }

  void add(Row row) {
    if (!propagator.hasConflict()) {
      propagator.add(row);
    }
  }

  /** Whether the plain rows force this literal. */
  boolean isForced(int literal) {
    int code = index.find(literal);
    return code != VariableIndex.ABSENT && propagator.isTrue(code);
  }

  /** Allows work in proportion to a sum, so that earlier sums cannot starve it entirely. */
  void allowFor(int terms) {
    allowance = Math.max(allowance, 0) + terms * ALLOWANCE_PER_TERM;
  }

  void probe(int literal, Listener listener) {
    int root = propagator.trailSize();
    if (assume(literal)) {
      for (int position = root + 1; position < propagator.trailSize(); position++) {
        listener.excludes(
            -index.literal(propagator.trailAt(position)),
            propagator.followsFromPlainRows(position));
      }
      retract(root);
    }
  }

  /** Whether the plain rows are seen to need one of these literals. */
  boolean needsOneOf(int[] literals) {
    int root = propagator.trailSize();
    if (!assume(Cnf.negated(literals))) {
      return false;
    }
    boolean refuted =
        propagator.hasConflict() && propagator.followsFromPlainRows(propagator.trailSize());
    retract(root);
    return refuted;
  }

  private boolean assume(int... literals) {
    workLimit.spend(STEPS_PER_PROBE / 8);
    if (allowance <= 0 || propagator.hasConflict()) {
      return false;
    }
    allowance += propagator.steps();
    for (int literal : literals) {
      propagator.assign(index.add(literal));
    }
    propagator.propagate(STEPS_PER_PROBE);
    return true;
  }

  private void retract(int root) {
    propagator.backtrack(root);
    allowance -= propagator.steps();
  }
}
