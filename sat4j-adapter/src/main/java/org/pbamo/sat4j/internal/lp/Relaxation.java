package org.pbamo.sat4j.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.collect.IntsKey;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * The linear relaxation: a pool of rows, of which only those that have lately been violated are in
 * the simplex tableau.
 */
final class Relaxation {
  /** The inverse of this many rows takes some 20 megabytes, and there are two. */
  private static final int MOST_ACTIVE_ROWS = 1500;

  private static final int PIVOTS_PER_SOLVE = 2000;
  private static final int ROWS_PER_ROUND = 100;
  private static final int IDLE_SOLUTIONS = 12;

  private final int columns;
  private final Range cost;
  private final double costUnit;
  private final Effort effort;
  private final Simplex simplex;
  private final List<Range> pool = new ArrayList<>();
  private final List<Range> cuts = new ArrayList<>();
  private boolean outgrown;

  /** All variables must have their columns. */
  Relaxation(List<Row> rows, Terms costTerms, VariableIndex index, Effort effort) {
    this.effort = effort;
    columns = index.size();
    cost = Range.of(new Row(costTerms, costTerms.total()), index);
    costUnit = cost.norm;
    simplex = new Simplex(perturbedCosts(), MOST_ACTIVE_ROWS, effort);
    Map<IntsKey, Range> byColumns = new HashMap<>();
    for (Row row : rows) {
      effort.spend(150L * row.terms().size());
      if (row.bound() > 0) {
        Range range = Range.of(row, index);
        Range twin = byColumns.put(new IntsKey(range.columns), range);
        if (twin == null || !twin.absorb(range)) {
          pool.add(range);
        }
      }
    }
  }

  static double valueOf(int code, double[] point) {
    return (code & 1) == 0 ? point[code >> 1] : 1 - point[code >> 1];
  }

  static boolean isFractional(double value) {
    return value > 1e-6 && value < 1 - 1e-6;
  }

  Simplex simplex() {
    return simplex;
  }

  /** Whether more rows bind than the tableau may hold. */
  boolean isOutgrown() {
    return outgrown;
  }

  /** The cost at the present point, as floating point has it. */
  double cost() {
    return simplex.objective() * costUnit - cost.lower;
  }

  void addToPool(Range range) {
    pool.add(range);
  }

  /** Propagates an assignment, at this relaxation's expense, and says if it is consistent. */
  boolean propagate(Propagator assignment) {
    long before = assignment.steps();
    boolean consistent = assignment.propagate(Long.MAX_VALUE);
    effort.spend(500 + 6 * (assignment.steps() - before));
    return consistent;
  }

  /** Solves under an assignment, over all the rows of the pool. */
  Simplex.Outcome solveAt(Propagator assignment, long costLimit) {
    restrictTo(assignment);
    Simplex.Outcome outcome = solve(PIVOTS_PER_SOLVE, costLimit);
    if (outcome == Simplex.Outcome.OPTIMAL) {
      retireIdleRows();
    }
    while (outcome == Simplex.Outcome.OPTIMAL && activateViolated()) {
      outcome = solve(PIVOTS_PER_SOLVE, costLimit);
    }
    return outcome;
  }

  void restrictTo(Propagator assignment) {
    for (int column = 0; column < columns; column++) {
      simplex.setBounds(
          column, assignment.isTrue(2 * column) ? 1 : 0, assignment.isTrue(2 * column + 1) ? 0 : 1);
    }
    effort.spend(3L * columns);
    simplex.refresh();
  }

  /** Solves over the active rows, giving up where no solution within the limit can be. */
  Simplex.Outcome solve(int mostPivots, long costLimit) {
    double cutoff =
        costLimit >= cost.magnitude ? Double.MAX_VALUE : (costLimit + cost.lower + 0.1) / costUnit;
    return simplex.solve(mostPivots, cutoff);
  }

  /** What the last solve shows, exactly. */
  Proof prove(Simplex.Outcome outcome) {
    return outcome == Simplex.Outcome.INFEASIBLE
        ? Proof.ofInfeasibility(columns, simplex, effort)
        : Proof.ofBound(cost, columns, simplex, row -> simplex.multiplier(row) * costUnit, effort);
  }

  /** Brings in rows of the pool that the present point violates, and says if there were any. */
  boolean activateViolated() {
    return !activate(pool).isEmpty() || !activate(cuts).isEmpty();
  }

  /** Brings in and keeps the best of some valid rows, and says if there were any. */
  boolean addCuts(List<Range> candidates) {
    return cuts.addAll(activate(candidates));
  }

  /** Forgets the cuts that do not bind, to keep the subproblems cheap. */
  void dropIdleCuts() {
    retireIdleRows(0);
    cuts.removeIf(cut -> !cut.active);
  }

  /** Ages the rows that are slack at the present point, and sends the old ones back to the pool. */
  void retireIdleRows() {
    retireIdleRows(IDLE_SOLUTIONS);
  }

  private void retireIdleRows(int patience) {
    for (int row = simplex.rowCount() - 1; row >= 0; row--) {
      Range range = simplex.range(row);
      range.idle = simplex.isSlack(row) ? range.idle + 1 : 0;
      if (range.idle > patience && range.lower < range.upper) {
        simplex.remove(row);
      }
    }
  }

  private List<Range> activate(List<Range> candidates) {
    record Violated(Range range, double distance) {}
    List<Violated> violated = new ArrayList<>();
    long work = 0;
    for (Range range : candidates) {
      double distance = range.active ? 0 : range.violationAt(simplex.point());
      work += range.active ? 2 : 8 + range.columns.length;
      if (distance > 0) {
        violated.add(new Violated(range, distance));
      }
    }
    effort.spend(work + 200L * violated.size());
    violated.sort(Comparator.comparingDouble(each -> -each.distance()));
    int wanted = Math.min(violated.size(), ROWS_PER_ROUND + simplex.rowCount() / 4);
    if (simplex.rowCount() + wanted > MOST_ACTIVE_ROWS) {
      retireIdleRows(0);
      outgrown |= simplex.rowCount() + wanted > MOST_ACTIVE_ROWS;
    }
    List<Range> added = new ArrayList<>();
    double last = -1;
    Range lastRange = null;
    for (Violated each : violated) {
      boolean repeated =
          each.distance() == last
              && lastRange != null
              && Arrays.equals(lastRange.columns, each.range().columns);
      if (added.size() < wanted && !outgrown && !repeated) {
        simplex.add(each.range());
        added.add(each.range());
      }
      last = each.distance();
      lastRange = each.range();
    }
    return added;
  }

  /** Tiny differences keep the simplex method from stalling. Proofs use the true costs. */
  private double[] perturbedCosts() {
    Random random = new Random(1);
    double size = cost.magnitude == 0 ? 0.5 : Math.min(1e-5, 0.02 / columns / costUnit);
    double[] costs = new double[columns];
    Arrays.setAll(costs, column -> size * (1 + random.nextDouble()));
    for (int place = 0; place < cost.columns.length; place++) {
      costs[cost.columns[place]] += cost.coefficients[place] / costUnit;
    }
    return costs;
  }
}
