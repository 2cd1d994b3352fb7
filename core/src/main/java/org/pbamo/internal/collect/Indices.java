package org.pbamo.internal.collect;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/** Sorts positions in parallel arrays. */
public final class Indices {
  private Indices() {}

  /** The numbers below {@code size} by falling key; equal keys keep their order. */
  public static int[] byFallingKey(int size, IntToLongFunction key) {
    long[] keys = new long[size];
    int[] order = new int[size];
    boolean isSorted = true;
    for (int index = 0; index < size; index++) {
      keys[index] = key.applyAsLong(index);
      order[index] = index;
      isSorted &= index == 0 || keys[index - 1] >= keys[index];
    }
    return isSorted ? order : mergeSorted(order, keys);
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

  /** The JDK sorts no numbers by a key, unless they are boxed. */
  private static int[] mergeSorted(int[] order, long[] keys) {
    int[] runs = order;
    int[] merged = new int[order.length];
    for (int width = 1; width < order.length; width *= 2) {
      mergeRuns(runs, width, keys, merged);
      int[] spare = runs;
      runs = merged;
      merged = spare;
    }
    return runs;
  }

  private static void mergeRuns(int[] runs, int width, long[] keys, int[] merged) {
    for (int place = 0; place < runs.length; ) {
      int left = place;
      int middle = Math.min(runs.length, place + width);
      int right = middle;
      int end = Math.min(runs.length, middle + width);
      while (place < end) {
        boolean takesLeft =
            right == end || (left < middle && keys[runs[left]] >= keys[runs[right]]);
        merged[place++] = runs[takesLeft ? left++ : right++];
      }
    }
  }
}
