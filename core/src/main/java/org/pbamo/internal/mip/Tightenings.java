package org.pbamo.internal.mip;

import org.pbamo.internal.rows.Propagator;

/** Lower bounds on some codes. For a binary column, that makes the code true. */
final class Tightenings {
  static final Tightenings NONE = new Tightenings(new int[0], new long[0]);

  private final int[] codes;

  /** Those of the first codes, which are of integers. */
  private final long[] bounds;

  Tightenings(int[] codes, long[] bounds) {
    this.codes = codes;
    this.bounds = bounds;
  }

  boolean isEmpty() {
    return codes.length == 0;
  }

  void applyTo(Propagator propagator) {
    for (int at = 0; at < codes.length; at++) {
      propagator.raise(codes[at], at < bounds.length ? bounds[at] : 1);
    }
  }
}
