package org.pbamo.internal.portfolio;

import org.jspecify.annotations.Nullable;
import org.pbamo.internal.presolve.Presolver;
import org.pbamo.internal.presolve.ReducedProblem;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.SubSolverTimers;

/**
 * Runs another loop until the search has turned out hard, and then presolves the rows. If little is
 * left of them, a {@link PresolvedSearch} takes over.
 */
final class PresolvingLoop implements SearchLoop {
  private static final long MOST_TERMS = 1_000_000;

  // Most problems do not shrink. So the search first takes several times as long as presolve will.
  private static final long WORK_PER_TERM = 4000;
  private static final int FIRST_SLICES = 20;

  /** A copy has to be set up and knows nothing yet, so it must be at least this much smaller. */
  private static final double MOST_LEFT = 0.5;

  private final SharedState shared;
  private final ModelFinder finder;
  private final SearchLoop original;
  private final Terms cost;
  private final Parameters parameters;
  private final SubSolverHistory history;
  private long terms = -1;
  private @Nullable Presolver presolver;
  private @Nullable PresolvedSearch copy;
  private boolean hasPresolved;

  PresolvingLoop(
      SharedState shared,
      ModelFinder finder,
      SearchLoop original,
      Terms cost,
      Parameters parameters,
      SubSolverHistory history) {
    this.shared = shared;
    this.finder = finder;
    this.original = original;
    this.cost = cost;
    this.parameters = parameters;
    this.history = history;
  }

  @Override
  public void run(Run run) {
    if (!hasPresolved) {
      original.run(run.orUntil(any -> isDue()));
      if (run.goesOn(shared.bounds())) {
        presolve(run.call().timers());
      }
    }
    if (copy != null && !copy.run(run)) {
      copy = null;
    }
    original.run(run);
  }

  private boolean isDue() {
    // A copy that has no solution cannot tell which assumptions are to blame.
    if (!finder.clock().isHard() || (shared.assumptions().length > 0 && shared.guide() == null)) {
      return false;
    }
    terms = terms < 0 ? shared.termCount() + cost.size() : terms;
    long work = Math.max(WORK_PER_TERM * terms, FIRST_SLICES * finder.clock().firstSlice());
    return terms <= MOST_TERMS
        && (double) finder.clock().work() >= history.delayOfPresolve() * (double) work;
  }

  private void presolve(SubSolverTimers timers) {
    // An attempt that is stopped puts off the next one too. Otherwise calls that are shorter than
    // one reduction would do nothing but begin it again.
    history.notePresolve();
    presolver = presolver == null ? new Presolver(shared.rows(), cost) : presolver;
    timers.switchTo("presolve");
    try {
      ReducedProblem reduced = presolver.run(finder.clock());
      if (presolver.partLeft() <= MOST_LEFT) {
        copy = new PresolvedSearch(shared, finder, reduced, parameters);
      }
    } catch (OutOfMemoryError noRoom) {
      // The search can do without.
      copy = null;
    } finally {
      timers.switchTo(SubSolverTimers.SET_UP);
    }
    presolver = null;
    hasPresolved = true;
  }
}
