package org.pbamo.sat4j.internal.mip;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;
import org.pbamo.sat4j.internal.lp.DualSimplex;
import org.pbamo.sat4j.internal.mip.cuts.CliqueSeparator;
import org.pbamo.sat4j.internal.mip.cuts.CoverSeparator;
import org.pbamo.sat4j.internal.mip.cuts.Separator;

/** Solves the relaxation of the whole problem a little at a time, strengthening it by cuts. */
final class RootNode {
  private static final int PIVOTS_PER_STEP = 100;
  private static final int MOST_ROUNDS = 50;
  private static final int ROUNDS_WITHOUT_GAIN = 3;

  private final Relaxation relaxation;
  private final Propagator propagator;
  private final Separator cliques;
  private final Separator covers;
  private @Nullable DualBound dualBound;
  private boolean solved;
  private int rounds;
  private int stalled;
  private double firstCost;
  private double lastCost;

  RootNode(
      Relaxation relaxation,
      List<Row> rows,
      Propagator propagator,
      VariableIndex index,
      Effort effort) {
    this.relaxation = relaxation;
    this.propagator = propagator;
    covers = new CoverSeparator(rows, index, effort);
    cliques = new CliqueSeparator(propagator, effort);
  }

  boolean isSolved() {
    return solved;
  }

  /** The latest one. */
  @Nullable DualBound dualBound() {
    return dualBound;
  }

  /** Does a little more, and returns a lower bound. */
  long step(long costLimit) {
    relaxation.restrictTo(propagator);

    DualSimplex.Outcome outcome = relaxation.solve(PIVOTS_PER_STEP, costLimit);
    DualBound latest = relaxation.dualBound(outcome);
    if (outcome != DualSimplex.Outcome.INFEASIBLE) {
      dualBound = latest;
    }
    if (outcome == DualSimplex.Outcome.OPTIMAL
        ? !strengthen()
        : outcome != DualSimplex.Outcome.UNFINISHED) {
      solved = true;
      relaxation.dropIdleCuts();
    }
    return latest.bound(propagator);
  }

  private boolean strengthen() {
    relaxation.retireIdleRows();

    // Cliques first: one of them can stand for many rows of the pool.
    boolean added =
        relaxation.addCuts(rounds < MOST_ROUNDS ? cliques.separate(relaxation.point()) : List.of());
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
    return relaxation.addCuts(covers.separate(relaxation.point())) || added;
  }
}
