package org.pbamo.sat4j.internal.dropin;

import org.pbamo.sat4j.internal.search.Portfolio;
import org.pbamo.sat4j.internal.search.Threads;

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
            ? new Portfolio(Portfolio.Kind.ALTERNATING, 1000, new Threads(3, false))
            : new Portfolio(Portfolio.Kind.ALTERNATING, Portfolio.USUAL_FIRST_TURN, Threads.ONE));
  }

  DropInOptimizer optimizer() {
    return new DropInOptimizer(solver());
  }
}
