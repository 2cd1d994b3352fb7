package org.pbamo.sat4j;

/** Finds a model for the tactics that need one to start from. */
final class FirstModel implements Tactic {
  private final Run run;

  FirstModel(Run run) {
    this.run = run;
  }

  @Override
  public void advance(long until) {
    run.solve(until - run.work());
  }

  @Override
  public double share() {
    return run.gap().hasModel() ? 0 : 1;
  }
}
