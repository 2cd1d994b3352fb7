package org.pbamo.internal.formula;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.internal.rows.Inequality;

/** What a sink offers beyond clauses when it is a live solver. */
public interface SolverSink extends ClauseSink {
  /** Who owns which of its variables. */
  Variables variables();

  /** The one guard of all the formulas that write into this solver. */
  CallGuard callGuard();

  /** Throws if the solver has been put in a state in which clauses would be misunderstood. */
  void checkState();

  /**
   * Throws unless the heap has room for the solver with all the variables up to this one in use.
   * They are about to come.
   */
  void requireRoomForVariables(int count);

  /** About how many more clauses the heap has room for. */
  long roomForClauses();

  /** Rises with each constraint that is seen to reach the solver in another way. */
  default long outsideAdditions() {
    return 0;
  }

  /** Whether {@link #addInequality} works. */
  boolean propagatesInequalities();

  /**
   * Leaves an inequality to the solver's own propagation.
   *
   * @param encode writes its encoding, should a search find it often in conflicts
   */
  void addInequality(Inequality inequality, @Nullable Runnable encode);

  /** Whether the user's sums may be left to it until their encodings pay. */
  default boolean defersEncodings() {
    return false;
  }

  /** A new auxiliary variable that will be released. */
  int newTemporary();

  /** Throws, with the reason, if constraints cannot be removed from this solver. */
  default void checkRemovable() {}

  /**
   * Takes a temporary variable for the activation literal of a removable constraint, which occurs
   * only negated. Searches assume it. A solver that the caller can call too must make it true in
   * those calls.
   */
  default void activate(int literal) {}

  /** Ends an {@link #activate activation} for good. The variable will be released later. */
  default void deactivate(int literal) {}

  /** Removes every clause, learned or not, that mentions one of these auxiliary variables. */
  void release(BitSet auxiliaries);
}
