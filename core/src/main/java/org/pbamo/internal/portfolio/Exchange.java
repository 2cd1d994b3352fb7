package org.pbamo.internal.portfolio;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.shared.SubSolverTimers;

/**
 * The solutions, bounds and clauses that the threads of one search pass to each other. All of it is
 * about the same rows and cost, and holds under the search's assumptions.
 */
final class Exchange {
  /** Beyond this many clauses, the solvers would gain less than they are slowed. */
  private static final int MOST_CLAUSES = 100_000;

  /**
   * Values that satisfy the rows. They are a model only once the calling thread's solver has
   * agreed.
   */
  @SuppressWarnings("ArrayRecordComponent") // Proposals are never compared.
  record Proposal(int[] literals, long cost, String subSolver) {}

  /** No model costs less. */
  record LowerBound(long cost, String subSolver) {}

  /** A clause that holds in every model up to a cost. */
  @SuppressWarnings("ArrayRecordComponent") // Clauses are never compared.
  record Clause(int[] literals, long upTo, Object author) {}

  /** The state at one moment, with the clauses that the reader has not had yet. */
  record Snapshot(@Nullable Proposal best, long cutoff, LowerBound bound, List<Clause> clauses) {}

  final List<Row> rows;
  final Terms cost;
  final Folding folding;

  /**
   * The variables of the rows and the cost. Any other number means something else in each solver.
   */
  final BitSet variables;

  private final List<Clause> clauses = new ArrayList<>();
  private @Nullable Proposal best;
  private LowerBound bound = new LowerBound(0, SubSolverTimers.SET_UP);
  private long cutoff = Long.MAX_VALUE;
  private volatile boolean closed;

  Exchange(List<Row> rows, Terms cost, Folding folding) {
    this.folding = folding;
    this.rows = rows;
    this.cost = cost;
    variables = Row.variablesOf(rows, cost);
  }

  synchronized void post(Proposal proposal) {
    if (best == null || proposal.cost() < best.cost()) {
      best = proposal;
      limitTo(proposal.cost() - 1);
    }
  }

  synchronized void post(LowerBound proved) {
    bound = proved.cost() > bound.cost() ? proved : bound;
    closed = bound.cost() > cutoff;
  }

  synchronized void post(Clause clause) {
    if (clauses.size() < MOST_CLAUSES) {
      clauses.add(clause);
    }
  }

  synchronized void limitTo(long limit) {
    cutoff = Math.min(cutoff, limit);
    closed = bound.cost() > cutoff;
  }

  synchronized Snapshot read(int clausesRead) {
    return new Snapshot(
        best, cutoff, bound, List.copyOf(clauses.subList(clausesRead, clauses.size())));
  }

  /** Whether the threads together have closed the gap. */
  boolean isClosed() {
    return closed;
  }
}
