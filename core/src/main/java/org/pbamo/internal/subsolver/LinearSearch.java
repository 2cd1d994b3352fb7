package org.pbamo.internal.subsolver;

import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.ModelFinder;

/** Linear search from above: asks for any better model, until there is none. */
public final class LinearSearch implements SubSolver {
  private final ModelFinder finder;
  private final boolean bestPhases;
  private int slices;
  private boolean hasTurnedToDear;

  /** With best phases, decisions follow the best model in every other slice. */
  public LinearSearch(ModelFinder finder, boolean bestPhases) {
    this.finder = finder;
    this.bestPhases = bestPhases;
  }

  @Override
  public String name() {
    return "linear search";
  }

  @Override
  public double share() {
    return lacksModelForLong() ? Shares.LINEAR_WITHOUT_MODEL : Shares.USUAL;
  }

  @Override
  public long setUpWork() {
    return finder.encodingWork();
  }

  @Override
  public long leastWork() {
    return finder.solver().workOfOneAssignment();
  }

  @Override
  public void run(TimeSlice slice) {
    if (!hasTurnedToDear && lacksModelForLong()) {
      hasTurnedToDear = true;
      finder.preferDearLiterals();
    }
    // The best model leads to better ones nearby, but saved phases are the faster way to a proof.
    boolean follow = slices++ % 2 == 0;
    try {
      while (slice.goesOn()) {
        finder.followBestModel(follow && bestPhases);
        follow |= finder.findBetter(slice.remaining()) == Answer.MODEL;
        if (setUpWork() > slice.remaining()) {
          return;
        }
      }
    } finally {
      finder.followBestModel(false);
    }
  }

  private boolean lacksModelForLong() {
    return finder.clock().isHard() && !finder.isLimited();
  }
}
