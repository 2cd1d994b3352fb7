package org.pbamo.internal.mip;

import java.util.function.Consumer;
import org.pbamo.internal.lp.DualSimplex;

/** The root's cutting-plane loop, in small steps: adds cuts until the LP bound stalls. */
final class CutLoop {
  private static final int PIVOTS_PER_STEP = 100;
  private static final int MAX_STALLED_ROUNDS = 3;

  /** If so many LP optima have violated rows of the pool, rows are activated in bulk. */
  private static final int MOST_OPTIMA = 15;

  /**
   * A round stalls unless it raises the LP bound by this fraction of the gap to the cost limit, or
   * of twice the gain since the first round if that is less.
   */
  private static final double MIN_GAIN = 0.01;

  /** A gain up to this size always counts as a stall, since costs are integers. */
  private static final double NEGLIGIBLE = 0.003;

  private final IntegerProgram program;
  private final Relaxation relaxation;
  private final GomoryRounds gomory;
  private boolean done;
  private int optimaBeforeFirstRound;
  private int rounds;
  private int stalled;
  private double firstCost;
  private double lastCost;

  CutLoop(IntegerProgram program) {
    this.program = program;
    relaxation = program.relaxation;
    gomory = new GomoryRounds(program);
  }

  boolean isDone() {
    return done;
  }

  /** The rounds so far. Each begins at an LP optimum that violates no row of the pool. */
  int rounds() {
    return rounds;
  }

  /**
   * Does some pivots and maybe a round. Reports the bound before separation resets the propagator.
   */
  void step(long costLimit, Consumer<DualBound> onBound) {
    relaxation.setBoundsFrom(program.propagator);
    DualSimplex.Outcome outcome = relaxation.solve(PIVOTS_PER_STEP, costLimit);
    onBound.accept(relaxation.dualBound(outcome));
    if (outcome == DualSimplex.Outcome.OPTIMAL
        ? !strengthen(costLimit)
        : outcome != DualSimplex.Outcome.ITERATION_LIMIT) {
      done = true;
      if (outcome == DualSimplex.Outcome.OPTIMAL) {
        gomory.undoUnlessWorthwhile(costLimit);
      }
      relaxation.dropSlackCuts();
    }
  }

  private boolean strengthen(long costLimit) {
    if (rounds > 0 || ++optimaBeforeFirstRound <= MOST_OPTIMA) {
      relaxation.ageRows(3);
    } else if (relaxation.activateViolated()) {
      // The LP has many optima, and moves from one to the next. It will need the tight rows too.
      relaxation.activateTight();
      return true;
    }
    Cuts cuts = program.cuts;
    if (program.isWide() && relaxation.activateViolated()) {
      return true;
    }
    // Where rows are many, cliques come first: one clique cut can replace many rows of the pool.
    boolean added = rounds < cuts.maxRounds() && relaxation.addCuts(program.cliqueCuts());
    if (relaxation.activateViolated()) {
      return true;
    }
    double cost = relaxation.cost();
    firstCost = rounds == 0 ? cost : firstCost;
    double minGain = MIN_GAIN * Math.min(costLimit - cost, 2 * (cost - firstCost));
    stalled = cost - lastCost > Math.max(minGain, NEGLIGIBLE) ? 0 : stalled + 1;
    lastCost = cost;
    if (++rounds > cuts.maxRounds()) {
      return false;
    }
    if (stalled <= MAX_STALLED_ROUNDS && !gomory.hasBegun()) {
      added |= program.addCuts(cuts.separate(relaxation, rounds == 1));
      if (added) {
        return true;
      }
    }
    return cuts.isThorough() && gomory.addCuts(costLimit);
  }
}
