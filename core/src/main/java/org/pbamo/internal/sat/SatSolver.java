package org.pbamo.internal.sat;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An incremental SAT solver, as the search uses it: many calls under assumptions, each with a
 * budget of work. Constraints reach it through a sink of its own.
 */
public interface SatSolver {
  /**
   * Looks for a model in which the assumptions are true.
   *
   * @param budget about how much {@link #work} it may do
   * @param mustStop is asked now and then, and ends the call as if the budget were used up
   */
  Answer solve(int[] assumptions, long budget, BooleanSupplier mustStop);

  /**
   * As {@link #solve}, for assumptions that set all the caller's variables. Only the auxiliary
   * variables are left, and a sweep sets those with hardly a conflict.
   */
  default Answer complete(int[] assumptions, long budget, BooleanSupplier mustStop) {
    order().sweep(true);
    try {
      return solve(assumptions, budget, mustStop);
    } finally {
      order().sweep(false);
    }
  }

  /** As {@link #complete(int[], long, BooleanSupplier)}, for a model that was known to hold. */
  default Answer replay(int[] assumptions) {
    return complete(assumptions, 10 * workOfOneAssignment() + 50_000_000, () -> false);
  }

  /** After {@link Answer#MODEL}. */
  SatModel model();

  /** After {@link Answer#NO_MODEL}: assumptions that cannot all hold. */
  int[] core();

  /** Its decision heuristic, which lasts from call to call and takes hints. */
  Vsids order();

  /** False for a solver that may return a model which breaks an assumption. */
  default boolean honoursAssumptions() {
    return true;
  }

  /** Tells it that the calls from now on belong to another search than those before. */
  default void beginSearch() {}

  /**
   * Between calls, encodes the rows that were left unencoded and have since been in many conflicts.
   */
  void encodeBusyRows();

  /**
   * Reports the units and the short clauses of low glue that are learned from now on. Null ends
   * that.
   */
  void reportShortClausesTo(@Nullable Consumer<int[]> listener);

  /** The work so far, in ticks of a nanosecond or two. It is the same in every run. */
  long work();

  /** About the work of assigning every variable once, which a call needs to reach any model. */
  default long workOfOneAssignment() {
    return 150 * size();
  }

  /** The number of its constraints and variables together. */
  long size();

  long calls();

  long conflicts();

  /** The number of learned clauses that it holds now. */
  int learnedClauses();
}
