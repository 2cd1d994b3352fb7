package org.pbamo.internal.presolve;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * Makes a problem smaller, by rounds of reductions that keep its optimum. It takes a wide integer
 * bit by bit. If a work limit stops it, it goes on with the reduction that it was at.
 */
public final class Presolver {
  static final List<Reduction> REDUCTIONS =
      List.of(Probing::find, DualFixing::find, DominatedColumns::find, VariableElimination::find);

  private static final int MOST_ROUNDS = 10;

  /** A round that leaves more than this part of the terms is the last. */
  private static final double STALLED = 0.9;

  private final ReducedProblem problem;
  private @Nullable CodedRows coded;

  /** The number of reductions that have run. */
  private int next;

  private int variablesAfterProbing;
  private long termsBeforeRound = Long.MAX_VALUE;

  public Presolver(List<Row> rows, Terms cost) {
    problem = new ReducedProblem(rows, cost);
  }

  public ReducedProblem run(WorkLimit workLimit) {
    for (; next < MOST_ROUNDS * REDUCTIONS.size() && !hasStalled(); next++) {
      long terms = problem.termCount();
      apply(REDUCTIONS.get(next % REDUCTIONS.size()), workLimit);
      if (next == 0) {
        variablesAfterProbing = problem.variables().cardinality();
      }
      if (beginsRound()) {
        termsBeforeRound = terms;
      }
    }
    return problem;
  }

  /**
   * After a run: the part of the variables that is left. Those that the first probing has removed
   * do not count, since a search soon learns as much by itself.
   */
  public double partLeft() {
    return problem.termCount() == 0
        ? 0
        : (problem.variables().cardinality() + 1.0) / (variablesAfterProbing + 1.0);
  }

  private void apply(Reduction reduction, WorkLimit workLimit) {
    coded = coded == null ? new CodedRows(problem.rows(), problem.cost(), workLimit) : coded;
    Changes changes = new Changes(coded);
    reduction.find(coded, changes, workLimit);
    if (!changes.isEmpty()) {
      problem.apply(changes);
      coded = null;
    }
  }

  private boolean beginsRound() {
    return next % REDUCTIONS.size() == 0;
  }

  private boolean hasStalled() {
    return beginsRound() && (double) problem.termCount() >= STALLED * (double) termsBeforeRound;
  }
}
