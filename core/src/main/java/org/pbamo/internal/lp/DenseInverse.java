package org.pbamo.internal.lp;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Indices;

/**
 * The explicit inverse of a basis, with one plain array for each column. A pivot touches far more
 * numbers than with sparse factors, but in loops that the JVM turns into vector instructions. That
 * is several times as fast on a basis of a few hundred rows whose factors fill in.
 *
 * <p>The column for a row with a basic slack is a unit vector, and is not stored.
 */
final class DenseInverse implements BasisInverse {
  /** Rounding errors add up with each pivot. */
  private static final int MAX_UPDATES = 2000;

  private static final double MIN_PIVOT = 1e-7;
  private static final int ENTRIES_PER_TICK = 6;

  private final Matrix matrix;
  private final Basis basis;
  private final WorkLimit workLimit;

  /** For each row, its column of the inverse, by position. Null while the row's slack is basic. */
  private double[] @Nullable [] columns = new double[0][];

  /** The columns as they were at {@link #save}. A pivot copies a column before it changes it. */
  private double[] @Nullable [] saved = new double[0][];

  private final Deque<double[]> spareColumns = new ArrayDeque<>();
  private int size;
  private int updates;
  private int savedUpdates;

  DenseInverse(Matrix matrix, Basis basis, WorkLimit workLimit) {
    this.matrix = matrix;
    this.basis = basis;
    this.workLimit = workLimit;
  }

  /** The work of a pivot in a basis of this size, whose row of the inverse has so many entries. */
  static long workOfPivot(int size, int rowEntries) {
    return 12L * size + rowEntries * (10 + 2L * size / ENTRIES_PER_TICK);
  }

  /** Gauss–Jordan elimination: starts from the slack basis, and pivots the columns in. */
  @Override
  public boolean invert() {
    size = matrix.rowCount();
    dropSaved();
    if (columns.length < size) {
      spareColumns.clear();
      columns = new double[size + size / 4][];
      saved = new double[columns.length][];
    }
    for (int row = 0; row < columns.length; row++) {
      release(row);
    }
    int[] wanted = Arrays.copyOf(basis.variables, size);
    BitSet leaving = new BitSet();
    for (int row = 0; row < size; row++) {
      leaving.set(row, !basis.isBasic(slack(row)));
    }
    basis.useSlacks(size);
    SparseVector byRow = new SparseVector();
    SparseVector column = new SparseVector();
    byRow.resize(size);
    column.resize(size);
    // Short columns first, which keeps the inverse sparse for longest.
    for (int at : Indices.byFallingKey(size, each -> -matrix.lengthOf(wanted[each]))) {
      if (wanted[at] < matrix.columnCount()) {
        byRow.clear();
        matrix.addColumn(wanted[at], 1, byRow);
        ftran(byRow, column);
        int position = largestEntry(column, leaving);
        if (position >= 0) {
          leaving.clear(position);
          eliminate(position, wanted[at], column.values);
          basis.makeNonbasic(slack(position));
          basis.makeBasic(wanted[at], position);
        }
      }
    }
    updates = 0;
    return leaving.isEmpty();
  }

  @Override
  public boolean isDue() {
    return updates >= MAX_UPDATES;
  }

  @Override
  public int updates() {
    return updates;
  }

  @Override
  public void ftran(SparseVector byRow, SparseVector byPosition) {
    byPosition.clear();
    long work = 2L * size;
    for (int row = byRow.next(0); row >= 0; row = byRow.next(row + 1)) {
      double[] column = columns[row];
      if (column == null) {
        byPosition.values[basis.positions[slack(row)]] -= byRow.values[row];
      } else {
        addMultiple(byPosition.values, byRow.values[row], column, size);
        work += 8 + size / ENTRIES_PER_TICK;
      }
    }
    byPosition.markNonzeros();
    workLimit.spend(work);
  }

  @Override
  public void btran(SparseVector byPosition, SparseVector byRow) {
    byRow.clear();
    for (int row = 0; row < size; row++) {
      double[] column = columns[row];
      byRow.values[row] =
          column == null ? -byPosition.values[basis.positions[slack(row)]] : byPosition.dot(column);
    }
    byRow.markNonzeros();
    byPosition.clear();
    workLimit.spend((long) size * size);
  }

  @Override
  public void row(int position, SparseVector byRow) {
    byRow.clear();
    for (int row = 0; row < size; row++) {
      double[] column = columns[row];
      if (column != null && Math.abs(column[position]) > SparseVector.NEGLIGIBLE) {
        byRow.add(row, column[position]);
      }
    }
    if (basis.variables[position] >= matrix.columnCount()) {
      byRow.add(basis.variables[position] - matrix.columnCount(), -1);
    }
    workLimit.spend(4L * size);
  }

