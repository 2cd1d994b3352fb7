package org.pbamo.sat4j.internal.dropin;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.portfolio.Query;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.bridge.DetachedConstraints;
import org.pbamo.sat4j.internal.bridge.Vectors;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.specs.IConstr;

/**
 * The caller's variables and constraints, as they stand after each addition and removal. The steps
 * of a linear search are kept apart from the store, as a {@link MovingBound}.
 */
final class CallersProblem {
  private final CallersVariables variables = new CallersVariables();
  private final ConstraintStore store = new ConstraintStore();
  private final TieredSolver tiers;
  private @Nullable RefusedConstraint refused;
  private MovingBound movingBound = new MovingBound(Sum.count());

  /**
   * It stays when later calls find none, since the next bound of a linear search follows from it.
   */
  private @Nullable Assignment lastModel;

  CallersProblem(
      long nativeBudget, Parameters parameters, Callbacks callbacks, DetachedConstraints detached) {
    tiers = new TieredSolver(store, variables, nativeBudget, parameters, callbacks, detached);
  }

  TieredSolver tiers() {
    return tiers;
  }

  ConstraintStore store() {
    return store;
  }

  CallersVariables variables() {
    return variables;
  }

  @Nullable Assignment lastModel() {
    return lastModel;
  }

  /** Takes these true variables for the last model. */
  Assignment takeModel(BitSet isTrue) {
    lastModel = variables.assignment(isTrue);
    return lastModel;
  }

  /** Takes a constraint, and says if that is what makes the constraints contradictory. */
  boolean add(ConstraintHandle handle, @Nullable ObjectiveFunction objective) {
    // A contradiction among earlier constraints is not to be blamed on this one.
    tiers.catchUp();
    if (refused != null && refused.lapsesFor(handle)) {
      refused.handles().forEach(this::remove);
      refused = null;
    }
    if (lastModel != null && !handle.isHalf) {
      Constraint bound = handle.asAtMost();
      if (bound != null && isStepOfLinearSearch(bound, lastModel, objective)) {
        track(bound.sum()).add(handle, bound.bound());
        return tiers.wouldRefuse(bound);
      }
    }
    return tiers.addNow(handle);
  }

  /** Takes a bound from a {@code PbAmo}, with the looser one on the same sum if there is one. */
  void tighten(@Nullable ConstraintHandle looser, ConstraintHandle tighter) {
    Constraint bound = Objects.requireNonNull(tighter.asAtMost());
    if (lastModel != null && (bound.sum().equals(movingBound.sum()) || !bound.holdsIn(lastModel))) {
      track(bound.sum()).add(tighter, bound.bound());
    } else {
      tiers.addLater(tighter);
    }
    // Once the search has encoded the looser one, its removal would cost more than it saves.
    if (looser != null && !movingBound.remove(looser) && !tiers.hasEncoded()) {
      remove(looser);
    }
  }

  /** Makes the moving bound a plain constraint, for a search that minimises another sum. */
  void storeMovingBound() {
    movingBound.handles().forEach(tiers::addLater);
    movingBound = new MovingBound(Sum.count());
  }

  /** Keeps constraints that the caller gets no handle for, until a search from below moves on. */
  void keepRefused(List<ConstraintHandle> handles) {
    refused = new RefusedConstraint(handles);
  }

  /** Says if the constraint was here. */
  boolean remove(IConstr constraint) {
    ConstraintHandle handle = tiers.handleOf(constraint);
    if (handle == null || !store.holds(handle)) {
      return handle != null && movingBound.remove(handle);
    }
    tiers.remove(handle);
    return true;
  }

  /** After a model, that is the {@link #lastModel}. */
  QueryResult solve(
      int[] assumptions, @Nullable ObjectiveFunction objective, BooleanSupplier mustStop) {
    QueryResult result =
        tiers.answer(query(assumptions, objective), movingBound, lastModel, objective, mustStop);
    if (result.answer() == Answer.MODEL) {
      takeModel(result.model());
    }
    return result;
  }

  /** What a call asks, given the moving bound. */
  Query query(int[] assumptions, @Nullable ObjectiveFunction objective) {
    return movingBound.limit() != null
        ? new Query(assumptions, movingBound.sum(), movingBound.limit())
        : new Query(assumptions, objective == null ? Sum.count() : tiers.sumOf(objective), null);
  }

  Stream<ConstraintHandle> constraints() {
    return Stream.concat(
        store.addedAfter(0).stream().map(ConstraintHandle.class::cast),
        movingBound.handles().stream());
  }

  int constraintCount() {
    return store.size() + movingBound.handles().size();
  }

  /** A bound on the objective or on the tracked sum, or one that the last model just misses. */
  private boolean isStepOfLinearSearch(
      Constraint bound, Assignment model, @Nullable ObjectiveFunction objective) {
    Sum sum = bound.sum();
    return sum.equals(movingBound.sum())
        || sum.exactValueIn(model).subtract(bound.bound()).equals(BigInteger.ONE)
        || (objective != null && Vectors.isSum(objective, sum));
  }

  /** One sum is tracked at a time. The bounds on the one before become plain constraints. */
  private MovingBound track(Sum sum) {
    if (!sum.equals(movingBound.sum())) {
      storeMovingBound();
      movingBound = new MovingBound(sum);
    }
    return movingBound;
  }
}
