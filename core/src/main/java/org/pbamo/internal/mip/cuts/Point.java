package org.pbamo.internal.mip.cuts;

/** An LP solution, read by code. It is a view, so the next solve changes its values. */
public final class Point {
  private final double[] values;
  private final int columns;
  private final ColumnBounds bounds;

  /** The first {@code columns} entries of the array are the columns' values. */
  public Point(double[] values, int columns, ColumnBounds bounds) {
    this.values = values;
    this.columns = columns;
    this.bounds = bounds;
  }

  /** For a value from 0 to 1. */
  public static boolean isFractional(double value) {
    return value > 1e-6 && value < 1 - 1e-6;
  }

  public int columns() {
    return columns;
  }

  public double valueOf(int code) {
    return (code & 1) == 0
        ? values[code >> 1]
        : (double) bounds.range(code >> 1) - values[code >> 1];
  }

  /** How far a column is above the whole number below it. */
  public double fractionOf(int column) {
    return values[column] - Math.floor(values[column]);
  }

  ColumnBounds bounds() {
    return bounds;
  }

  boolean isNearerUpperBound(int column) {
    return 2 * values[column] > (double) (bounds.lower(column) + bounds.upper(column));
  }

  long nearerBound(int column) {
    return isNearerUpperBound(column) ? bounds.upper(column) : bounds.lower(column);
  }

  /** How far a column is from the nearer bound. */
  double distance(int column) {
    return Math.abs(values[column] - (double) nearerBound(column));
  }

  /** How far a column is from the nearest whole number. */
  double fractionality(int column) {
    return Math.abs(values[column] - Math.rint(values[column]));
  }
}
