package org.pbamo.sat4j.internal.lp;

import java.util.Arrays;
import org.pbamo.internal.collect.IntList;

/**
 * The dual simplex method, with steepest-edge pricing (Forrest and Goldfarb, 1992), for columns
 * between 0 and 1 and rows with two limits. Since every variable has two bounds, any basis can be
 * made dual feasible by choosing sides. So bounds and rows can change freely between solves, and
 * the multipliers are of use whenever it stops.
 */
public final class DualSimplex {
  static final double TOLERANCE = 1e-7;

  private static final int PIVOTS_PER_REBUILD = 3000;

  public enum Outcome {
    OPTIMAL,
    INFEASIBLE,
    /** The objective has passed the cutoff. */
    CUT_OFF,
    UNFINISHED
  }

  private final int columns;
  private final double[] costs;
  private final Meter effort;
  private final Matrix matrix;
  private final RatioTest ratioTest;
  private final Basis basis;
  private final Basis saved;
  private final double[] pivotRow;
  private final double[] byRow;
  private final double[] byPosition;
  private int infeasiblePosition;
  private double infeasibleSign;
  private int pivotsSinceRebuild;

  /** All costs are 0 at first. */
  public DualSimplex(int columns, int mostRows, Meter effort) {
    this.columns = columns;
    costs = new double[columns];
    this.effort = effort;
    matrix = new Matrix(columns);
    ratioTest = new RatioTest(columns + mostRows, effort);
    basis = new Basis(columns, mostRows, effort);
    saved = new Basis(columns, mostRows, effort);
    pivotRow = new double[columns + mostRows];
    byRow = new double[mostRows];
    byPosition = new double[mostRows];
  }

  public int rowCount() {
    return matrix.rowCount();
  }

  public LpRow row(int row) {
    return matrix.range(row);
  }

  /** The columns' values, followed by others. Not to be changed. */
  public double[] point() {
    return basis.values;
  }

  public double objective() {
    double objective = 0;
    for (int column = 0; column < columns; column++) {
      objective += costs[column] * basis.values[column];
    }
    return objective;
  }

  /** A row's Lagrangian multiplier: positive if its lower limit binds. */
  public double multiplier(int row) {
    return basis.reducedCosts[columns + row] / row(row).norm();
  }

  /** After {@link Outcome#INFEASIBLE}, a row's multiplier in the combination that shows it. */
  public double refutingMultiplier(int row) {
    return infeasibleSign * basis.inverse.line(infeasiblePosition)[row] / row(row).norm();
  }

  private boolean isSlack(int row) {
    return basis.positions[columns + row] != Basis.NONBASIC;
  }

  public void setBounds(int column, double lower, double upper) {
    basis.lower[column] = lower;
    basis.upper[column] = upper;
  }

  /** Keeps the basis, which the next solve makes dual feasible again. */
  public void setCosts(double[] newCosts) {
    System.arraycopy(newCosts, 0, costs, 0, columns);
    computeReducedCosts();
  }

  /** After the limits of active rows have been narrowed. */
  public void updateLimits() {
    for (int row = 0; row < rowCount(); row++) {
      takeLimits(row);
    }
  }

  /** Hands the rows back, for use in another. */
  public void abandon() {
    for (int row = 0; row < rowCount(); row++) {
      row(row).active = false;
    }
  }

  public void add(LpRow range) {
    int row = rowCount();
    matrix.add(range);
    double[] line = basis.inverse.grow();
    for (int place = 0; place < range.columns.length; place++) {
      int position = basis.positions[range.columns[place]];
      if (position != Basis.NONBASIC) {
        basis.inverse.addMultiple(line, matrix.values(row)[place], basis.inverse.line(position));
        effort.spend(row / 3);
      }
    }
    basis.place(columns + row, row);
    takeLimits(row);
    basis.reducedCosts[columns + row] = 0;
  }

  private void takeLimits(int row) {
    LpRow range = row(row);
    basis.lower[columns + row] = range.lower() / range.norm();
    basis.upper[columns + row] = range.upper() / range.norm();
  }

  /** Ages the rows that are slack now, and removes those slack for longer than so many calls. */
  public void removeIdleRows(int patience) {
    for (int row = rowCount() - 1; row >= 0; row--) {
      LpRow range = row(row);
      range.idleSolutions = isSlack(row) ? range.idleSolutions + 1 : 0;
      if (range.idleSolutions > patience && range.lower() < range.upper()) {
        remove(row);
      }
    }
  }

  /** Removes a row that is slack. The last one takes its number. */
  private void remove(int row) {
    int last = rowCount() - 1;
    int position = basis.positions[columns + row];
    basis.inverse.shrink(row, position);
    basis.place(basis.variables[last], position);
    if (row != last) {
      basis.renumber(columns + last, columns + row);
    }
    matrix.remove(row);
  }

  /** Remembers the basis and the bounds, for as long as the rows stay the same. */
  public void save() {
    saved.copyFrom(basis, columns, rowCount());
  }

  public void restore() {
    basis.copyFrom(saved, columns, rowCount());
    effort.spend(columns);
  }

  /** Rebuilds the inverse if rounding errors have had long to pile up. */
  public void refresh() {
    if (pivotsSinceRebuild > PIVOTS_PER_REBUILD) {
      rebuild();
    }
  }

