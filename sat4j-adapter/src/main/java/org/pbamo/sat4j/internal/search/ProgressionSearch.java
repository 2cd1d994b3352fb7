package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;

/**
 * Progression search from below (Ignatiev et al., 2014): probes at the proven bound, where the
 * implied constraints are tightest, and widens its stride by half each time.
 */
final class ProgressionSearch extends BoundProbing {
  private static final double SHARE = 0.4;

  private final ImpliedConstraints implied;
  private BigInteger stride = BigInteger.ZERO;

  ProgressionSearch(Minimization search, ImpliedConstraints implied) {
    super(search, implied);
    this.implied = implied;
  }

  @Override
  public String name() {
    return "implied constraints";
  }

  @Override
  BigInteger nextTarget(ObjectiveBounds bounds) {
    BigInteger next = bounds.lowerBound().add(stride).min(bounds.middle());
    // Where costs run into millions, strides of one would take long to get going.
    stride = stride.add(stride.shiftRight(1)).add(BigInteger.ONE).max(next.shiftRight(12));
    return next;
  }

  @Override
  public double share() {
    return implied.isReady() ? SHARE : 0;
  }
}
