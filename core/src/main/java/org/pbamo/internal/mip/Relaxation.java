package org.pbamo.internal.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.IntsKey;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.lp.DualSimplex;
import org.pbamo.internal.lp.LpRow;
import org.pbamo.internal.lp.TickCounter;
import org.pbamo.internal.lp.WarmStart;
import org.pbamo.internal.mip.cuts.ColumnBounds;
import org.pbamo.internal.mip.cuts.Cut;
import org.pbamo.internal.mip.cuts.Point;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.tuning.Switch;

/**
 * The LP relaxation. Rows and cuts wait in pools. They enter the simplex tableau (become active)
 * when the LP solution violates them, and leave it once they have been slack for a while.
 */
final class Relaxation {

  private static final int PIVOTS_PER_SOLVE = 2000;
  private static final int ROWS_PER_ROUND = 100;

  /** A round costs time for each column, so it takes one more row for so many columns. */
  private static final int COLUMNS_PER_ROW = 40;

  private static final int MAX_ROW_AGE = 12;

  /** The warm starts of all open nodes may have this many rows, at 12 bytes each. */
  private static final long MAX_WARM_START_ROWS = 2_000_000;

  private final VariableIndex index;
  private final LpRows lpRows;
  private final TickCounter ticks;
  private final List<LpRow> rowPool = new ArrayList<>();
  private final List<LpRow> cutPool = new ArrayList<>();
  private final Map<IntsKey, LpRow> rowsByShape = new HashMap<>();

  /** If its rows are copies of another relaxation's: its own object for each of those. */
  private @Nullable IdentityHashMap<LpRow, LpRow> copies;

  private List<LpRow> assumedRows = List.of();
  private int columns;
  private ColumnBounds bounds = ColumnBounds.BINARY;
  private double[] units = new double[0];
  private LpRow cost;
  private int droppedBits;
  private double costUnit = 1;
  private DualSimplex simplex;
  private int solutions;

  Relaxation(VariableIndex index, LpRows lpRows, TickCounter ticks) {
    this.index = index;
    this.lpRows = lpRows;
    this.ticks = ticks;
    cost = new LpRow(new int[0], new long[0], 0, 0);
    simplex = new DualSimplex(0, ticks);
  }

  /**
   * Call before the first solve and after new variables, which reset the basis but keep the cuts.
   */
  void setCost(Terms terms) {
    cost = lpRows.of(new Row(terms, terms.total()));
    droppedBits = lpRows.droppedBits(terms);
    if (columns < index.size()) {
      columns = index.size();
      simplex.abandon();
      units = Scaling.units(rowPool, bounds, columns);
      simplex = new DualSimplex(units, ticks);
    }
    costUnit = cost.normIn(units);
    simplex.setCosts(perturbedCosts());
    ticks.spend(100L * columns);
  }

  /** Call before {@link #setCost}. They may only narrow. */
  void setColumnBounds(ColumnBounds narrower) {
    bounds = narrower;
  }

  ColumnBounds bounds() {
    return bounds;
  }

  /** Takes copies of another relaxation's rows. It must get no other rows, before or after. */
  void copyRows(List<LpRow> originals) {
    copies = new IdentityHashMap<>();
    originals.forEach(original -> rowPool.add(ownRow(original)));
    ticks.spend(200L * originals.size());
  }

  /** Sets the rows of the assumed activation literals, which are checked like the row pool. */
  void setAssumedRows(List<LpRow> rows) {
    assumedRows = rows;
  }

  int poolSize() {
    return rowPool.size();
  }

  boolean hasAllColumns() {
    return columns == index.size();
  }

  /** The cost as a row over the columns. */
  LpRow costRow() {
    return cost;
  }

  List<LpRow> equalities() {
    return rowPool.stream().filter(lpRow -> lpRow.lower() == lpRow.upper()).toList();
  }

  List<LpRow> pooledRows() {
    return Collections.unmodifiableList(rowPool);
  }

  Point point() {
    return new Point(simplex.point(), columns, bounds);
  }

  DualSimplex simplex() {
    return simplex;
  }

