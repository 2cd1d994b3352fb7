package org.pbamo.internal.integers;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** The values of an integer variable, ranked from 0 in rising order. A range is never listed. */
public final class Domain {
  public static final int MAX_SIZE = 1_000_000;

  private final int size;
  private final IntToLongFunction values;

  private Domain(int size, IntToLongFunction values) {
    this.size = size;
    this.values = values;
  }

  public static Domain range(long min, long max) {
    if (min > max) {
      throw new IllegalArgumentException("there is no integer from " + min + " to " + max);
    }
    if (Long.compareUnsigned(max - min, MAX_SIZE) >= 0) {
      throw tooLarge("the range from " + min + " to " + max);
    }
    return new Domain((int) (max - min) + 1, rank -> min + rank);
  }

  /** The values may come in any order, and repeat. */
  public static Domain of(long... given) {
    long[] values = Arrays.stream(given).sorted().distinct().toArray();
    if (values.length == 0) {
      throw new IllegalArgumentException("an integer variable needs at least one value");
    }
    if (values.length > MAX_SIZE) {
      throw tooLarge("a set of " + values.length);
    }
    return new Domain(values.length, rank -> values[rank]);
  }

  public int size() {
    return size;
  }

  public long value(int rank) {
    return values.applyAsLong(rank);
  }

  /** The number of values that are at most this. */
  public int countUpTo(long limit) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (value(middle) <= limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The number of values that are less than this. */
  public int countBelow(long limit) {
    return limit == Long.MIN_VALUE ? 0 : countUpTo(limit - 1);
  }

  private static IllegalArgumentException tooLarge(String what) {
    return new IllegalArgumentException(
        "an integer variable can have "
            + MAX_SIZE
            + " values, and "
            + what
            + " has more; use a coarser unit, or a sum of several");
  }
}
