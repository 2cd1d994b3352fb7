package org.pbamo.sat4j.internal.search;

/** Finds a model for the strategies that need one to start from. */
final class FirstModelSearch implements Strategy {
  private final Minimization search;

  FirstModelSearch(Minimization search) {
    this.search = search;
  }

  @Override
  public String name() {
    return "first model";
  }

  @Override
  public void advance(long until) {
    search.solve(until - search.work());
  }

  @Override
  public double share() {
    return search.bounds().hasModel() ? 0 : 1;
  }
}