  @Override
  public void pivot(
      int position, int entering, SparseVector column, SparseVector row, SparseVector products) {
    products.clear();
    storeLeavingSlack(position);
    int entries = 0;
    for (int at = row.next(0); at >= 0; at = row.next(at + 1)) {
      double[] changed = writable(at);
      double ratio = changed[position] / column.values[position];
      addAndEliminate(products.values, row.values[at], changed, ratio, column.values, size);
      changed[position] = ratio;
      entries++;
    }
    products.markAll();
    releaseEnteringSlack(entering);
    updates++;
    workLimit.spend(2L * size + entries * (10 + 2L * size / ENTRIES_PER_TICK));
  }

  /** The new slack is a sum of basic variables, so its row of the inverse is a sum of theirs. */
  @Override
  public boolean addRow() {
    if (size == columns.length) {
      return false;
    }
    dropSaved();
    SparseLine basics = matrix.entriesByPosition(size, basis);
    for (int row = 0; row < size; row++) {
      double[] column = columns[row];
      if (column != null) {
        column[size] = basics.dot(column);
      }
    }
    size++;
    workLimit.spend(size * (3L + basics.size));
    return true;
  }

  @Override
  public boolean removeRows(BitSet rows, int[] origins) {
    dropSaved();
    int kept = 0;
    for (int row = rows.nextClearBit(0); row < size; row = rows.nextClearBit(row + 1)) {
      columns[kept++] = columns[row];
    }
    Arrays.fill(columns, kept, size, null);
    size = kept;
    for (int position = 0; position < size; position++) {
      if (origins[position] != position) {
        copyEntries(origins[position], position);
      }
    }
    return true;
  }

  @Override
  public void save() {
    dropSaved();
    System.arraycopy(columns, 0, saved, 0, size);
    savedUpdates = updates;
  }

  @Override
  public void restore() {
    for (int row = 0; row < size; row++) {
      release(row);
      columns[row] = saved[row];
    }
    updates = savedUpdates;
  }

  private void eliminate(int position, int entering, double[] pivotColumn) {
    storeLeavingSlack(position);
    long work = 3L * size;
    for (int row = 0; row < size; row++) {
      double[] column = columns[row];
      if (column != null && Math.abs(column[position]) > SparseVector.NEGLIGIBLE) {
        double ratio = column[position] / pivotColumn[position];
        addMultiple(column, -ratio, pivotColumn, size);
        column[position] = ratio;
        work += 8 + size / ENTRIES_PER_TICK;
      }
    }
    releaseEnteringSlack(entering);
    workLimit.spend(work);
  }

  private void storeLeavingSlack(int position) {
    int row = basis.variables[position] - matrix.columnCount();
    if (row >= 0) {
      double[] unit = newColumn();
      Arrays.fill(unit, 0, size, 0);
      unit[position] = -1;
      columns[row] = unit;
    }
  }

  private void releaseEnteringSlack(int entering) {
    if (entering >= matrix.columnCount()) {
      release(entering - matrix.columnCount());
    }
  }

  private void copyEntries(int from, int to) {
    for (int row = 0; row < size; row++) {
      double[] column = columns[row];
      if (column != null) {
        column[to] = column[from];
      }
    }
    workLimit.spend(3L * size);
  }

  private double[] writable(int row) {
    double[] column = Objects.requireNonNull(columns[row]);
    if (column == saved[row]) {
      double[] copy = newColumn();
      System.arraycopy(column, 0, copy, 0, size);
      columns[row] = copy;
      workLimit.spend(size / ENTRIES_PER_TICK);
      return copy;
    }
    return column;
  }

  private double[] newColumn() {
    return spareColumns.isEmpty() ? new double[columns.length] : spareColumns.pop();
  }

  private void release(int row) {
    double[] column = columns[row];
    if (column != null && column != saved[row]) {
      spareColumns.push(column);
    }
    columns[row] = null;
  }

  /** Ends the copying on write. The columns that only the saved state had become spare. */
  private void dropSaved() {
    for (int row = 0; row < saved.length; row++) {
      double[] column = saved[row];
      if (column != null && column != columns[row]) {
        spareColumns.push(column);
      }
      saved[row] = null;
    }
  }

  private int slack(int row) {
    return matrix.columnCount() + row;
  }

  private static int largestEntry(SparseVector column, BitSet among) {
    int best = -1;
    double largest = MIN_PIVOT;
    for (int at = column.next(0); at >= 0; at = column.next(at + 1)) {
      if (Math.abs(column.values[at]) > largest && among.get(at)) {
        best = at;
        largest = Math.abs(column.values[at]);
      }
    }
    return best;
  }

  /** Two steps in one pass over a column, since the time goes into fetching it. */
  private static void addAndEliminate(
      double[] sum, double factor, double[] column, double ratio, double[] pivots, int length) {
    for (int at = 0; at < length; at++) {
      double entry = column[at];
      sum[at] += factor * entry;
      column[at] = entry - ratio * pivots[at];
    }
  }

  private static void addMultiple(double[] sum, double factor, double[] addend, int length) {
    for (int at = 0; at < length; at++) {
      sum[at] += factor * addend[at];
    }
  }
}
