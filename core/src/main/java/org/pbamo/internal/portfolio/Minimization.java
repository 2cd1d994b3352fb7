package org.pbamo.internal.portfolio;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.internal.shared.SearchSpace;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.SharedTree;

/**
 * The search for one cost's optimum: a warm start, and then a loop. It can be stopped anywhere, and
 * run again.
 */
final class Minimization implements AutoCloseable {
  private static final int MOST_REPAIRS = 10;

  private final SharedState shared;
  private final ModelFinder finder;
  private final Settings settings;
  private final SearchLoop.Factory loops;
  private @Nullable SearchLoop loop;
  private boolean hasRecalled;

  /** Whether it begins with a model, which is the best of an earlier level. */
  private final boolean beginsWithModel;

  Minimization(SharedState shared, Settings settings, SearchLoop.Factory loops) {
    this.shared = shared;
    this.settings = settings;
    this.loops = loops;
    beginsWithModel = shared.bounds().hasModel();
    finder = new ModelFinder(shared, settings);
  }

  /** With the subsolvers and the threads that its settings ask for. */
  static Minimization of(
      SearchSpace space, ObjectiveBounds bounds, Settings settings, SubSolverHistory history) {
    return new Minimization(
        new SharedState(space, bounds, settings.assumptions(), new SharedTree()),
        settings,
        (shared, finder) -> Portfolio.loop(shared, finder, settings.parameters(), history));
  }

  ObjectiveBounds bounds() {
    return shared.bounds();
  }

  long work() {
    return finder.clock().work();
  }

  /**
   * Returns when the gap is closed or there is enough, unless {@link WorkLimit.Stopped} ends it.
   */
  void run(Run run) {
    finder.clock().resume(run.call());
    shared.reportTo(run.progress());
    try {
      warmUp(run.start());
      if (run.goesOn(bounds())) {
        loop().run(run);
      }
    } finally {
      shared.reportTo(ProgressListener.NONE);
      finder.clock().pause();
    }
  }

  /** As {@link ModelFinder#survivesNewConstraints}. */
  boolean survivesNewConstraints(Call call) {
    shared.noteNewConstraints();
    return finder.survivesNewConstraints(call.deadline());
  }

  @Override
  public void close() {
    finder.close();
    shared.close();
  }

  private void warmUp(int[] start) {
    // With lasting bounds, an earlier proof could end the search before its final bound is in the
    // solver.
    if (!hasRecalled && !settings.lastingBounds()) {
      shared.recallLowerBound();
    }
    if (!bounds().isClosed()) {
      startFrom(start);
    }
    if (!hasRecalled && !beginsWithModel && !bounds().isClosed()) {
      finder.recallModel();
    }
    hasRecalled = true;
  }

  /**
   * Completes values for some variables. If they cannot all hold, those of the core are given up, a
   * few times.
   */
  private void startFrom(int[] start) {
    Arrays.stream(start).forEach(literal -> finder.solver().order().prefer(literal, 0));
    int[] kept = start;
    for (int repairs = 0; repairs <= MOST_REPAIRS && kept.length > 0; repairs++) {
      int[] core = finder.check(kept) == Answer.NO_MODEL ? finder.core(kept) : new int[0];
      // Giving up one at a time would keep more, but take a call for each.
      Set<Integer> givenUp = Arrays.stream(core).boxed().collect(Collectors.toSet());
      kept =
          givenUp.isEmpty()
              ? core
              : Arrays.stream(kept).filter(literal -> !givenUp.contains(literal)).toArray();
    }
  }

  private SearchLoop loop() {
    if (loop == null) {
      loop = loops.create(shared, finder);
      finder.preferCheapLiterals();
      if (finder.seed() != 0) {
        finder.solver().order().shuffle(finder.seed());
      }
    }
    return loop;
  }
}
