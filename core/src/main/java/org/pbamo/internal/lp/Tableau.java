package org.pbamo.internal.lp;

import java.util.Arrays;
import java.util.BitSet;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.IntList;

/** Keeps a basis, its factorization, the primal values and the reduced costs consistent. */
final class Tableau {
  private static final int PIVOTS_PER_RECOMPUTATION = 400;

  final Matrix matrix;
  final Basis basis;
  final SteepestEdge pricing;

  private final int columns;
  private final double[] costs;
  private final WorkLimit workLimit;
  private final RatioTest ratioTest;
  private final InverseChoice choice = new InverseChoice();

  /** Counts the work of the inverses, for the choice between them. */
  private final WorkLimit inverseTicks;

  private long inverseWork;
  private BasisInverse inverse;
  private final SparseLine pivotRow = new SparseLine();
  private final SparseVector inverseRow = new SparseVector();
  private final SparseVector products = new SparseVector();
  private final SparseVector byRow = new SparseVector();
  private final SparseVector byPosition = new SparseVector();

  /**
   * For each row, the change from moved nonbasic variables that the basic ones must still offset.
   */
  private final SparseVector pendingShift = new SparseVector();

  private boolean factored;
  private boolean hasValues;
  private int pivotsSinceRecomputation;

  /** Whether the inverse can still go back to its saved state. */
  private boolean isSaved;

  Tableau(int columns, WorkLimit workLimit) {
    this.columns = columns;
    this.workLimit = workLimit;
    costs = new double[columns];
    matrix = new Matrix(columns);
    basis = new Basis(columns);
    inverseTicks =
        work -> {
          inverseWork += work;
          workLimit.spend(work);
        };
    inverse = new SparseInverse(matrix, basis, inverseTicks);
    pricing = new SteepestEdge(basis, workLimit);
    ratioTest = new RatioTest(basis, workLimit);
  }

  void setCosts(double[] newCosts) {
    System.arraycopy(newCosts, 0, costs, 0, columns);
    pivotsSinceRecomputation = PIVOTS_PER_RECOMPUTATION;
    hasValues = false;
  }

  void setBounds(int column, double lower, double upper) {
    basis.lower[column] = lower;
    basis.upper[column] = upper;
    if (!basis.isBasic(column)) {
      if (!basis.movable.get(column)) {
        computeReducedCost(column);
      }
      basis.movable.set(column, lower < upper);
      moveNonbasic(column, basis.dualFeasibleBound(column));
    }
  }

  /** Call once the last row is in the matrix, and its slack in the basis. */
  void rowAdded() {
    factored = factored && inverse.addRow();
    hasValues = false;
  }

  /** As {@link BasisInverse#removeRows}. */
  void rowsRemoved(BitSet rows, int[] origins) {
    factored = factored && inverse.removeRows(rows, origins);
    hasValues = false;
  }

  void limitsChanged() {
    hasValues = false;
  }

  /** Call before the basic variables are replaced wholesale. */
  void basisReplaced() {
    pivotsSinceRecomputation = PIVOTS_PER_RECOMPUTATION;
    factored = false;
    hasValues = false;
  }

  void saveInverse() {
    inverse.save();
    isSaved = true;
  }

  /** Rolls the inverse back to a restored basis, or invalidates it if it was recomputed. */
  void basisRestored() {
    pendingShift.clear();
    if (isSaved) {
      inverse.restore();
    } else {
      factored = false;
    }
  }

  /** Brings everything up to date for a solve. */
  void prepare() {
    if (!hasValues) {
      pendingShift.clear();
      resizeVectors();
    }
    if (!factored) {
      refactor();
    }
    if (!hasValues) {
      if (pivotsSinceRecomputation >= PIVOTS_PER_RECOMPUTATION) {
        computeReducedCosts();
      }
      computeValues();
    }
    applyShift();
    pricing.markAllCandidates(matrix.rowCount(), inverse);
  }

  void refactorIfDue() {
    if (inverse.isDue() || prefersOtherInverse()) {
      factored = false;
      prepare();
    }
  }

  /** The row of the basis inverse for a position. The next call overwrites the vector. */
  SparseVector inverseRow(int position) {
    inverse.row(position, inverseRow);
    return inverseRow;
  }

  /** One dual pivot, in which this position's variable leaves. False if the LP is infeasible. */
  boolean pivotOut(int position) {
    int leaving = basis.variables[position];
    double infeasibility = basis.infeasibility(leaving);
    workLimit.spend(300 + matrix.combineRows(inverseRow(position), basis.movable, pivotRow));
    int entry = ratioTest.choose(pivotRow, infeasibility);
    if (entry == RatioTest.NONE) {
      return false;
    }
    int entering = pivotRow.indices[entry];
    flip(ratioTest.flips());
    byRow.clear();
    matrix.addColumn(entering, 1, byRow);
    inverse.ftran(byRow, byPosition);
    if (!(Math.abs(byPosition.values[position] / pivotRow.values[entry] - 1) < 1e-6)) {
      recover();
      return true;
    }
    double target = infeasibility > 0 ? basis.upper[leaving] : basis.lower[leaving];
    double step = (basis.values[leaving] - target) / byPosition.values[position];
    moveBasics(step);
    basis.values[entering] += step;
    basis.values[leaving] = target;
    basis.objective += step * basis.reducedCosts[entering];
    double dualStep = basis.reducedCosts[entering] / pivotRow.values[entry];
    pivotRow.subtractFrom(basis.reducedCosts, dualStep);
    basis.reducedCosts[leaving] = -dualStep;
    inverse.pivot(position, entering, byPosition, inverseRow, products);
    pricing.updateWeights(position, entering, byPosition, inverseRow, products);
    choice.notePivot(matrix.rowCount(), inverseRow.markedCount());
    basis.makeNonbasic(leaving);
    basis.makeBasic(entering, position);
    pivotsSinceRecomputation++;
    return true;
  }