  /** The present basis, for a node that will wait beside so many others. Null to save memory. */
  @Nullable WarmStart warmStart(int openNodes) {
    return (long) openNodes * simplex.rowCount() < MAX_WARM_START_ROWS && Switch.WARM_START.isOn()
        ? simplex.warmStart()
        : null;
  }

  void resume(WarmStart warmStart) {
    simplex.resume(warmStart, this::ownRow);
  }

  private LpRow ownRow(LpRow original) {
    return copies == null ? original : copies.computeIfAbsent(original, LpRow::copy);
  }

  /** The cost of the current LP solution, in floating point and so not a safe bound. */
  double cost() {
    return (simplex.objective() * costUnit - cost.lower()) * (1L << droppedBits);
  }

  /** Adds a row that does more than fix literals, or narrows a pooled row with the same terms. */
  void addToPool(Row row) {
    addToPool(lpRows.of(row));
  }

  void addToPool(LpRow lpRow) {
    ticks.spend(150L * lpRow.columns().length);
    int[] shape = lpRow.columns().clone();
    Arrays.setAll(
        shape, entry -> 31 * shape[entry] + Long.hashCode(Math.abs(lpRow.coefficient(entry))));
    LpRow parallel = rowsByShape.putIfAbsent(new IntsKey(shape), lpRow);
    if (parallel == null
        || lpRow.columns().length == 0
        || !Arrays.equals(parallel.columns(), lpRow.columns())
        || !parallel.mergeParallel(lpRow)) {
      rowPool.add(lpRow);
    } else if (parallel.isActive()) {
      simplex.updateLimits();
    }
  }

  /** Propagates an assignment, counts the work, and returns false on a conflict. */
  boolean propagate(Propagator assignment) {
    long before = assignment.steps();
    boolean consistent = assignment.propagate(Long.MAX_VALUE);
    ticks.spend(500 + 6 * (assignment.steps() - before));
    return consistent;
  }

  /** Solves under an assignment, activating violated rows and cuts until none is left. */
  DualSimplex.Outcome solveAt(Propagator assignment, long costLimit) {
    setBoundsFrom(assignment);
    DualSimplex.Outcome outcome = solve(PIVOTS_PER_SOLVE, costLimit);
    if (outcome == DualSimplex.Outcome.OPTIMAL) {
      ageRows(MAX_ROW_AGE);
    }
    while (outcome == DualSimplex.Outcome.OPTIMAL && activateViolated()) {
      outcome = solve(PIVOTS_PER_SOLVE, costLimit);
    }
    return outcome;
  }

  void setBoundsFrom(Propagator assignment) {
    for (int column = 0; column < columns; column++) {
      simplex.setBounds(
          column, (double) assignment.lower(2 * column), (double) assignment.upper(2 * column));
    }
    ticks.spend(3L * columns);
  }

  /** Solves over the active rows, and stops early once the LP bound exceeds the cost limit. */
  DualSimplex.Outcome solve(int maxPivots, long costLimit) {
    return simplex.solve(maxPivots, cutoff(costLimit));
  }

  /**
   * As {@link #solve} under a branch, for strong branching. Undo by {@link DualSimplex#restore}.
   */
  DualSimplex.Outcome tryOut(Branch branch, Propagator assignment, int maxPivots, long costLimit) {
    int up = branch.code() & ~1;
    long lower = branch.code() == up ? branch.bound() : assignment.lower(up);
    long upper = branch.code() == up ? assignment.upper(up) : assignment.range(up) - branch.bound();
    return simplex.tryOut(up >> 1, (double) lower, (double) upper, maxPivots, cutoff(costLimit));
  }

  private double cutoff(long costLimit) {
    long limit = costLimit >> droppedBits;
    return limit >= cost.upper() - cost.lower()
        ? Double.MAX_VALUE
        : (limit + cost.lower() + 0.1) / costUnit;
  }

  /** The safe bound or Farkas proof from the last solve's multipliers. */
  DualBound dualBound(DualSimplex.Outcome outcome) {
    return outcome == DualSimplex.Outcome.INFEASIBLE
        ? DualBound.ofInfeasibility(columns, simplex, ticks)
        : dualBound(simplex.rows(), simplex::multiplier);
  }

