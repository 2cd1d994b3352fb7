package org.pbamo.internal.subsolver;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.lns.Guidance;
import org.pbamo.internal.lns.LargeNeighbourhoodSearch;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.WorkClock;
import org.pbamo.internal.store.Version;

/** Large neighbourhood search, around the best model and the solution of the root's relaxation. */
public final class NeighbourhoodSearch implements SubSolver {
  /** A neighbourhood may take this fraction of the search so far, and a first slice more. */
  private static final int BUDGET_DIVISOR = 100;

  private final SharedState shared;
  private final ModelFinder finder;
  private final Terms cost;
  private final Shares.Fading share = Shares.ofNeighbourhoods();
  private @Nullable LargeNeighbourhoodSearch neighbourhoods;
  private Version version = Version.EMPTY;
  private boolean hasSeenRoot;
  private boolean retired;

  public NeighbourhoodSearch(SharedState shared, ModelFinder finder, Terms cost) {
    this.shared = shared;
    this.finder = finder;
    this.cost = cost;
  }

  @Override
  public String name() {
    return "neighbourhoods";
  }

  @Override
  public boolean isHeuristic() {
    return true;
  }

  @Override
  public double share() {
    boolean hasRootSolution = shared.tree().rootSolution() != null;
    if (retired || !finder.clock().isHard() || (shared.guide() == null && !hasRootSolution)) {
      return 0;
    }
    // Until the root is solved, small steps from a poor model must not take the time that it needs.
    return hasRootSolution
        ? Math.max(
            share.get(),
            Shares.LNS_PART_OF_TREE * Math.min(Shares.TREE_LEADING, shared.tree().share()))
        : Math.min(share.get(), Shares.USUAL);
  }

  @Override
  public boolean isUrgent() {
    return !hasSeenRoot && shared.tree().rootSolution() != null;
  }

  @Override
  public void run(TimeSlice slice) {
    hasSeenRoot = shared.tree().rootSolution() != null;
    retired = !shared.hasRelaxation();
    if (retired) {
      return;
    }
    WorkClock clock = slice.clock();
    if (neighbourhoods == null || !version.equals(shared.version())) {
      neighbourhoods =
          new LargeNeighbourhoodSearch(shared.rows(), cost, shared.folding(), finder.seed(), clock);
      version = shared.version();
    }
    share.fade();
    while (slice.goesOn() && !retired) {
      Optional<int[]> found =
          neighbourhoods.searchOne(
              new Guidance(shared.guide(), shared.tree().rootSolution()),
              shared.bounds().cutoff().longValueExact(),
              clock.firstSlice() + clock.work() / BUDGET_DIVISOR,
              clock);
      double gap = shared.bounds().openCosts();
      Answer answer = found.map(finder::check).orElse(Answer.OUT_OF_BUDGET);
      if (answer == Answer.MODEL) {
        share.succeed(1 - shared.bounds().openCosts() / gap);
      }
      if (!version.equals(shared.version())) {
        return;
      }
      // A refusal means that the SAT solver has constraints which the rows do not show.
      retired = answer == Answer.NO_MODEL;
    }
  }
}
