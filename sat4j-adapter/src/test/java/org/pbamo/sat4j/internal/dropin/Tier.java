package org.pbamo.sat4j.internal.dropin;

import org.pbamo.sat4j.internal.search.Portfolio;

/** Small problems are all easy, so the allowance is cut to make them reach the encoded tier. */
enum Tier {
  NATIVE(Turns.USUAL_ALLOWANCE),
  CHANGING(3_000),
  ENCODED(0),
  THREADED(0);

  private final long allowance;

  Tier(long allowance) {
    this.allowance = allowance;
  }

  DropInSolver solver() {
    return new DropInSolver(
        allowance,
        this == THREADED
            ? new Portfolio(Portfolio.Kind.ALTERNATING, 1000, 3)
            : new Portfolio(Portfolio.Kind.ALTERNATING, Portfolio.USUAL_FIRST_TURN, 1));
  }

  DropInOptimizer optimizer() {
    return new DropInOptimizer(solver());
  }
}
