package org.pbamo.internal.lp;

import java.util.Arrays;
import java.util.BitSet;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.IntList;

/**
 * The inverse of a simplex basis: sparse LU factors, followed by one eta matrix for each pivot
 * since they were computed (the product form; Dantzig and Orchard-Hays, 1954). Unlike Forrest and
 * Tomlin's update, this leaves the factors unchanged, so strong branching undoes pivots for free.
 */
final class SparseInverse implements BasisInverse {
  private static final int MAX_UPDATES = 200;
  private static final int UNPLACED = -1;

  private final Matrix matrix;
  private final Basis basis;
  private final WorkLimit workLimit;
  private final Markowitz markowitz = new Markowitz();

  // Both factors are indexed by basis position. Positions follow the order of elimination.
  private final PackedLines lowerColumns = new PackedLines();
  private final PackedLines lowerRows = new PackedLines();
  private final PackedLines upperColumns = new PackedLines();
  private final PackedLines upperRows = new PackedLines();
  private double[] inverseDiagonal = new double[0];
  private int[] rowAt = new int[0];
  private int[] positionOfRow = new int[0];
  private int size;

  private final PackedLines etas = new PackedLines();
  private final IntList etaPositions = new IntList();
  private final SparseVector scratch = new SparseVector();
  private long factoringWork;
  private long etaWork;
  private int savedUpdates;

  SparseInverse(Matrix matrix, Basis basis, WorkLimit workLimit) {
    this.matrix = matrix;
    this.basis = basis;
    this.workLimit = workLimit;
  }

  @Override
  public boolean invert() {
    for (int position = 0; position < matrix.rowCount(); position++) {
      basis.makeNonbasic(basis.variables[position]);
    }
    boolean nonsingular = factor(basis.variables);
    for (int position = 0; position < size; position++) {
      basis.makeBasic(basis.variables[position], position);
    }
    return nonsingular;
  }

  private boolean factor(int[] variables) {
    size = matrix.rowCount();
    if (rowAt.length < size) {
      rowAt = new int[2 * size];
      positionOfRow = new int[2 * size];
      inverseDiagonal = new double[2 * size];
    }
    scratch.resize(size);
    truncateUpdates(0);
    int[] columns = placeSlacks(variables);
    int[] positionOfColumn = new int[columns.length];
    int placed = size - columns.length;
    load(columns, placed);
    for (; placed < size && markowitz.choosePivot(); placed++) {
      place(markowitz.pivotRow(), placed, markowitz.eliminate(lowerColumns, upperRows));
      variables[placed] = columns[markowitz.pivotColumn()];
      positionOfColumn[markowitz.pivotColumn()] = placed;
    }
    factoringWork =
        markowitz.work() + 20L * size + 8L * (upperRows.entryCount() + lowerColumns.entryCount());
    workLimit.spend(factoringWork);
    etaWork = 0;
    if (placed < size) {
      fillWithSlacks(variables, placed);
      factor(variables);
      return false;
    }
    lowerColumns.renumber(positionOfRow);
    upperRows.renumber(positionOfColumn);
    lowerRows.transpose(lowerColumns, size);
    upperColumns.transpose(upperRows, size);
    return true;
  }

  /** Whether the eta matrices are too many, or have cost more work than the last factorization. */
  @Override
  public boolean isDue() {
    return etaWork > factoringWork || updates() >= MAX_UPDATES;
  }

  @Override
  public int updates() {
    return etas.lineCount();
  }

  @Override
  public boolean addRow() {
    return false;
  }

  @Override
  public boolean removeRows(BitSet rows, int[] origins) {
    return false;
  }

  @Override
  public void save() {
    savedUpdates = updates();
  }

  @Override
  public void restore() {
    truncateUpdates(savedUpdates);
  }

  /** Undoes all but the first {@code count} updates. */
  private void truncateUpdates(int count) {
    etas.truncate(count);
    while (etaPositions.size() > count) {
      etaPositions.removeLast();
    }
  }

  @Override
  public void pivot(
      int position, int entering, SparseVector column, SparseVector row, SparseVector products) {
    ftran(row, products);
    double pivot = column.values[position];
    for (int other = column.next(0); other >= 0; other = column.next(other + 1)) {
      double value = other == position ? pivot - 1 : column.values[other];
      if (Math.abs(value) > SparseVector.NEGLIGIBLE) {
        etas.add(other, value / pivot);
      }
    }
    etas.endLine();
    etaPositions.add(position);
    etaWork += 3L * etas.entryCount() + 10L * updates();
  }

