package org.pbamo.internal.portfolio;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.pbamo.internal.formula.ConstraintSink;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Deadline;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.store.Handle;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Constraint;

/**
 * What a {@code PbAmo} states its constraints to, and searches with: one of SAT4J's solvers, the
 * drop-in, or no solver of the caller's at all.
 */
public interface Backend {
  ConstraintSink constraints();

  /** Within a call: all the constraints that are in force, as they were stated. */
  default List<StoredConstraint> stated() {
    return constraints().store().addedAfter(0).stream().map(Handle::constraint).toList();
  }

  /** Reads the constraints that went straight into the solver, and detects groups from now on. */
  void detectGroups();

  /**
   * Comes before a search.
   *
   * @param needsGuards whether it needs assumptions of its own, unless bounds last
   * @throws IllegalArgumentException with the reason, if the solver cannot be trusted with it
   */
  default void checkUsable(Settings settings, boolean needsGuards) {}

  /** Throws if an objective's weights are too large for the solver. */
  void checkEncodable(Objective objective);

  /**
   * Runs a whole call of the user's that searches. The methods below are for the body of one.
   *
   * @param prepare registers the call's variables. It comes after the solver has begun to listen
   *     for {@code expireTimeout()}.
   */
  <T> T call(
      Deadline deadline, Settings settings, Supplier<Task> prepare, BiFunction<Task, Call, T> body);

  /** Encodes all that is new, and searches until the run ends. */
  ObjectiveBounds search(Task task, Settings settings, Run run);

  /** Adds constraints, other than {@code ≠}, over variables that the running search has. */
  default void addDuringSearch(List<Constraint> constraints) {
    constraints().add(constraints, false);
  }

  /** After the user's code has run, throws if that has changed the solver. */
  default void requireUntouched() {}

  /** Leaves the solver holding a search's best model, or none. */
  default void leaveBestModel(ObjectiveBounds bounds, Settings settings) {}
}
