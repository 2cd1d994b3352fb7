package org.pbamo.sat4j;

import java.math.BigInteger;

/**
 * Search from below: probes at the proven bound, where the implied constraints are tightest, and
 * widens its stride by half each time.
 */
final class Ascent extends Probing {
  private static final double SHARE = 0.4;

  private final ImpliedConstraints implied;
  private BigInteger stride = BigInteger.ZERO;

  Ascent(Run run, ImpliedConstraints implied) {
    super(run, implied);
    this.implied = implied;
  }

  @Override
  BigInteger nextTarget(Gap gap) {
    BigInteger next = gap.lowest().add(stride).min(gap.middle());
    // Where costs run into millions, strides of one would take long to get going.
    stride = stride.add(stride.shiftRight(1)).add(BigInteger.ONE).max(next.shiftRight(12));
    return next;
  }

  @Override
  public double share() {
    return implied.isReady() ? SHARE : 0;
  }
}
