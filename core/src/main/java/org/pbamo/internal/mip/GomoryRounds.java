package org.pbamo.internal.mip;

import org.jspecify.annotations.Nullable;
import org.pbamo.internal.lp.DualSimplex;
import org.pbamo.internal.lp.WarmStart;
import org.pbamo.internal.mip.cuts.GomorySeparator;
import org.pbamo.internal.tuning.Switch;

/**
 * The last rounds of a cut loop, with Gomory cuts. These are dense and slow down every node, so
 * they are taken back unless they close a good part of the gap.
 */
final class GomoryRounds {
  private static final int MAX_ROUNDS = 10;

  /** After so many rounds, they go on only if they are already half worth keeping. */
  private static final int TRIAL_ROUNDS = 3;

  private static final double WORTHWHILE_PART_OF_GAP = 0.15;

  private final IntegerProgram program;
  private final Relaxation relaxation;
  private int rounds;
  private double costBefore;
  private @Nullable WarmStart basisBefore;

  GomoryRounds(IntegerProgram program) {
    this.program = program;
    relaxation = program.relaxation;
  }

  boolean hasBegun() {
    return rounds > 0;
  }

  /** Runs a round near an optimum, and returns whether the relaxation has to be solved again. */
  boolean addCuts(long costLimit) {
    if (!Switch.GOMORY_CUTS.isOn()
        || rounds >= MAX_ROUNDS
        || (rounds >= TRIAL_ROUNDS && 2 * closedPart(costLimit) < WORTHWHILE_PART_OF_GAP)) {
      return false;
    }
    if (rounds++ == 0) {
      costBefore = relaxation.cost();
      basisBefore = relaxation.simplex().warmStart();
    }
    DualSimplex simplex = relaxation.simplex();
    // Clique cuts may have come in since the optimum.
    return relaxation.solve(0, costLimit) != DualSimplex.Outcome.OPTIMAL
        || program.addCuts(
            new GomorySeparator(simplex, program.ticks.checkpointing())
                .separate(relaxation.point()));
  }

  /** Goes back to the basis from before the cuts, in which they are slack and can be dropped. */
  void undoUnlessWorthwhile(long costLimit) {
    if (basisBefore != null && closedPart(costLimit) < WORTHWHILE_PART_OF_GAP) {
      relaxation.resume(basisBefore);
    }
  }

  private double closedPart(long costLimit) {
    return (relaxation.cost() - costBefore) / Math.max(1e-6, costLimit - costBefore);
  }
}
