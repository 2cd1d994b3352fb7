package org.pbamo.internal.portfolio;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.internal.shared.Solution;
import org.pbamo.internal.shared.SubSolverTimers;
import org.pbamo.internal.store.Version;

/**
 * Finds the next models of an {@link Enumeration} without a whole search for each. Once a search
 * has proved that no model below some cost is left, any other model of that cost is the next, and
 * when there is none, any of the cost after it.
 *
 * <p>It pays only where such models are easy to find. So it works on credit, which it earns by
 * sparing searches.
 */
final class QuickEnumeration {
  private static final String NAME = "enumeration";

  /** A whole search counts for at least this, since much of its set-up is not counted as work. */
  private static final long LEAST_WORK_PER_SEARCH = 1_000_000;

  /** It earns one part in so many of each search that it has not spared. */
  private static final int WORK_PER_CREDIT = 32;

  private static final int MOST_SEARCHES_SAVED_UP = 16;

  private final Searches searches;
  private final Objective objective;
  private final Terms cost;
  private final int[] assumptions;

  /** All that it has found out rests on this version of the store. */
  private Version version;

  private final Predicate<int[]> isGiven;

  /** No model below this cost is left. It is −1 before the first search. */
  private long level = -1;

  private int[] latest = {};
  private @Nullable TiedModels tied;
  private long workPerSearch;
  private long credit = LEAST_WORK_PER_SEARCH;

  /**
   * Among the models of some searches, for as long as the assumptions are the same and no
   * constraint is removed.
   */
  QuickEnumeration(
      Searches searches,
      Objective objective,
      Terms cost,
      int[] assumptions,
      Predicate<int[]> isGiven) {
    this.searches = searches;
    this.objective = objective;
    this.cost = cost;
    this.assumptions = assumptions;
    this.isGiven = isGiven;
    version = searches.space().formula().store().version();
  }

  boolean isFor(Searches others, int[] otherAssumptions) {
    return searches.equals(others)
        && Arrays.equals(assumptions, otherAssumptions)
        && !searches.space().formula().store().hasLostAnyOf(version);
  }

  /**
   * Takes the model that a whole search has proved to be the next, by its distinguishing literals,
   * and the work that this took.
   */
  void noteSearch(Solution model, int[] literals, long work) {
    version = searches.space().formula().store().version();
    long value = objective.costOf(model).longValueExact();
    tied = value == level ? tied : null;
    level = value;
    latest = literals;
    workPerSearch = Math.max(LEAST_WORK_PER_SEARCH, work);
    earn(workPerSearch / WORK_PER_CREDIT);
  }

  /**
   * The outcome of the search for the next model, or null if that takes a whole search. It can be
   * stopped anywhere.
   *
   * @param greatest the greatest cost that is wanted
   */
  @Nullable ObjectiveBounds next(long greatest, Run run) {
    Call call = run.call();
    long before = call.work();
    searches.followStore();
    version = searches.space().formula().store().version();
    call.timers().switchTo(NAME);
    try {
      while (level >= 0 && level <= greatest && call.work() < before + credit) {
        if (tied == null) {
          tied =
              new TiedModels(
                  searches.space(), assumptions, cost, level, latest, isGiven, call::spend);
        }
        TiedModels.Outcome outcome =
            tied.next(
                call, before + credit, model -> objective.costOf(model).longValueExact() == level);
        if (outcome == TiedModels.Outcome.MODEL) {
          earn(workPerSearch);
          return closed(tied.model(), run.progress());
        }
        if (outcome == TiedModels.Outcome.EXHAUSTED) {
          level++;
          tied = null;
        }
      }
      return level > greatest ? closed(null, run.progress()) : null;
    } finally {
      credit -= call.work() - before;
      call.timers().switchTo(SubSolverTimers.SET_UP);
    }
  }

  private void earn(long work) {
    credit = Math.min(credit + work, Math.max(credit, MOST_SEARCHES_SAVED_UP * workPerSearch));
  }

  private ObjectiveBounds closed(@Nullable Solution model, ProgressListener progress) {
    ObjectiveBounds bounds = new ObjectiveBounds(objective, assumptions);
    if (model != null) {
      bounds.improve(model, progress);
    }
    bounds.refute(assumptions, progress);
    return bounds;
  }
}