  /**
   * Handles numerical trouble: the pivot row and the pivot column disagree on the pivot element.
   * Refactors, and falls back to the slack basis if the factors were already fresh.
   */
  private void recover() {
    if (inverse.updates() == 0) {
      basis.useSlacks(matrix.rowCount());
      Arrays.fill(basis.edgeWeights, 1);
    }
    basisReplaced();
    prepare();
  }

  private void flip(IntList entries) {
    for (int at = 0; at < entries.size(); at++) {
      int variable = pivotRow.indices[entries.get(at)];
      boolean low = basis.values[variable] == basis.lower[variable];
      moveNonbasic(variable, low ? basis.upper[variable] : basis.lower[variable]);
    }
    applyShift();
  }

  private void moveNonbasic(int variable, double value) {
    double change = value - basis.values[variable];
    basis.values[variable] = value;
    if (change != 0 && hasValues) {
      matrix.addColumn(variable, change, pendingShift);
      basis.objective += change * basis.reducedCosts[variable];
      workLimit.spend(20 + (long) (2 * matrix.entriesPerColumn()));
    }
  }

  private void applyShift() {
    if (pendingShift.next(0) >= 0) {
      inverse.ftran(pendingShift, byPosition);
      pendingShift.clear();
      moveBasics(1);
    }
  }

  private void moveBasics(double step) {
    for (int word = 0; word < byPosition.marks.length; word++) {
      for (long bits = byPosition.marks[word]; bits != 0; bits &= bits - 1) {
        int at = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        basis.values[basis.variables[at]] -= step * byPosition.values[at];
      }
    }
    pricing.markCandidates(byPosition);
  }

  private boolean prefersOtherInverse() {
    return choice.prefersDense(matrix.rowCount(), inverseWork) != inverse instanceof DenseInverse;
  }

  private void resizeVectors() {
    int rows = matrix.rowCount();
    inverseRow.resize(rows);
    products.resize(rows);
    byRow.resize(rows);
    byPosition.resize(rows);
    pendingShift.resize(rows);
  }

  private void refactor() {
    if (prefersOtherInverse()) {
      inverse =
          inverse instanceof DenseInverse
              ? new SparseInverse(matrix, basis, inverseTicks)
              : new DenseInverse(matrix, basis, inverseTicks);
    }
    if (!inverse.invert()) {
      Arrays.fill(basis.edgeWeights, 0);
      pivotsSinceRecomputation = PIVOTS_PER_RECOMPUTATION;
    }
    factored = true;
    isSaved = false;
    hasValues &= pivotsSinceRecomputation < PIVOTS_PER_RECOMPUTATION;
  }

  private void computeReducedCosts() {
    byPosition.clear();
    for (int position = 0; position < matrix.rowCount(); position++) {
      if (basis.variables[position] < columns) {
        byPosition.add(position, costs[basis.variables[position]]);
      }
    }
    inverse.btran(byPosition, byRow);
    for (int row = 0; row < matrix.rowCount(); row++) {
      basis.reducedCosts[columns + row] = basis.isBasic(columns + row) ? 0 : byRow.values[row];
    }
    basis.movable.stream().forEach(this::computeReducedCost);
    pivotsSinceRecomputation = 0;
  }

  /** Takes the rows' multipliers from the slacks' reduced costs, which equal them. */
  private void computeReducedCost(int column) {
    SparseLine entries = matrix.column(column);
    double cost = costs[column];
    for (int at = 0; at < entries.size; at++) {
      cost -= entries.values[at] * basis.reducedCosts[columns + entries.indices[at]];
    }
    basis.reducedCosts[column] = cost;
    workLimit.spend(20 + 2L * entries.size);
  }

  private void computeValues() {
    pendingShift.clear();
    for (int variable = 0; variable < columns + matrix.rowCount(); variable++) {
      basis.values[variable] = basis.isBasic(variable) ? 0 : basis.dualFeasibleBound(variable);
      if (basis.values[variable] != 0) {
        matrix.addColumn(variable, basis.values[variable], pendingShift);
      }
    }
    applyShift();
    basis.objective = 0;
    for (int column = 0; column < columns; column++) {
      basis.objective += costs[column] * basis.values[column];
    }
    hasValues = true;
    workLimit.spend(6L * columns + 10L * matrix.rowCount());
  }
}
