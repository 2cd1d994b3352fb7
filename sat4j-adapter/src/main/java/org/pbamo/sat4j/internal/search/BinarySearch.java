package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Binary search: once there is a model, probes the middle of the gap. */
final class BinarySearch extends BoundProbing {
  private final Minimization search;

  BinarySearch(Minimization search, @Nullable ImpliedConstraints implied) {
    super(search, implied);
    this.search = search;
  }

  @Override
  public String name() {
    return "binary search";
  }

  @Override
  BigInteger nextTarget(ObjectiveBounds bounds) {
    return bounds.middle();
  }

  @Override
  public double share() {
    return search.bounds().hasModel() ? 1 : 0;
  }
}