  /** The safe bound from any multipliers of valid rows, scaled like the {@link #perturbedCosts}. */
  DualBound dualBound(List<LpRow> rows, IntToDoubleFunction multipliers) {
    return DualBound.ofBound(
        cost, droppedBits, columns, rows, row -> multipliers.applyAsDouble(row) * costUnit, ticks);
  }

  /** The assumed rows, the row pool and the cut pool, whether active or not. */
  List<LpRow> allRows() {
    return Stream.of(assumedRows, rowPool, cutPool).flatMap(List::stream).toList();
  }

  /**
   * Activates pooled rows or cuts that the LP solution violates. Returns whether there were any.
   */
  boolean activateViolated() {
    return !activate(assumedRows).isEmpty()
        || !activate(rowPool).isEmpty()
        || !activate(cutPool).isEmpty();
  }

  /** Activates a random sample of the pooled rows that the LP solution only just satisfies. */
  void activateTight() {
    List<LpRow> tight = new ArrayList<>();
    for (LpRow lpRow : rowPool) {
      if (!lpRow.isActive() && lpRow.isTightAt(simplex.point())) {
        tight.add(lpRow);
      }
      ticks.spend(lpRow.isActive() ? 2 : 8 + 2L * lpRow.columns().length);
    }
    Collections.shuffle(tight, new Random(1));
    tight.subList(0, Math.min(tight.size(), rowsPerRound())).forEach(simplex::add);
  }

  /** Activates and pools the most violated of these cuts. Returns whether there were any. */
  boolean addCuts(List<Cut> candidates) {
    return cutPool.addAll(activate(candidates.stream().map(lpRows::of).toList()));
  }

  /** Adds rows that the other rows imply to the cut pool, without activating them. */
  void keepCuts(List<Row> valid) {
    valid.forEach(row -> cutPool.add(lpRows.of(row)));
  }

  List<Row> cuts() {
    return cutPool.stream().map(lpRows::toRow).toList();
  }

  /**
   * Deactivates the slack inequalities and deletes all inactive cuts, to keep the node LPs cheap.
   */
  void dropSlackCuts() {
    simplex.removeAgedRows(0);
    cutPool.removeIf(cut -> !cut.isActive());
  }

  /** Ages the slack rows, and now and then deactivates the rows that have reached this age. */
  void ageRows(int age) {
    simplex.ageRows();
    // Removing a row forces a refactorization, so rows are removed in batches.
    if (++solutions % age == 0) {
      simplex.removeAgedRows(age);
    }
  }

  private int rowsPerRound() {
    return ROWS_PER_ROUND + simplex.rowCount() / 4 + columns / COLUMNS_PER_ROW;
  }

  private List<LpRow> activate(List<LpRow> candidates) {
    record Violated(LpRow lpRow, double distance) {}
    List<Violated> violated = new ArrayList<>();
    long work = 0;
    for (LpRow lpRow : candidates) {
      double distance = lpRow.isActive() ? 0 : lpRow.violationAt(simplex.point());
      work += lpRow.isActive() ? 2 : 8 + lpRow.columns().length;
      if (distance > 0) {
        violated.add(new Violated(lpRow, distance));
      }
    }
    ticks.spend(work + 200L * violated.size());
    violated.sort(Comparator.comparingDouble(each -> -each.distance()));
    int wanted = rowsPerRound();
    List<LpRow> added = new ArrayList<>();
    double lastDistance = -1;
    LpRow lastRow = null;
    for (Violated each : violated) {
      boolean repeated =
          each.distance() == lastDistance
              && lastRow != null
              && Arrays.equals(lastRow.columns(), each.lpRow().columns());
      if (added.size() < wanted && !repeated) {
        simplex.add(each.lpRow());
        added.add(each.lpRow());
        ticks.checkpoint();
      }
      lastDistance = each.distance();
      lastRow = each.lpRow();
    }
    return added;
  }

  double[] perturbedCosts() {
    return Scaling.perturbedCosts(cost, costUnit, bounds, columns);
  }
}
