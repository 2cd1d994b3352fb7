package org.pbamo.sat4j.internal.lp;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;

/** Solves the relaxation of the whole problem a little at a time, strengthening it by cuts. */
final class Root {
  private static final int PIVOTS_PER_STEP = 100;
  private static final int MOST_ROUNDS = 50;
  private static final int ROUNDS_WITHOUT_GAIN = 3;

  private final Relaxation relaxation;
  private final Propagator propagator;
  private final VariableIndex index;
  private final Effort effort;
  private final List<Row> weightedRows;
  private final CliqueCuts cliques;
  private @Nullable Proof proof;
  private boolean solved;
  private int rounds;
  private int stalled;
  private double firstCost;
  private double lastCost;

  Root(
      Relaxation relaxation,
      List<Row> rows,
      Propagator propagator,
      VariableIndex index,
      Effort effort) {
    this.relaxation = relaxation;
    this.propagator = propagator;
    this.index = index;
    this.effort = effort;
    weightedRows = rows.stream().filter(row -> !row.terms().isUnweighted()).toList();
    cliques = new CliqueCuts(propagator, effort);
  }

  boolean isSolved() {
    return solved;
  }

  /** The latest proof of a bound. */
  @Nullable Proof proof() {
    return proof;
  }

  /** Does a little more, and returns a lower bound. */
  long step(long costLimit) {
    relaxation.restrictTo(propagator);

    Simplex.Outcome outcome = relaxation.solve(PIVOTS_PER_STEP, costLimit);
    Proof latest = relaxation.prove(outcome);
    if (outcome != Simplex.Outcome.INFEASIBLE) {
      proof = latest;
    }
    if (outcome == Simplex.Outcome.OPTIMAL
        ? !strengthen()
        : outcome != Simplex.Outcome.UNFINISHED) {
      solved = true;
      relaxation.dropIdleCuts();
    }
    return latest.bound(propagator);
  }

  private boolean strengthen() {
    relaxation.retireIdleRows();
    double[] point = relaxation.simplex().point();
    List<Range> cuts = new ArrayList<>();
    // Cliques first: one of them can stand for many rows of the pool.
    if (rounds < MOST_ROUNDS) {
      cliques.separate(point, index.size(), cuts);
    }
    boolean added = relaxation.addCuts(cuts);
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
    cuts.clear();
    for (Row row : weightedRows) {
      CoverCuts.separate(row, index, point, cuts, effort);
    }
    return relaxation.addCuts(cuts) || added;
  }
}
