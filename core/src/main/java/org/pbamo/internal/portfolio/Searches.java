package org.pbamo.internal.portfolio;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.formula.LastingBound;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.internal.shared.SearchSpace;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.Solution;
import org.pbamo.internal.store.Version;

/**
 * The searches in one space, one after another. A search that ends with its gap open is kept, and
 * goes on if a later call asks the same. One search for an optimum is kept, and one for any model.
 */
public final class Searches implements AutoCloseable {
  /** A stopped search is dropped after so many searches of the other kind. */
  private static final int PATIENCE = 8;

  private static final class Kept {
    final LexicographicSearch search;
    Version version = Version.EMPTY;
    int idleSearches;

    Kept(LexicographicSearch search) {
      this.search = search;
    }
  }

  /** By whether their objective is constant. */
  private final Map<Boolean, Kept> kept = new HashMap<>();

  private final Map<Boolean, SubSolverHistory> histories =
      Map.of(false, new SubSolverHistory(), true, new SubSolverHistory());
  private final SearchSpace space;

  Searches(SearchSpace space) {
    this.space = space;
  }

  SearchSpace space() {
    return space;
  }

  /** Searches until the gap is closed, there is enough, or the call's deadline has passed. */
  public ObjectiveBounds minimize(Objective objective, Settings settings, Run run) {
    Row step = objective.isConstant() ? boundOfLinearSearch(settings) : null;
    if (step == null) {
      return search(objective, settings, run);
    }
    // The solver enforces the bound, so the query needs no limit.
    Query query = new Query(settings.assumptions(), Linear.of(step.terms()).toSum(), null);
    ObjectiveBounds known =
        searchUntilAnswered(query, Objective.minimizing(List.of(query.sum())), settings, run);
    return query.outcomeOf(known, objective, run.progress());
  }

  /**
   * Minimises a query's sum until the query is answered. The steps of a caller's own linear search
   * are then pauses in one search for the optimum, with its relaxation and its cores.
   */
  ObjectiveBounds searchUntilAnswered(Query query, Objective sum, Settings settings, Run run) {
    ObjectiveBounds open = new ObjectiveBounds(Objective.ANY_MODEL, query.assumptions());
    return search(
        sum,
        settings.assuming(query.assumptions()),
        new Run(
            run.call(),
            ProgressListener.NONE,
            run.start(),
            known -> query.isAnsweredBy(known) || run.enough().test(open)));
  }

  /** Takes all that was written for its searches out of the solver. */
  @Override
  public void close() {
    dropAll();
    space.close();
  }

  /** Drops what may rest on a constraint that has been removed. */
  void followStore() {
    if (space.hasLostConstraints()) {
      dropAll();
    }
    space.followStore();
  }

  /** The bound that was tightened last, if that has ruled out the last model. */
  private @Nullable Row boundOfLinearSearch(Settings settings) {
    List<LastingBound> bounds = space.formula().lastingBounds();
    Solution last = space.latestModel();
    if (bounds.isEmpty()
        || last == null
        || settings.parameters().kind() != Parameters.Kind.ALTERNATING
        || !space.solver().honoursAssumptions()) {
      return null;
    }
    Row latest = bounds.get(bounds.size() - 1).row();
    return latest.holdsIn(last) ? null : latest;
  }

  private ObjectiveBounds search(Objective objective, Settings settings, Run run) {
    followStore();
    boolean slot = objective.isConstant();
    Kept other = kept.get(!slot);
    if (other != null && ++other.idleSearches > PATIENCE) {
      drop(!slot);
    }
    if (!run.call().runUntilStopped(() -> resumeOrBegin(objective, settings, run.call()))) {
      return new ObjectiveBounds(objective, settings.assumptions());
    }
    Kept current = Objects.requireNonNull(kept.get(slot));
    LexicographicSearch search = current.search;
    boolean resumable = false;
    try {
      run.call().runUntilStopped(() -> search.run(run));
      // This includes its own lasting bounds, which it need not check its model against.
      current.version = space.formula().store().version();
      resumable = true;
    } finally {
      if (!resumable) {
        dropAll();
        space.forget();
      } else if (search.bounds().isClosed()) {
        drop(slot);
      }
    }
    return search.bounds();
  }

  private void resumeOrBegin(Objective objective, Settings settings, Call call) {
    space.formula().useLateGroups();
    Kept last = kept.get(objective.isConstant());
    if (last == null
        || !last.search.isFor(objective, settings)
        || (space.formula().store().hasGainedSince(last.version)
            && !last.search.survivesNewConstraints(call))) {
      drop(objective.isConstant());
      space.solver().beginSearch();
      last =
          new Kept(
              new LexicographicSearch(
                  space,
                  objective,
                  settings,
                  Objects.requireNonNull(histories.get(objective.isConstant()))));
      kept.put(objective.isConstant(), last);
    }

    last.idleSearches = 0;
  }

  private void dropAll() {
    drop(true);
    drop(false);
  }

  private void drop(boolean slot) {
    Kept dropped = kept.remove(slot);
    if (dropped != null) {
      dropped.search.close();
    }
  }
}
