package org.pbamo.sat4j.internal.dropin;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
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
 * Two tiers that follow a store, and answer queries on it by a {@link TierSchedule}: SAT4J's own
 * solver for easy calls, and the library's search for hard ones.
 */
final class TieredSolver {
  private final ConstraintStore store;
  private final CallersVariables variables;
  private final NativeBudget nativeBudget;
  private final Parameters parameters;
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
  private @Nullable Query lastQuery;
  private TierSchedule schedule = new TierSchedule(0, 0, false, 0, 0);

  TieredSolver(
      ConstraintStore store,
      CallersVariables variables,
      long nativeBudget,
      Parameters parameters,
      Callbacks callbacks,
      DetachedConstraints detached) {
    this.store = store;
    this.variables = variables;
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

  /** Stores a constraint, and says if the native tier now finds a contradiction. */
  boolean addNow(ConstraintHandle handle) {
    store(handle);
    return nativeTier.addLatest();
  }

  /** Stores a constraint that needs no verdict. The native tier gets it when it is next used. */
  void addLater(ConstraintHandle handle) {
    store(handle);
    nativeTierLags = true;
  }

  /** Offers the native tier the constraints that it has not had. */
  void catchUp() {
    if (nativeTierLags) {
      nativeTier.addLatest();
      nativeTierLags = false;
    }
  }

  boolean wouldRefuse(Constraint bound) {
    return nativeTier.wouldRefuse(bound);
  }

  /** Null for a constraint that is not of this solver's making. */
  @Nullable ConstraintHandle handleOf(IConstr constraint) {
    return constraint instanceof ConstraintHandle own
        ? own
        : nativeTier.takeAddedOnTheFly(constraint);
  }

  /** The store must hold it. */
  void remove(ConstraintHandle handle) {
    nativeTier.remove(handle);
    store.remove(handle);
    countTerms(handle, -1);
    forecast.noteRemoval(handle);
    if (searchTier != null && !searchTier.search().optimizer().formula().followRemovals()) {
      discardSearchTier();
      forecast.expectMoreLike(
          handle, store.addedAfter(0).stream().map(ConstraintHandle.class::cast));
    }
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

  QueryResult answer(
      Query query,
      MovingBound movingBound,
      @Nullable Assignment lastModel,
      @Nullable ObjectiveFunction objective,
      BooleanSupplier mustStop) {
    followVariables();
    if (!query.tightens(lastQuery)
        && (searchTier == null || !searchTier.search().isSearchingFor(query))) {
      schedule = newSchedule(query);
    }
    lastQuery = query;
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
              ? runSearchSlice(query, lastModel, mustStop)
              : nativeTier.answer(
                  query,
                  null,
                  objective,
                  () -> nativeSliceIsOver.getAsBoolean() || mustStop.getAsBoolean());
    } while (result.answer() == Answer.OUT_OF_BUDGET && !mustStop.getAsBoolean());
    return result;
  }

  /** Read anew each time, since SAT4J's helpers go on filling an objective that they have set. */
  Sum sumOf(ObjectiveFunction objective) {
    return lastQuery != null && Vectors.isSum(objective, lastQuery.sum())
        ? lastQuery.sum()
        : Vectors.sum(objective);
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

  private TierSchedule newSchedule(Query query) {
    boolean mostlyClauses =
        !hasPbAmo && query.sum().size() == 0 && termsInSums * TierSchedule.MOSTLY_CLAUSES < terms;
    long unencoded = searchTier == null ? terms + query.sum().size() : 0;
    long searchWork = searchTier == null ? 0 : searchTier.work();
    return new TierSchedule(
        nativeBudget.next(searchWork), unencoded, mostlyClauses, nativeWork(), searchWork);
  }

  private QueryResult runSearchSlice(
      Query query, @Nullable Assignment lastModel, BooleanSupplier mustStop) {
    SearchTier tier = searchTier();
    try {
      QueryResult result = tier.answer(query, lastModel, schedule.searchUntil(), mustStop);
      if (tier.work() >= schedule.searchUntil()) {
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
}
