package org.pbamo.internal.integers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of an integer variable, ranked from 0 in rising order. A range is never listed. */
public final class Domain {
  /** The most values that are listed, or that get a literal each. */
  public static final int MAX_LISTED = 1_000_000;

  public static final long MAX_RANGE = 1L << 62;

  private final long min;
  private final long size;
  private final long @Nullable [] listed;

  private Domain(long min, long size, long @Nullable [] listed) {
    this.min = min;
    this.size = size;
    this.listed = listed;
  }

  public static Domain range(long min, long max) {
    if (min > max) {
      throw new IllegalArgumentException(
          "there is no integer from " + min + " to " + max + "; give the least value first");
    }
    if (Long.compareUnsigned(max - min, MAX_RANGE) >= 0) {
      throw new IllegalArgumentException(
          "an integer variable can have 2^62 values, and the range from "
              + min
              + " to "
              + max
              + " has more; narrow it, or use a coarser unit");
    }
    return new Domain(min, max - min + 1, null);
  }

  /** The values may come in any order, and repeat. */
  public static Domain of(long... given) {
    long[] values = Arrays.stream(given).sorted().distinct().toArray();
    if (values.length == 0) {
      throw new IllegalArgumentException("an integer variable needs at least one value");
    }
    if (values.length > MAX_LISTED) {
      throw new IllegalArgumentException(
          "an integer variable can list "
              + MAX_LISTED
              + " values, and this list has "
              + values.length
              + "; give it a range, with newInteger");
    }
    return new Domain(values[0], values.length, values);
  }

  public long size() {
    return size;
  }

  /** Whether it has every whole number from its least value to its greatest. */
  public boolean isRange() {
    return value(size - 1) - min == size - 1;
  }

  public long value(long rank) {
    return listed == null ? min + rank : listed[(int) rank];
  }

  /** The number of values that are at most this. */
  public long countUpTo(long limit) {
    if (listed != null) {
      int place = Arrays.binarySearch(listed, limit);
      return place >= 0 ? place + 1 : ~place;
    }
    return limit < min ? 0 : Math.min(limit, value(size - 1)) - min + 1;
  }

  /** The number of values that are less than this. */
  public long countBelow(long limit) {
    return limit == Long.MIN_VALUE ? 0 : countUpTo(limit - 1);
  }
}