  @Override
  public void ftran(SparseVector byRow, SparseVector byPosition) {
    byPosition.clear();
    long work = 4L * byRow.addTo(byPosition, positionOfRow) + 3L * updates() + size / 16;
    work += substitute(byPosition, lowerColumns, true, false);
    work += substitute(byPosition, upperColumns, false, true);
    for (int eta = 0; eta < updates(); eta++) {
      double value = byPosition.values[etaPositions.get(eta)];
      if (Math.abs(value) > SparseVector.NEGLIGIBLE) {
        work += 2L * etas.subtractFrom(byPosition, eta, value);
      }
    }
    workLimit.spend(work);
  }

  @Override
  public void row(int position, SparseVector byRow) {
    scratch.add(position, 1);
    btran(scratch, byRow);
  }

  @Override
  public void btran(SparseVector byPosition, SparseVector byRow) {
    for (int eta = updates() - 1; eta >= 0; eta--) {
      double product = etas.dot(eta, byPosition.values);
      if (product != 0) {
        byPosition.add(etaPositions.get(eta), -product);
      }
    }
    long work = etas.entryCount() + 5L * updates() + size / 16;
    work += substitute(byPosition, upperRows, true, true);
    work += substitute(byPosition, lowerRows, false, false);
    byRow.clear();
    workLimit.spend(work + 6L * byPosition.addTo(byRow, rowAt));
    byPosition.clear();
  }

  /** Solves with one triangular factor, in place, and returns the work. */
  private long substitute(
      SparseVector vector, PackedLines factor, boolean forward, boolean hasDiagonal) {
    if (!hasDiagonal && factor.entryCount() == 0) {
      return 0;
    }
    long work = 0;
    for (int at = forward ? vector.next(0) : vector.previous(size - 1);
        at >= 0;
        at = forward ? vector.next(at + 1) : vector.previous(at - 1)) {
      double value = hasDiagonal ? vector.values[at] * inverseDiagonal[at] : vector.values[at];
      if (Math.abs(value) > SparseVector.NEGLIGIBLE) {
        vector.values[at] = value;
        work += 8 + 2L * factor.subtractFrom(vector, at, value);
      } else {
        vector.remove(at);
      }
    }
    return work;
  }

  /** Puts the slacks first, since they need no elimination. Returns the other basic variables. */
  private int[] placeSlacks(int[] variables) {
    Arrays.fill(positionOfRow, 0, size, UNPLACED);
    lowerColumns.truncate(0);
    IntList columns = new IntList();
    for (int at = 0; at < size; at++) {
      int row = variables[at] - matrix.columnCount();
      if (row < 0) {
        columns.add(variables[at]);
      } else {
        variables[at - columns.size()] = variables[at];
        place(row, at - columns.size(), -1);
        lowerColumns.endLine();
      }
    }
    return columns.toArray();
  }

  /** Loads the columns for elimination. Entries in basic slacks' rows go straight into U. */
  private void load(int[] columns, int slacks) {
    markowitz.reset(size, columns.length);
    upperColumns.truncate(0);
    for (int column = 0; column < columns.length; column++) {
      SparseLine entries = matrix.column(columns[column]);
      for (int at = 0; at < entries.size; at++) {
        int position = positionOfRow[entries.indices[at]];
        if (position == UNPLACED) {
          markowitz.add(entries.indices[at], column, entries.values[at]);
        } else {
          upperColumns.add(position, entries.values[at]);
        }
      }
      upperColumns.endLine();
    }
    upperRows.transpose(upperColumns, slacks);
    markowitz.begin(size);
  }

  private void place(int row, int position, double pivot) {
    rowAt[position] = row;
    positionOfRow[row] = position;
    inverseDiagonal[position] = 1 / pivot;
  }

  private void fillWithSlacks(int[] variables, int placed) {
    int next = placed;
    for (int row = 0; row < size; row++) {
      if (positionOfRow[row] == UNPLACED) {
        variables[next++] = matrix.columnCount() + row;
      }
    }
  }
}
