package org.pbamo.internal.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.groups.RootConstraints;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.internal.store.Handle;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.internal.store.Version;
import org.pbamo.model.Constraint;

/**
 * Keeps a sink up to date with a {@link ConstraintStore}. The constraints that are new are planned
 * together, so that each can use the others' groups, and only then written. Either step may be
 * stopped, and the next call goes on with it.
 */
final class StoreEncoder {
  private final ConstraintStore store;

  private final RootConstraints rootConstraints;
  private final Planner planner;
  private final PlanWriter writer;
  private final Queue<ConstraintPlan> unwritten = new ArrayDeque<>();

  /** All constraints of this version have been planned. */
  private Version planned = Version.EMPTY;

  // What the calls whose constraints are not planned yet have asked for.
  private boolean detect;
  private boolean lazily;

  StoreEncoder(
      ConstraintStore store, RootConstraints rootConstraints, Planner planner, PlanWriter writer) {
    this.store = store;

    this.rootConstraints = rootConstraints;
    this.planner = planner;
    this.writer = writer;
  }

  /** Whether a constraint that it has planned is gone from the store. */
  boolean isStale() {
    return store.hasLostAnyOf(planned);
  }

  /** Whether the store has constraints that it has not planned. */
  private boolean isBehind() {
    return !store.addedAfter(planned.number()).isEmpty();
  }

  /**
   * Finishes what a stopped call has left. That call has returned, so nothing is refused any more.
   */
  void finish() {
    encodeUpTo(store.version(), planner.lenient());
  }

  /** Encodes what the store has gained, or throws before writing any of that. */
  void encodeNew(boolean detectGroups, boolean encodeLazily) {
    detect |= detectGroups;
    lazily = encodeLazily;
    encodeUpTo(store.version(), planner);
  }

  /** Stores and encodes constraints. If they are refused, the store is as it was. */
  void add(List<Constraint> constraints, boolean detectGroups, boolean encodeLazily) {
    Version before = store.version();
    List<Handle> handles =
        constraints.stream()
            .map(each -> new Handle(new StoredConstraint.Comparison(each)))
            .toList();
    handles.forEach(store::add);
    try {
      try {
        encodeUpTo(before, planner.lenient());
        encodeNew(detectGroups, encodeLazily);
      } catch (WorkLimit.Stopped stopped) {
        detect |= detectGroups && isBehind();
        lazily = encodeLazily;
        // This is the last chance to refuse, since the call that goes on with them may not.
        planner.checkWeights(isBehind() ? constraints : List.of());
        throw stopped;
      }
    } catch (RuntimeException failure) {
      if (!(failure instanceof WorkLimit.Stopped) && planned.number() <= before.number()) {
        handles.forEach(store::remove);
        detect &= isBehind();
      }
      throw failure;
    }
  }

  /** Once it has finished, stores a constraint that the sink enforces already. */
  Handle record(Constraint constraint) {
    Handle handle = new Handle(new StoredConstraint.Comparison(constraint));
    store.add(handle);
    planned = store.version();
    return handle;
  }

  /** Once it has finished, empties the store, for a sink that never returns a model to check. */
  void discardConstraints() {
    store.addedAfter(0).forEach(store::remove);
    planned = store.version();
  }

  private void encodeUpTo(Version version, Planner chosen) {
    write();
    List<Constraint> constraints = new ArrayList<>();
    for (Handle handle : store.addedAfter(planned.number())) {
      if (handle.number() <= version.number()) {
        constraints.addAll(handle.constraint().restated(writer.cnf()::newVariable));
      }
    }
    if (!constraints.isEmpty() || detect) {
      plan(constraints, chosen);
    }
    planned = version;
    write();
  }

  private void plan(List<Constraint> constraints, Planner chosen) {
    RootConstraints.Mark before = rootConstraints.mark();
    try {
      if (detect) {
        rootConstraints.startDetecting();
      }
      unwritten.addAll(chosen.plan(constraints, lazily));
      detect = false;
    } catch (RuntimeException e) {
      rootConstraints.returnTo(before);
      throw e;
    }
  }

  private void write() {
    for (; !unwritten.isEmpty(); unwritten.remove()) {
      writer.write(unwritten.element(), Cnf.TRUE);
    }
  }
}
