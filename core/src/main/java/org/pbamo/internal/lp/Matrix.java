package org.pbamo.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * The active rows in floating point, each divided by its norm, stored by row and by column. Row i
 * reads {@code Σ a·x − s = 0}, where the slack s is variable number {@code columnCount() + i}.
 */
final class Matrix {
  private final SparseLine[] columns;
  private final List<LpRow> rows = new ArrayList<>();

  /** The rows again, in plain arrays for the inner loops. */
  private int[][] rowIndices = new int[16][];

  private double[][] rowValues = new double[16][];
  private long entryCount;

  /** Indexed by column, and all zero between calls. */
  private final SparseVector scratch = new SparseVector();

  Matrix(int columnCount) {
    scratch.resize(columnCount);
    columns = new SparseLine[columnCount];
    Arrays.setAll(columns, column -> new SparseLine());
  }

  int columnCount() {
    return columns.length;
  }

  int rowCount() {
    return rows.size();
  }

  double entriesPerColumn() {
    return entryCount / (columns.length + 1.0);
  }

  List<LpRow> rows() {
    return Collections.unmodifiableList(rows);
  }

  LpRow row(int row) {
    return rows.get(row);
  }

  SparseLine column(int column) {
    return columns[column];
  }

  /** The number of entries in a variable's column. */
  int lengthOf(int variable) {
    return variable < columns.length ? columns[variable].size : 1;
  }

  /** A row's entries in basic columns, indexed by their positions. */
  SparseLine entriesByPosition(int row, Basis basis) {
    SparseLine entries = new SparseLine();
    int[] indices = rowIndices[row];
    for (int entry = 0; entry < indices.length; entry++) {
      if (basis.isBasic(indices[entry])) {
        entries.add(basis.positions[indices[entry]], rowValues[row][entry]);
      }
    }
    return entries;
  }

  void add(LpRow lpRow, double[] units) {
    lpRow.divisor = lpRow.normIn(units);
    double[] values = new double[lpRow.columns.length];
    for (int entry = 0; entry < values.length; entry++) {
      values[entry] = lpRow.coefficients[entry] * units[lpRow.columns[entry]] / lpRow.divisor;
      columns[lpRow.columns[entry]].add(rowCount(), values[entry]);
    }
    entryCount += values.length;
    lpRow.index = rowCount();
    if (lpRow.index == rowValues.length) {
      rowIndices = Arrays.copyOf(rowIndices, 2 * lpRow.index);
      rowValues = Arrays.copyOf(rowValues, 2 * lpRow.index);
    }
    rowIndices[lpRow.index] = lpRow.columns;
    rowValues[lpRow.index] = values;
    rows.add(lpRow);
    lpRow.age = 0;
  }

  /** Removes some rows. The others keep their order. */
  void remove(BitSet removed) {
    int[] newIndices = new int[rowCount()];
    BitSet touched = new BitSet();
    int kept = 0;
    for (int row = 0; row < newIndices.length; row++) {
      LpRow lpRow = row(row);
      lpRow.index = removed.get(row) ? LpRow.INACTIVE : kept;
      newIndices[row] = lpRow.index;
      for (int entry = 0; newIndices[row] != row && entry < lpRow.columns.length; entry++) {
        touched.set(lpRow.columns[entry]);
      }
      if (lpRow.isActive()) {
        rows.set(kept, lpRow);
        rowIndices[kept] = rowIndices[row];
        rowValues[kept++] = rowValues[row];
      } else {
        entryCount -= lpRow.columns.length;
      }
    }
    rows.subList(kept, newIndices.length).clear();
    touched.stream().forEach(column -> columns[column].renumber(newIndices));
  }

  /** Adds a multiple of a variable's column to a vector over the rows. */
  void addColumn(int variable, double factor, SparseVector vector) {
    if (variable >= columns.length) {
      vector.add(variable - columns.length, -factor);
      return;
    }
    SparseLine column = columns[variable];
    for (int at = 0; at < column.size; at++) {
      vector.add(column.indices[at], factor * column.values[at]);
    }
  }

  /**
   * Computes {@code multipliers · matrix} for the slacks and the wanted columns, omitting zeros.
   * Works by row or by column, whichever is cheaper, and returns the work done.
   */
  long combineRows(SparseVector multipliers, BitSet wanted, SparseLine result) {

    result.size = 0;
    long rowEntries = 0;
    for (int row = multipliers.next(0); row >= 0; row = multipliers.next(row + 1)) {
      rowEntries += rowIndices[row].length;
      result.add(columns.length + row, -multipliers.values[row]);
    }
    long byColumn = (long) ((entriesPerColumn() + 6) * wanted.cardinality());
    if (byColumn < rowEntries) {
      for (int column = wanted.nextSetBit(0); column >= 0; column = wanted.nextSetBit(column + 1)) {
        addUnlessNegligible(column, columns[column].dot(multipliers.values), result);
      }
      return byColumn + 6L * result.size;
    }
    if (2 * rowEntries > columns.length) {
      combineDensely(multipliers, wanted, result);
    } else {
      combineSparsely(multipliers, wanted, result);
    }
    return rowEntries + 2 * Math.min(2 * rowEntries, columns.length) + 6L * result.size;
  }

  private void combineDensely(SparseVector multipliers, BitSet wanted, SparseLine result) {
    double[] sums = scratch.values;
    for (int row = multipliers.next(0); row >= 0; row = multipliers.next(row + 1)) {
      int[] indices = rowIndices[row];
      double[] values = rowValues[row];
      double multiplier = multipliers.values[row];
      for (int entry = 0; entry < indices.length; entry++) {
        sums[indices[entry]] += multiplier * values[entry];
      }
    }
    for (int column = wanted.nextSetBit(0); column >= 0; column = wanted.nextSetBit(column + 1)) {
      addUnlessNegligible(column, sums[column], result);
    }
    Arrays.fill(sums, 0, columns.length, 0);
  }

  private void combineSparsely(SparseVector multipliers, BitSet wanted, SparseLine result) {
    SparseVector sums = scratch;
    for (int row = multipliers.next(0); row >= 0; row = multipliers.next(row + 1)) {
      int[] indices = rowIndices[row];
      double[] values = rowValues[row];
      for (int entry = 0; entry < indices.length; entry++) {
        sums.add(indices[entry], multipliers.values[row] * values[entry]);
      }
    }
    for (int column = sums.next(0); column >= 0; column = sums.next(column + 1)) {
      if (wanted.get(column)) {
        addUnlessNegligible(column, sums.values[column], result);
      }
      sums.remove(column);
    }
  }

  private static void addUnlessNegligible(int column, double value, SparseLine line) {
    if (Math.abs(value) > SparseVector.NEGLIGIBLE) {
      line.add(column, value);
    }
  }
}
