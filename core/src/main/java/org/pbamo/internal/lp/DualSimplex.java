package org.pbamo.internal.lp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The dual simplex method, for bounded columns and rows with a lower and an upper limit. Every
 * variable is boxed, so any basis becomes dual feasible once each nonbasic variable is at the bound
 * that suits its reduced cost. Hence bounds and rows can change freely between solves, and the
 * multipliers give a valid bound even if a solve stops early.
 */
public final class DualSimplex {
  private static final double TOLERANCE = 1e-7;

  /**
   * A column must be right to this much, however large its unit. Else a branch would not move it.
   */
  private static final double ACCURACY = 1e-3;

  private static final double LEAST_TOLERANCE = 1e-13;

  public enum Outcome {
    OPTIMAL,
    INFEASIBLE,
    /** The objective has passed the cutoff. */
    CUT_OFF,
    ITERATION_LIMIT
  }

  private final int columns;
  private final TickCounter ticks;
  private final Tableau tableau;
  private final Matrix matrix;
  private final Basis basis;

  /**
   * The tableau counts each column in its own unit, so that the entries of a row are of one size.
   */
  private final double[] units;

  /**
   * The columns' values in the caller's terms. Null while all units are 1, and there is no need.
   */
  private final double @Nullable [] unscaled;

  private @Nullable Basis saved;

  private int infeasiblePosition;

  /** For columns between 0 and 1. All costs are 0 at first. */
  public DualSimplex(int columns, TickCounter ticks) {
    this(ones(columns), ticks);
  }

  /** For columns that are counted in these units, and are between 0 and one unit at first. */
  public DualSimplex(double[] units, TickCounter ticks) {
    this.units = units;
    this.ticks = ticks;
    columns = units.length;
    tableau = new Tableau(columns, ticks);
    matrix = tableau.matrix;
    basis = tableau.basis;
    double greatest = 1;
    for (double unit : units) {
      greatest = Math.max(greatest, unit);
    }
    basis.tolerance = Math.max(LEAST_TOLERANCE, Math.min(TOLERANCE, ACCURACY / greatest));
    unscaled = greatest > 1 ? new double[columns] : null;
  }

  public int rowCount() {
    return matrix.rowCount();
  }

  /** A view of the active rows, which are the rows in the tableau. */
  public List<LpRow> rows() {
    return matrix.rows();
  }

  private LpRow row(int row) {
    return matrix.row(row);
  }

  /** The columns' values, and maybe more. Read-only, and stale once a row is added. */
  public double[] point() {
    return unscaled == null ? basis.values : unscaled;
  }

  public double objective() {
    return basis.objective;
  }

  /** A row's Lagrangian multiplier: positive if its lower limit binds. */
  public double multiplier(int row) {
    return isSlack(row) ? 0 : basis.reducedCosts[columns + row] / row(row).divisor;
  }

  /** After {@link Outcome#INFEASIBLE}, the Farkas proof: a multiplier for each active row. */
  public double[] farkasMultipliers() {
    int variable = basis.variables[infeasiblePosition];
    return multipliersAt(infeasiblePosition, Math.signum(basis.infeasibility(variable)));
  }

  /** The multipliers of the rows whose sum has this basic column, and no other basic variable. */
  public double[] tableauMultipliers(int column) {
    return multipliersAt(basis.positions[column], units[column]);
  }

  public boolean isNearerUpperLimit(int row) {
    int slack = columns + row;
    return 2 * basis.values[slack] > basis.lower[slack] + basis.upper[slack];
  }

  public void setBounds(int column, double lower, double upper) {
    double low = unscaled == null ? lower : lower / units[column];
    double high = unscaled == null ? upper : upper / units[column];
    if (basis.lower[column] != low || basis.upper[column] != high) {
      tableau.setBounds(column, low, high);
    }
  }

  /** Keeps the basis, which the next solve makes dual feasible again. */
  public void setCosts(double[] costs) {
    double[] scaled = new double[columns];
    Arrays.setAll(scaled, column -> costs[column] * units[column]);
    tableau.setCosts(scaled);
  }

  /**
   * Rereads the limits of the active rows. Call it after {@link LpRow#mergeParallel} narrows a row.
   */
  public void updateLimits() {
    for (int row = 0; row < rowCount(); row++) {
      setSlackBounds(row);
    }
    tableau.limitsChanged();
  }

  /** Marks all rows inactive, so that another instance can add them. Do not solve afterwards. */
  public void abandon() {
    for (int row = 0; row < rowCount(); row++) {
      row(row).index = LpRow.INACTIVE;
    }
  }

  public void add(LpRow lpRow) {
    int row = rowCount();
    matrix.add(lpRow, units);
    basis.ensureCapacity(rowCount());
    basis.makeBasic(columns + row, row);
    basis.edgeWeights[columns + row] = 0;
    setSlackBounds(row);
    tableau.rowAdded();
    ticks.spend(100 + 12L * lpRow.columns.length);
  }

  /** Adds 1 to the age of each row whose slack is basic, and resets the other rows' ages to 0. */
  public void ageRows() {
    for (int row = 0; row < rowCount(); row++) {
      LpRow lpRow = row(row);
      lpRow.age = isSlack(row) ? lpRow.age + 1 : 0;
    }
    ticks.spend(4L * rowCount());
  }

