package org.pbamo.internal.subsolver;

import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.SharedState;

/** Finds a model for the subsolvers that need one to start from. */
public final class FirstModelSearch implements SubSolver {

  private final SharedState shared;
  private final ModelFinder finder;

  public FirstModelSearch(SharedState shared, ModelFinder finder) {
    this.shared = shared;
    this.finder = finder;
  }

  @Override
  public String name() {
    return "first model";
  }

  @Override
  public double share() {
    return shared.bounds().hasModel() ? 0 : Shares.USUAL;
  }

  @Override
  public long leastWork() {
    return finder.solver().workOfOneAssignment();
  }

  @Override
  public void run(TimeSlice slice) {
    finder.findBetter(slice.remaining());
  }
}
