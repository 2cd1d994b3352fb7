package org.pbamo.internal.subsolver;

import org.jspecify.annotations.Nullable;
import org.pbamo.internal.local.WeightingLocalSearch;
import org.pbamo.internal.mip.RootSolution;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.Solution;
import org.pbamo.internal.shared.WorkClock;
import org.pbamo.internal.store.Version;

/** Local search on the rows, for better models. */
public final class LocalSearch implements SubSolver {
  /** Beyond this, a second copy of the problem costs more memory than it is worth. */
  private static final long MOST_TERMS = 10_000_000;

  /** With less in a slice, it would lose its share on a large problem before it got anywhere. */
  private static final long LEAST_WORK_PER_TERM = 40;

  private final SharedState shared;
  private final ModelFinder finder;
  private final Shares.Fading share = Shares.ofLocalSearch();
  private @Nullable WeightingLocalSearch localSearch;
  private @Nullable Solution lastGuide;

  /** The solution of the relaxation that it has last started from, and when. */
  private @Nullable RootSolution rounded;

  private long workAtRounding;
  private Version version = Version.EMPTY;
  private long terms;
  private boolean hasHadTurnForRoot;
  private boolean retired;

  public LocalSearch(SharedState shared, ModelFinder finder) {
    this.shared = shared;
    this.finder = finder;
  }

  @Override
  public String name() {
    return "local search";
  }

  @Override
  public boolean isHeuristic() {
    return true;
  }

  @Override
  public double share() {
    return retired ? 0 : share.get();
  }

  @Override
  public long leastWork() {
    return LEAST_WORK_PER_TERM * terms;
  }

  @Override
  public boolean isUrgent() {
    return !hasHadTurnForRoot && finder.clock().isHard() && shared.tree().rootSolution() != null;
  }

  @Override
  public void run(TimeSlice slice) {
    // First of all, since a turn that is stopped must not make it urgent again.
    hasHadTurnForRoot |= shared.tree().rootSolution() != null;
    if (localSearch == null || !version.equals(shared.version())) {
      terms = shared.termCount();
      retired = terms > MOST_TERMS || !shared.folding().foldsFully(shared.roundedCost().terms());
      if (retired) {
        return;
      }
      localSearch =
          new WeightingLocalSearch(
              shared.rows(),
              shared.roundedCost().terms(),
              shared.folding(),
              finder.seed(),
              slice.clock());
      version = shared.version();
      lastGuide = null;
    }
    chooseStart(localSearch, slice.clock());
    localSearch
        .run(shared.roundedCost().limitFor(shared.bounds()), slice.remaining(), slice.clock())
        .ifPresentOrElse(this::propose, share::fade);
    lastGuide = shared.guide();
  }

  /** It goes on where it was, unless the relaxation or another subsolver has something new. */
  private void chooseStart(WeightingLocalSearch search, WorkClock clock) {
    RootSolution root = shared.tree().rootSolution();
    Solution guide = shared.guide();
    if (root != null && !root.equals(rounded) && clock.work() > 2 * workAtRounding) {
      rounded = root;
      workAtRounding = clock.work();
      search.moveTo(column -> (long) Math.rint(root.valueOf(column)));
    } else if (guide != null && !guide.equals(lastGuide)) {
      search.moveTo(column -> shared.folding().valueOf(column, guide));
    }
    lastGuide = guide;
  }

  private void propose(int[] solution) {
    double gap = shared.bounds().openCosts();
    switch (finder.check(solution)) {
      case MODEL -> share.succeed(1 - shared.bounds().openCosts() / gap);
      case OUT_OF_BUDGET -> share.dropToLeast();
      // Unless lazy constraints have come, the SAT solver has some that the rows do not show.
      case NO_MODEL -> {
        share.dropToLeast();
        retired = version.equals(shared.version());
      }
    }
  }
}
