package org.pbamo.sat4j.internal.mip;

import java.util.List;
import java.util.function.Consumer;
import org.pbamo.sat4j.internal.lp.DualSimplex;

/** Solves the relaxation of the whole problem a little at a time, strengthening it by cuts. */
final class RootNode {
  private static final int PIVOTS_PER_STEP = 100;
  private static final int MOST_ROUNDS = 50;
  private static final int ROUNDS_WITHOUT_GAIN = 3;

  private final IntegerProgram program;
  private final Relaxation relaxation;
  private boolean solved;
  private int rounds;
  private int stalled;
  private double firstCost;
  private double lastCost;

  RootNode(IntegerProgram program) {
    this.program = program;
    relaxation = program.relaxation;
  }

  boolean isSolved() {
    return solved;
  }

  /** Does a little more. What that shows is reported while the propagator is still as it was. */
  void step(long costLimit, Consumer<DualBound> shown) {
    relaxation.restrictTo(program.propagator);
    DualSimplex.Outcome outcome = relaxation.solve(PIVOTS_PER_STEP, costLimit);
    shown.accept(relaxation.dualBound(outcome));
    if (outcome == DualSimplex.Outcome.OPTIMAL
        ? !strengthen()
        : outcome != DualSimplex.Outcome.UNFINISHED) {
      solved = true;
      relaxation.dropIdleCuts();
    }
  }

  private boolean strengthen() {
    relaxation.retireIdleRows();

    // Cliques first: one of them can stand for many rows of the pool.
    boolean added = relaxation.addCuts(rounds < MOST_ROUNDS ? program.cliqueCuts() : List.of());
    if (relaxation.activateViolated()) {
      return true;
    }
    double cost = relaxation.cost();
    firstCost = rounds == 0 ? cost : firstCost;
    stalled = cost - lastCost > 0.01 * (cost - firstCost) + 1e-4 ? 0 : stalled + 1;
    lastCost = cost;

    if (++rounds > MOST_ROUNDS || stalled > ROUNDS_WITHOUT_GAIN) {
      return false;
    }
    return relaxation.addCuts(program.covers.separate(relaxation.point())) || added;
  }
}
