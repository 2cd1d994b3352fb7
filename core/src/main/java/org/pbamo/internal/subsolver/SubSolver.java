package org.pbamo.internal.subsolver;

import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.shared.SharedState;

/**
 * One method of narrowing the gap. It works in time slices, and learns of the others' results
 * through the {@link SharedState} alone.
 *
 * <p>Any write to the SAT solver and any report of work may throw {@link WorkLimit.Stopped}. A
 * subsolver must be able to go on after that.
 */
public interface SubSolver {
  /** The name of the subsolvers that search a branch-and-cut tree. */
  String BRANCHING = "branching";

  /** What the statistics call it. */
  String name();

  /** Goes on for about as long as the slice lasts. */
  void run(TimeSlice slice);

  /**
   * Its claim on the time just now, by the table of {@link Shares}. It is 0 if it has nothing to
   * do.
   */
  double share();

  /**
   * The work that its next slice must do before it can search. The scheduler lets it save up for
   * that.
   */
  default long setUpWork() {
    return 0;
  }

  /** The shortest slice in which it can get anywhere. */
  default long leastWork() {
    return 0;
  }

  /** Whether it has just become far more promising, and so should have the next slice. */
  default boolean isUrgent() {
    return false;
  }

  /** Whether it runs the others' methods of proof on an easier form of the problem. */
  default boolean takesOverProof() {
    return false;
  }

  /** Whether it only looks for models, and never proves a bound. */
  default boolean isHeuristic() {
    return false;
  }
}
