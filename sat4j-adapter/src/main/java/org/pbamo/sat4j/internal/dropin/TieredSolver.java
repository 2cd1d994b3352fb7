package org.pbamo.sat4j.internal.dropin;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.portfolio.Query;
import org.pbamo.internal.portfolio.StoreSearch;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.bridge.DetachedConstraints;
import org.pbamo.sat4j.internal.bridge.Vectors;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.specs.IConstr;

/**
 * The store of the caller's constraints, and two tiers that answer queries on it by a {@link
 * TierSchedule}.
 */
final class TieredSolver {

  private final NativeBudget nativeBudget;
  private final Parameters parameters;
  private final CallersVariables variables = new CallersVariables();
  private final ConstraintStore store = new ConstraintStore();
  private final RetiredStatistics retired = new RetiredStatistics();
  private final RemovalForecast forecast = new RemovalForecast();
  private final NativeTier nativeTier;
  private final Callbacks callbacks;
  private @Nullable SearchTier searchTier;
  private EncodingOptions options = EncodingOptions.defaults();
  private boolean hasPbAmo;
  private boolean tooLargeToEncode;

  /** Whether the store has constraints that the native tier has not been offered. */
  private boolean nativeTierLags;

  // The terms of the stored constraints: all of them, and those that are in no clause.
  private long terms;
  private long termsInSums;
  private @Nullable RefusedConstraint refused;
  private MovingBound movingBound = new MovingBound(Sum.count());
  private @Nullable Query lastQuery;
  private TierSchedule schedule = new TierSchedule(0, 0, false, 0, 0);

  /**
   * It stays when later calls find none, since the next bound of a linear search follows from it.
   */
  private @Nullable Assignment lastModel;

  TieredSolver(
      long nativeBudget, Parameters parameters, Callbacks callbacks, DetachedConstraints detached) {
    this.callbacks = callbacks;
    nativeTier =
        new NativeTier(
            store,
            variables,
            retired,
            callbacks,
            added -> store(new ConstraintHandle(new StoredConstraint.Comparison(added), detached)));
    this.parameters = parameters;
    this.nativeBudget = new NativeBudget(nativeBudget);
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
    if (nativeTierLags) {
      // A contradiction among those is not to be blamed on this constraint.
      nativeTier.addLatest();
      nativeTierLags = false;
    }
    if (refused != null && refused.lapsesFor(handle)) {
      refused.handles().forEach(this::remove);
      refused = null;
    }
    if (lastModel != null && !handle.isHalf) {
      Constraint bound = handle.asAtMost();
      if (bound != null && isStepOfLinearSearch(bound, lastModel, objective)) {
        track(bound.sum()).add(handle, bound.bound());
        return nativeTier.wouldRefuse(bound);
      }
    }
    store(handle);
    return nativeTier.addLatest();
  }

  /**
   * Takes a constraint that needs no verdict, so the native tier gets it only when it is next used.
   */
  void state(ConstraintHandle handle) {
    store(handle);
    nativeTierLags = true;
  }

  /** Takes a bound from a {@code PbAmo}, with the looser one on the same sum if there is one. */
  void tighten(@Nullable ConstraintHandle looser, ConstraintHandle tighter) {
    Constraint bound = Objects.requireNonNull(tighter.asAtMost());
    if (lastModel != null && (bound.sum().equals(movingBound.sum()) || !bound.holdsIn(lastModel))) {
      track(bound.sum()).add(tighter, bound.bound());
    } else {
      state(tighter);
    }
    // Once the search has encoded the looser one, its removal would cost more than it saves.
    if (looser != null && !movingBound.remove(looser) && searchTier == null) {
      remove(looser);
    }
  }

  /** Makes the moving bound a plain constraint, for a search that minimises another sum. */
  void storeMovingBound() {
    movingBound.handles().forEach(this::state);
    movingBound = new MovingBound(Sum.count());
  }

  /** Sets the options of the search tier, which starts over if they are others. */
  void encodeWith(EncodingOptions wanted) {
    hasPbAmo = true;
    if (!wanted.equals(options) && searchTier != null) {
      discardSearchTier();
    }
    options = wanted;
    nativeBudget.favourSearch();
  }

  /** The search of the store, over all the variables that are in use. */
  StoreSearch search() {
    return searchTier().search();
  }

  /** Keeps constraints that the caller gets no handle for, until a search from below moves on. */
  void keepRefused(List<ConstraintHandle> handles) {
    refused = new RefusedConstraint(handles);
  }

  /** Says if the constraint was here. */
  boolean remove(IConstr constraint) {
    ConstraintHandle handle =
        constraint instanceof ConstraintHandle own ? own : nativeTier.takeAddedOnTheFly(constraint);
    if (handle == null || !store.holds(handle)) {
      return handle != null && movingBound.remove(handle);
    }
    nativeTier.remove(handle);
    store.remove(handle);
    countTerms(handle, -1);
    forecast.noteRemoval(handle);
    if (searchTier != null && !searchTier.search().optimizer().formula().followRemovals()) {
      discardSearchTier();
      forecast.expectMoreLike(
          handle, store.addedAfter(0).stream().map(ConstraintHandle.class::cast));
    }

    return true;
  }