  /** Removes the inequalities whose slack is basic and whose age is at least {@code minAge}. */
  public void removeAgedRows(int minAge) {
    BitSet idle = new BitSet();
    for (int row = 0; row < rowCount(); row++) {
      LpRow lpRow = row(row);
      idle.set(row, isSlack(row) && lpRow.age >= minAge && lpRow.lower() < lpRow.upper());
    }
    if (!idle.isEmpty()) {
      remove(idle);
    }
  }

  /** After a solve, saves basis and bounds for {@link #restore}. Changing the rows voids them. */
  public void save() {
    tableau.prepare();
    tableau.refactorIfDue();
    saved = saved == null ? new Basis(columns) : saved;
    saved.copyFrom(basis, rowCount());
    tableau.saveInverse();
  }

  /**
   * Strong branching: narrows a column and makes a few pivots, which {@link #restore} undoes. The
   * {@link #point} is right only after that.
   */
  public Outcome tryOut(int column, double lower, double upper, int maxPivots, double cutoff) {
    setBounds(column, lower, upper);
    return iterate(maxPivots, cutoff, false);
  }

  public void restore() {
    basis.copyFrom(Objects.requireNonNull(saved), rowCount());
    tableau.basisRestored();
    ticks.spend(2L * (columns + rowCount()));
  }

  public WarmStart warmStart() {
    ticks.spend(4L * rowCount());
    return new WarmStart(matrix, basis);
  }

  /**
   * Takes an earlier basis. Active rows that it lacks stay, with basic slacks.
   *
   * @param ownRow gives this simplex method's object for a row that may be another thread's
   */
  public void resume(WarmStart warmStart, UnaryOperator<LpRow> ownRow) {
    WarmStart.Content start = warmStart.take();
    if (start == null || start.columns() != columns) {
      return;
    }
    tableau.basisReplaced();
    int[] rows = new int[start.rows().length];
    for (int at = 0; at < rows.length; at++) {
      LpRow lpRow = ownRow.apply(start.rows()[at]);
      if (!lpRow.isActive()) {
        add(lpRow);
      }
      rows[at] = lpRow.index;
    }
    basis.useSlacks(rowCount());
    Arrays.fill(basis.edgeWeights, columns, columns + rowCount(), 0);
    for (int row : rows) {
      basis.makeNonbasic(columns + row);
    }
    for (int at = 0; at < rows.length; at++) {
      int old = start.variables()[at];
      int variable = old < columns ? old : columns + rows[old - columns];
      basis.makeBasic(variable, rows[at]);
      basis.edgeWeights[variable] = start.weights()[at];
    }
    ticks.spend(20L * rowCount());
  }

  public Outcome solve(int maxPivots, double cutoff) {
    Outcome outcome = iterate(maxPivots, cutoff, true);
    for (int column = 0; unscaled != null && column < columns; column++) {
      double value =
          Math.max(basis.lower[column], Math.min(basis.upper[column], basis.values[column]))
              * units[column];
      // In a large unit, rounding errors would make a whole value seem fractional.
      boolean isWhole =
          Math.abs(value - Math.rint(value)) < LEAST_TOLERANCE * (value + units[column]);
      unscaled[column] = isWhole ? Math.rint(value) : value;
    }
    return outcome;
  }

  private Outcome iterate(int maxPivots, double cutoff, boolean mayRefactor) {
    tableau.prepare();
    for (int pivots = 0; ; pivots++) {
      ticks.checkpoint();
      if (mayRefactor) {
        tableau.refactorIfDue();
      }
      if (objective() > cutoff) {
        return Outcome.CUT_OFF;
      }
      int position = tableau.pricing.choose();
      if (position == SteepestEdge.NONE) {
        return Outcome.OPTIMAL;
      }
      if (pivots == maxPivots) {
        return Outcome.ITERATION_LIMIT;
      }
      if (!tableau.pivotOut(position)) {
        infeasiblePosition = position;
        return Outcome.INFEASIBLE;
      }
    }
  }

  private double[] multipliersAt(int position, double factor) {
    SparseVector inverseRow = tableau.inverseRow(position);
    double[] multipliers = new double[rowCount()];
    for (int row = inverseRow.next(0); row >= 0; row = inverseRow.next(row + 1)) {
      multipliers[row] = factor * inverseRow.values[row] / row(row).divisor;
    }
    return multipliers;
  }

  private boolean isSlack(int row) {
    return basis.isBasic(columns + row);
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  private void setSlackBounds(int row) {
    LpRow lpRow = row(row);
    basis.lower[columns + row] = lpRow.lower() / lpRow.divisor;
    basis.upper[columns + row] = lpRow.upper() / lpRow.divisor;
  }

  /** Removes rows whose slacks are basic, so that the rest of the basis stays valid. */
  private void remove(BitSet rows) {
    int[] origins = basis.removeSlacks(rows, rowCount());
    matrix.remove(rows);
    tableau.rowsRemoved(rows, origins);
    ticks.spend(20L * rowCount() + (long) (4 * columns * matrix.entriesPerColumn()));
  }
}
