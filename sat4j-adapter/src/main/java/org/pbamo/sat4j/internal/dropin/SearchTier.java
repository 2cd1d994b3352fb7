package org.pbamo.sat4j.internal.dropin;

import java.util.BitSet;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.portfolio.Query;
import org.pbamo.internal.portfolio.Run;
import org.pbamo.internal.portfolio.StoreSearch;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Deadline;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.Solution;

/** Our search on the drop-in's store, in slices of work. */
final class SearchTier {
  private final StoreSearch search;
  private final Parameters parameters;

  /** The true variables of the last model that it has found, or been told of. */
  private @Nullable BitSet lastSeen;

  private long work;
  private long workElsewhere;
  private @Nullable Call running;

  SearchTier(StoreSearch search, Parameters parameters) {
    this.search = search;
    this.parameters = parameters;
  }

  StoreSearch search() {
    return search;
  }

  /** Its work so far, in steps of a nanosecond or two. */
  long work() {
    return work;
  }

  /**
   * Answers, unless its work reaches a mark first or it has nothing to offer. The last model, if
   * there is one, is where it starts.
   */
  QueryResult answer(
      Query query, @Nullable Assignment lastModel, long until, BooleanSupplier mustStop) {
    int[] start =
        lastModel == null || lastModel.isTrue().equals(lastSeen)
            ? new int[0]
            : lastModel.allLiterals();
    lastSeen = lastModel == null ? lastSeen : lastModel.isTrue();
    Call call = search.optimizer().call(new Deadline(null, mustStop));
    Run run = new Run(call, ProgressListener.NONE, start, any -> work + call.work() >= until);
    running = call;
    try {
      return resultOf(
          search.answer(
              query,
              Objective.ANY_MODEL,
              new Settings(parameters, query.assumptions(), false),
              run));
    } finally {
      running = null;
      work += call.work();
      workElsewhere += call.workElsewhere();
    }
  }

  /**
   * The relaxation and local search have no conflicts, so their work is converted into conflicts.
   */
  long conflicts() {
    return search.solver().conflicts()
        + (workElsewhere + (running == null ? 0 : running.workElsewhere()))
            / Parameters.WORK_PER_CONFLICT;
  }

  Map<String, Number> statistics() {
    return Map.of(
        "conflicts", search.solver().conflicts(), "decisions", search.solver().decisions());
  }

  private QueryResult resultOf(ObjectiveBounds outcome) {
    Solution model = outcome.best();
    if (model == null) {
      return outcome.isRefuted()
          ? QueryResult.refuting(outcome.failedAssumptions())
          : QueryResult.unknown();
    }
    // The auxiliary variables are cleared from this very set when it becomes the last model.
    lastSeen = (BitSet) model.assignment().isTrue().clone();
    return QueryResult.of(lastSeen);
  }
}