  /** After a model, that is the {@link #lastModel}. */
  QueryResult solve(
      int[] assumptions, @Nullable ObjectiveFunction objective, BooleanSupplier mustStop) {
    followVariables();
    Query query = query(assumptions, objective);
    if (!query.tightens(lastQuery)
        && (searchTier == null || !searchTier.search().isSearchingFor(query))) {
      schedule = newSchedule(query);
    }
    lastQuery = query;
    QueryResult result = answer(query, objective, mustStop);
    if (result.answer() == Answer.MODEL) {
      takeModel(result.model());
    }
    return result;
  }

  Stream<ConstraintHandle> constraints() {
    return Stream.concat(
        store.addedAfter(0).stream().map(ConstraintHandle.class::cast),
        movingBound.handles().stream());
  }

  int constraintCount() {
    return store.size() + movingBound.handles().size();
  }

  boolean hasEncoded() {
    return searchTier != null;
  }

  void clearLearnedClauses() {
    nativeTier.clearLearnedClauses();
  }

  long conflicts() {
    return retired.conflicts()
        + nativeTier.conflicts()
        + (searchTier == null ? 0 : searchTier.conflicts());
  }

  Map<String, Number> statistics() {
    return retired.plus(
        List.of(nativeTier.statistics(), searchTier == null ? Map.of() : searchTier.statistics()));
  }

  private ConstraintHandle store(ConstraintHandle handle) {
    forecast.noteAddition(handle);
    store.add(handle);
    countTerms(handle, 1);
    return handle;
  }

  private void countTerms(ConstraintHandle handle, int sign) {
    long size = (long) sign * handle.constraint().size();
    if (handle.constraint() instanceof StoredConstraint.Comparison comparison) {
      // The halves of an equality have the same terms, which count once.
      size = handle.isHalf && comparison.constraint().relation() == Relation.AT_LEAST ? 0 : size;
      termsInSums += size;
    }
    terms += size;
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

  /** What a call asks, given the moving bound. */
  Query query(int[] assumptions, @Nullable ObjectiveFunction objective) {
    return movingBound.limit() != null
        ? new Query(assumptions, movingBound.sum(), movingBound.limit())
        : new Query(assumptions, objective == null ? Sum.count() : sumOf(objective), null);
  }

  private TierSchedule newSchedule(Query query) {
    boolean mostlyClauses =
        !hasPbAmo && query.sum().size() == 0 && termsInSums * TierSchedule.MOSTLY_CLAUSES < terms;
    long unencoded = searchTier == null ? terms + query.sum().size() : 0;
    long searchWork = searchTier == null ? 0 : searchTier.work();
    return new TierSchedule(
        nativeBudget.next(searchWork), unencoded, mostlyClauses, nativeWork(), searchWork);
  }

  private QueryResult answer(
      Query query, @Nullable ObjectiveFunction objective, BooleanSupplier mustStop) {
    // A listener would hear of our variables, and clauses alone leave nothing to encode.
    boolean hasSums = termsInSums + query.sum().size() > 0;
    if (callbacks.isListening()
        || tooLargeToEncode
        || !hasSums
        || !StoreSearch.fits(variables.highest())) {
      ConstraintHandle bound = callbacks.isListening() ? movingBound.tightestHandle() : null;
      return nativeTier.answer(query, bound, objective, mustStop);
    }
    BooleanSupplier nativeSliceIsOver = () -> nativeWork() >= schedule.nativeUntil();
    QueryResult result;
    do {
      result =
          nativeSliceIsOver.getAsBoolean()
              ? runSearchSlice(query, mustStop)
              : nativeTier.answer(
                  query,
                  null,
                  objective,
                  () -> nativeSliceIsOver.getAsBoolean() || mustStop.getAsBoolean());
    } while (result.answer() == Answer.OUT_OF_BUDGET && !mustStop.getAsBoolean());
    return result;
  }

  private QueryResult runSearchSlice(Query query, BooleanSupplier mustStop) {
    SearchTier tier = searchTier();
    try {
      QueryResult result = tier.answer(query, lastModel, schedule.searchUntil(), mustStop);
      if (tier.hasNothingToOffer()) {
        schedule.leaveToNative();
      } else if (tier.work() >= schedule.searchUntil()) {
        schedule.next();
      }
      return result;
    } catch (EncodingTooLargeException e) {
      discardSearchTier();
      tooLargeToEncode = true;
      schedule.leaveToNative();
      return QueryResult.unknown();
    }
  }

  private SearchTier searchTier() {
    followVariables();
    if (searchTier == null) {
      searchTier =
          new SearchTier(
              new StoreSearch(store, options, variables.own(), variables.highest()), parameters);
      forecast.noteSearch();
    }
    return searchTier;
  }

  private void followVariables() {
    if (searchTier != null && !searchTier.search().follow(variables.own(), variables.highest())) {
      discardSearchTier();
    }
  }

  private long nativeWork() {
    return retired.nativeWork() + nativeTier.work();
  }

  private void discardSearchTier() {
    SearchTier old = Objects.requireNonNull(searchTier);
    retired.add(old.statistics(), old.conflicts(), 0);
    searchTier = null;
    lastQuery = null;
  }

  /** Read anew each time, since SAT4J's helpers go on filling an objective that they have set. */
  private Sum sumOf(ObjectiveFunction objective) {
    return lastQuery != null && Vectors.isSum(objective, lastQuery.sum())
        ? lastQuery.sum()
        : Vectors.sum(objective);
  }
}
