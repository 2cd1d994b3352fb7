package org.pbamo.internal.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.function.IntSupplier;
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
  /**
   * A removable constraint, by its places in the list of the constraints that are planned together.
   */
  private record Removable(Handle handle, int from, int to) {}

  private final ConstraintStore store;
  private final RootConstraints rootConstraints;
  private final Planner planner;
  private final PlanWriter writer;
  private final RemovableEncodings removables;
  private final Queue<ConstraintPlan> unwritten = new ArrayDeque<>();
  private final Queue<Runnable> unwrittenRemovables = new ArrayDeque<>();

  /** All constraints of this version have been planned. */
  private Version planned = Version.EMPTY;

  // What the calls whose constraints are not planned yet have asked for.
  private boolean detect;
  private boolean lazily;

  StoreEncoder(
      ConstraintStore store,
      RootConstraints rootConstraints,
      Planner planner,
      PlanWriter writer,
      RemovableEncodings removables) {
    this.store = store;
    this.rootConstraints = rootConstraints;
    this.planner = planner;
    this.writer = writer;
    this.removables = removables;
  }

  /** As {@link Formula#followRemovals}. */
  boolean followRemovals() {
    if (store.hasLostAnyOf(planned)) {
      planned = new Version(planned.number(), planned.size() - removables.dropRemoved(store));
    }
    return !store.hasLostAnyOf(planned);
  }

  /**
   * Finishes what a stopped call has left. That call has returned, so nothing is refused any more.
   */
  void finish() {
    encodeUpTo(store.version(), planner.lenient());
  }

  /** As {@link #finish}, for what someone else has added to the store. */
  void finishWith(boolean detectGroups, boolean encodeLazily) {
    detect |= detectGroups;
    lazily = encodeLazily;
    finish();
  }

  /** Stores and encodes constraints. If they are refused, the store is as it was. */
  void add(List<Handle> handles, boolean detectGroups, boolean encodeLazily) {
    Version before = store.version();
    handles.forEach(store::add);
    try {
      encodeAdded(before, detectGroups, encodeLazily);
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

  private boolean isBehind() {
    return !store.addedAfter(planned.number()).isEmpty();
  }

  private void encodeAdded(Version before, boolean detectGroups, boolean encodeLazily) {
    try {
      encodeUpTo(before, planner.lenient());
      detect |= detectGroups;
      lazily = encodeLazily;
      encodeUpTo(store.version(), planner);
    } catch (WorkLimit.Stopped stopped) {
      detect |= detectGroups && isBehind();
      lazily = encodeLazily;
      // This is the last chance to refuse, since the call that goes on with them may not.
      for (Handle handle : store.addedAfter(Math.max(before.number(), planned.number()))) {
        planner.checkWeights(handle.constraint().restated(writer.cnf()::newVariable));
      }
      throw stopped;
    }
  }

  private void encodeUpTo(Version version, Planner chosen) {
    write();
    List<Handle> added = store.addedBetween(planned.number(), version.number());
    List<Constraint> constraints = new ArrayList<>(added.size());
    List<Removable> removable = new ArrayList<>();
    IntSupplier newVariable = writer.cnf()::newVariable;
    for (Handle handle : added) {
      int from = constraints.size();
      constraints.addAll(handle.constraint().restated(newVariable));
      if (handle.isRemovable()) {
        removable.add(new Removable(handle, from, constraints.size()));
      }
    }
    if (!constraints.isEmpty() || detect) {
      plan(constraints, removable, chosen);
    }
    planned = version;
    write();
  }

  private void plan(List<Constraint> constraints, List<Removable> removable, Planner chosen) {
    BitSet guarded = new BitSet();
    removable.forEach(each -> guarded.set(each.from(), each.to()));
    RootConstraints.Mark before = rootConstraints.mark();
    List<ConstraintPlan> plans;
    try {
      if (detect) {
        rootConstraints.startDetecting();
      }
      plans = chosen.plan(constraints, guarded::get, lazily);
      detect = false;
    } catch (RuntimeException e) {
      rootConstraints.returnTo(before);
      throw e;
    }
    for (int at = guarded.nextClearBit(0); at < plans.size(); at = guarded.nextClearBit(at + 1)) {
      unwritten.add(plans.get(at));
    }
    removable.forEach(
        each ->
            unwrittenRemovables.add(
                removables.add(each.handle(), List.copyOf(plans.subList(each.from(), each.to())))));
  }

  private void write() {
    for (; !unwritten.isEmpty(); unwritten.remove()) {
      writer.write(unwritten.element(), Cnf.TRUE);
    }
    for (; !unwrittenRemovables.isEmpty(); unwrittenRemovables.remove()) {
      unwrittenRemovables.element().run();
    }
  }
}
