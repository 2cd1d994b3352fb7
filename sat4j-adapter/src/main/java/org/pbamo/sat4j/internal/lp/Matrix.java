package org.pbamo.sat4j.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The active rows in floating point, scaled, by row and by column. Row i reads {@code Σ a·x − s =
 * 0} for its slack s, which is the variable numbered i after the last column.
 */
final class Matrix {
  private final int columnCount;
  private final List<LpRow> ranges = new ArrayList<>();
  private final List<double[]> rowValues = new ArrayList<>();
  private final int[][] columnRows;
  private final double[][] columnValues;
  private final int[] columnSizes;

  Matrix(int columnCount) {
    this.columnCount = columnCount;
    columnRows = new int[columnCount][2];
    columnValues = new double[columnCount][2];
    columnSizes = new int[columnCount];
  }

  int rowCount() {
    return ranges.size();
  }

  LpRow range(int row) {
    return ranges.get(row);
  }

  /** The coefficients that go with the columns of a row's range. */
  double[] values(int row) {
    return rowValues.get(row);
  }

  void add(LpRow range) {
    double[] values = new double[range.columns.length];
    for (int place = 0; place < values.length; place++) {
      int column = range.columns[place];
      int size = columnSizes[column]++;
      if (size == columnRows[column].length) {
        columnRows[column] = Arrays.copyOf(columnRows[column], 2 * size);
        columnValues[column] = Arrays.copyOf(columnValues[column], 2 * size);
      }
      values[place] = range.coefficients[place] / range.norm();
      columnRows[column][size] = rowCount();
      columnValues[column][size] = values[place];
    }
    ranges.add(range);
    rowValues.add(values);
    range.active = true;
    range.idleSolutions = 0;
  }

  /** Removes a row. The last one takes its number. */
  void remove(int row) {
    int last = rowCount() - 1;
    range(row).active = false;
    for (int column : range(row).columns) {
      int at = find(column, row);
      int end = --columnSizes[column];
      columnRows[column][at] = columnRows[column][end];
      columnValues[column][at] = columnValues[column][end];
    }
    if (row != last) {
      for (int column : range(last).columns) {
        columnRows[column][find(column, last)] = row;
      }
    }
    ranges.set(row, range(last));
    rowValues.set(row, values(last));
    ranges.remove(last);
    rowValues.remove(last);
  }

  /** Adds a multiple of a variable's column to a vector over the rows. */
  void addColumn(int variable, double factor, double[] vector) {
    if (variable >= columnCount) {
      vector[variable - columnCount] -= factor;
      return;
    }
    int[] rows = columnRows[variable];
    double[] values = columnValues[variable];
    for (int at = 0; at < columnSizes[variable]; at++) {
      vector[rows[at]] += factor * values[at];
    }
  }

  /** Sets a vector over all variables to a combination of the rows, and returns the work. */
  long combineRows(double[] multipliers, double[] combination) {
    Arrays.fill(combination, 0, columnCount, 0);
    long work = columnCount / 4L + rowCount();
    for (int row = 0; row < rowCount(); row++) {
      double multiplier = multipliers[row];
      combination[columnCount + row] = -multiplier;
      if (Math.abs(multiplier) > DenseInverse.NEGLIGIBLE) {
        int[] columns = range(row).columns;
        double[] values = values(row);
        for (int place = 0; place < columns.length; place++) {
          combination[columns[place]] += multiplier * values[place];
        }
        work += 8 + columns.length;
      }
    }
    return work;
  }

  private int find(int column, int row) {
    int at = 0;
    while (columnRows[column][at] != row) {
      at++;
    }
    return at;
  }
}
