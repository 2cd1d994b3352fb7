package org.pbamo.sat4j;

import org.pbamo.sat4j.internal.solver.Answer;

/** Linear search from above: asks for any better model, until there is none. */
final class Descent implements Tactic {
  private final Run run;
  private int turns;

  Descent(Run run) {
    this.run = run;
  }

  @Override
  public void advance(long until) {
    // The best model leads to better ones nearby, but saved phases are the faster way to a proof.
    boolean follow = turns++ % 2 == 0;
    while (run.work() < until && !run.gap().isClosed()) {
      run.followBestModel(follow);
      follow |= run.solve(until - run.work()) == Answer.MODEL;
    }
    run.followBestModel(false);
  }

  @Override
  public double share() {
    return 1;
  }
}
