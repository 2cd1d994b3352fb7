package org.pbamo.internal.mip.cuts;

import org.pbamo.internal.rows.Propagator;

/** The bounds of the columns in every solution. A binary column counts as 0 to 1 even if fixed. */
public final class ColumnBounds {
  /** For a program without integers. */
  public static final ColumnBounds BINARY = new ColumnBounds(0);

  private final long[] lower;
  private final long[] upper;
  private final long[] ranges;

  private ColumnBounds(int columns) {
    lower = new long[columns];
    upper = new long[columns];
    ranges = new long[columns];
  }

  /** Those of a propagator that has made no decision. */
  public static ColumnBounds of(Propagator propagator, int columns) {
    ColumnBounds bounds = new ColumnBounds(propagator.integerColumns().isEmpty() ? 0 : columns);
    for (int column = 0; column < bounds.ranges.length; column++) {
      boolean isInteger = propagator.isInteger(2 * column);
      bounds.lower[column] = isInteger ? propagator.lower(2 * column) : 0;
      bounds.upper[column] = isInteger ? propagator.upper(2 * column) : 1;
      bounds.ranges[column] = propagator.range(2 * column);
    }
    return bounds;
  }

  public boolean hasIntegers() {
    return ranges.length > 0;
  }

  public boolean isInteger(int column) {
    return range(column) > 1;
  }

  public long lower(int column) {
    return column < lower.length ? lower[column] : 0;
  }

  public long upper(int column) {
    return column < upper.length ? upper[column] : 1;
  }

  /** What a column and its complement add up to. */
  public long range(int column) {
    return column < ranges.length ? ranges[column] : 1;
  }
}
