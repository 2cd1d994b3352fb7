package org.pbamo.internal.collect;

import java.util.Arrays;

/**
 * For each literal's code, the rows that it is in and its weights there, side by side in one array.
 */
public final class Occurrences {
  /** This list is full, so it is never written. */
  private static final long[] NONE = {1};

  private long[][] lists = new long[0][];

  public void growTo(int codes) {
    int known = lists.length;
    lists = Arrays.copyOf(lists, codes);
    Arrays.fill(lists, known, codes, NONE);
  }

  public void add(int code, int row, long weight) {
    long[] list = lists[code];
    int end = (int) list[0];
    if (end == list.length) {
      list = Arrays.copyOf(list, 2 * end + 1);
      lists[code] = list;
    }
    list[end] = row;
    list[end + 1] = weight;
    list[0] = end + 2L;
  }

  /** First the index past the last entry, then pairs of a row and a weight. Not to be changed. */
  public long[] of(int code) {
    return lists[code];
  }

  /** Adds each of a code's weights to its row's entry in an array. */
  public void addWeightsTo(long[] byRow, int code) {
    long[] list = lists[code];
    int end = (int) list[0];
    for (int at = 1; at < end; at += 2) {
      byRow[(int) list[at]] += list[at + 1];
    }
  }
}
