package org.pbamo.internal.collect;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/** Sorts positions in parallel arrays. */
public final class Indices {
  private Indices() {}

  /** The numbers below {@code size} by falling key; equal keys keep their order. */
  public static int[] byFallingKey(int size, IntToLongFunction key) {
    long[] keys = new long[size];
    Arrays.setAll(keys, key);
    long[] ranks = keys.clone();
    Arrays.sort(ranks);
    long[] packed = new long[size];
    for (int index = 0; index < size; index++) {
      packed[index] = (long) (size - Arrays.binarySearch(ranks, keys[index])) << 32 | index;
    }
    Arrays.sort(packed);
    int[] order = new int[size];
    Arrays.setAll(order, place -> (int) packed[place]);
    return order;
  }

  /** As {@link #byFallingKey}, for keys that are floating-point numbers. */
  public static int[] byFallingScore(int size, IntToDoubleFunction score) {
    return byFallingKey(
        size,
        index -> {
          long bits = Double.doubleToLongBits(score.applyAsDouble(index) + 0.0);
          return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
        });
  }
}
