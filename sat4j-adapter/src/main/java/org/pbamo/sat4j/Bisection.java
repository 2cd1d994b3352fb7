package org.pbamo.sat4j;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Binary search: once there is a model, probes the middle of the gap. */
final class Bisection extends Probing {
  private final Run run;

  Bisection(Run run, @Nullable ImpliedConstraints implied) {
    super(run, implied);
    this.run = run;
  }

  @Override
  BigInteger nextTarget(Gap gap) {
    return gap.middle();
  }

  @Override
  public double share() {
    return run.gap().hasModel() ? 1 : 0;
  }
}
