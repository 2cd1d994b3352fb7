package org.pbamo.internal.circuits;

/** The bounds that a circuit is built to serve. A fixed bound is a window of one. */
public record Window(long lowest, long highest) {
  public static Window of(long bound) {
    return new Window(bound, bound);
  }

  public boolean contains(long bound) {
    return lowest <= bound && bound <= highest;
  }

  /** The least sum that no bound allows, which stands for all greater ones. */
  long overflow() {
    return highest + 1;
  }

  double width() {
    return highest - lowest + 1.0;
  }
}