  public Outcome solve(int mostPivots, double cutoff) {
    ratioTest.prepare(basis, columns + rowCount());
    computeValues();
    for (int pivots = 0; ; pivots++) {
      effort.checkpoint();
      int position = mostInfeasible();
      if (position < 0) {
        return objective() > cutoff ? Outcome.CUT_OFF : Outcome.OPTIMAL;
      }
      if (pivots % 4 == 3 && objective() > cutoff) {
        return Outcome.CUT_OFF;
      }
      if (pivots == mostPivots) {
        return Outcome.UNFINISHED;
      }
      if (!pivotOut(position)) {
        return Outcome.INFEASIBLE;
      }
    }
  }

  private void computeValues() {
    double[] values = basis.values;
    for (int variable = 0; variable < columns + rowCount(); variable++) {
      if (basis.positions[variable] == Basis.NONBASIC) {
        double cost = basis.reducedCosts[variable];
        boolean high = Math.abs(cost) > 1e-9 ? cost < 0 : values[variable] >= basis.upper[variable];
        values[variable] = high ? basis.upper[variable] : basis.lower[variable];
        if (values[variable] != 0) {
          matrix.addColumn(variable, values[variable], byRow);
        }
      }
    }
    basis.inverse.multiply(byRow, byPosition);
    for (int position = 0; position < rowCount(); position++) {
      values[basis.variables[position]] = -byPosition[position];
    }
    effort.spend(5L * columns);
  }

  private double excess(int variable) {
    double value = basis.values[variable];
    return value > basis.upper[variable]
        ? value - basis.upper[variable]
        : Math.min(0, value - basis.lower[variable]);
  }

  private int mostInfeasible() {
    int best = -1;
    double bestScore = 0;
    for (int position = 0; position < rowCount(); position++) {
      double excess = excess(basis.variables[position]);
      if (Math.abs(excess) > TOLERANCE) {
        double score = excess * excess / basis.inverse.squaredNorm(position);
        if (score > bestScore) {
          best = position;
          bestScore = score;
        }
      }
    }
    return best;
  }

  private boolean pivotOut(int position) {
    int variables = columns + rowCount();
    int leaving = basis.variables[position];
    double excess = excess(leaving);
    effort.spend(matrix.combineRows(basis.inverse.line(position), pivotRow) + variables + 200);
    int entering = ratioTest.choose(basis, pivotRow, excess);
    if (entering == RatioTest.NONE) {
      infeasiblePosition = position;
      infeasibleSign = Math.signum(excess);
      return false;
    }
    flip(ratioTest.flips());
    matrix.addColumn(entering, 1, byRow);
    basis.inverse.multiply(byRow, byPosition);
    if (!(Math.abs(byPosition[position] / pivotRow[entering] - 1) < 1e-5)) {
      rebuild();
      computeValues();
      return true;
    }
    double dualStep = basis.reducedCosts[entering] / pivotRow[entering];
    double[] reducedCosts = basis.reducedCosts;
    for (int variable = 0; variable < variables; variable++) {
      reducedCosts[variable] -= dualStep * pivotRow[variable];
    }
    reducedCosts[entering] = 0;
    double target = excess > 0 ? basis.upper[leaving] : basis.lower[leaving];
    double step = (basis.values[leaving] - target) / byPosition[position];
    moveBasics(step);
    basis.values[entering] += step;
    basis.values[leaving] = target;
    exchange(position, entering);
    pivotsSinceRebuild++;
    return true;
  }

  private void flip(IntList flips) {
    for (int at = 0; at < flips.size(); at++) {
      int variable = flips.get(at);
      double before = basis.values[variable];
      basis.values[variable] =
          before == basis.lower[variable] ? basis.upper[variable] : basis.lower[variable];
      matrix.addColumn(variable, basis.values[variable] - before, byRow);
    }
    if (!flips.isEmpty()) {
      basis.inverse.multiply(byRow, byPosition);
      moveBasics(1);
    }
  }

  private void moveBasics(double step) {
    for (int position = 0; position < rowCount(); position++) {
      basis.values[basis.variables[position]] -= step * byPosition[position];
    }
  }

  private void exchange(int position, int entering) {
    basis.inverse.pivot(position, byPosition);
    basis.positions[basis.variables[position]] = Basis.NONBASIC;
    basis.place(entering, position);
  }

  /** Starts from all slacks and pivots the basic columns back in, dropping any that is singular. */
  private void rebuild() {
    int rows = rowCount();
    boolean[] vacant = new boolean[rows];
    int[] basicColumns = Arrays.stream(basis.variables, 0, rows).filter(v -> v < columns).toArray();
    for (int row = 0; row < rows; row++) {
      vacant[row] = !isSlack(row);
      basis.place(columns + row, row);
    }
    basis.inverse.reset();
    for (int column : basicColumns) {
      basis.positions[column] = Basis.NONBASIC;
      matrix.addColumn(column, 1, byRow);
      basis.inverse.multiply(byRow, byPosition);
      int best = -1;
      for (int position = 0; position < rows; position++) {
        if (vacant[position]
            && Math.abs(byPosition[position]) > (best < 0 ? 1e-6 : Math.abs(byPosition[best]))) {
          best = position;
        }
      }
      if (best >= 0) {
        vacant[best] = false;
        exchange(best, column);
      }
    }
    computeReducedCosts();
    pivotsSinceRebuild = 0;
  }

  private void computeReducedCosts() {
    for (int position = 0; position < rowCount(); position++) {
      if (basis.variables[position] < columns) {
        basis.inverse.addMultiple(
            byRow, costs[basis.variables[position]], basis.inverse.line(position));
      }
    }
    effort.spend(matrix.combineRows(byRow, pivotRow));
    Arrays.fill(byRow, 0);
    for (int variable = 0; variable < columns + rowCount(); variable++) {
      basis.reducedCosts[variable] =
          (variable < columns ? costs[variable] : 0) - pivotRow[variable];
    }
  }
}
