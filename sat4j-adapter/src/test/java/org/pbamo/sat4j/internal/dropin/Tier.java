package org.pbamo.sat4j.internal.dropin;

/** Small problems are all easy, so the allowance is cut to make them reach the encoded tier. */
enum Tier {
  NATIVE(Turns.USUAL_ALLOWANCE),
  CHANGING(3_000),
  ENCODED(0);

  private final long allowance;

  Tier(long allowance) {
    this.allowance = allowance;
  }

  DropInSolver solver() {
    return new DropInSolver(allowance);
  }

  DropInOptimizer optimizer() {
    return new DropInOptimizer(solver());
  }
}
