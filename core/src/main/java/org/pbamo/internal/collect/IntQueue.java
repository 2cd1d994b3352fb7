package org.pbamo.internal.collect;

import java.util.Arrays;

/** A first-in, first-out queue of small numbers, in which none waits twice. */
public final class IntQueue {
  private static final int ABSENT = 0;
  private static final int LAST = -1;

  /** For each number that waits, 1 more than the one after it, or {@link #LAST}. */
  private int[] next = new int[16];

  private int first = LAST;
  private int last;

  public boolean isEmpty() {
    return first == LAST;
  }

  public void offer(int number) {
    if (number >= next.length) {
      next = Arrays.copyOf(next, 2 * number);
    }
    if (next[number] == ABSENT) {
      if (isEmpty()) {
        first = number;
      } else {
        next[last] = number + 1;
      }
      next[number] = LAST;
      last = number;
    }
  }

  public int poll() {
    int number = first;
    first = next[number] == LAST ? LAST : next[number] - 1;
    next[number] = ABSENT;
    return number;
  }

  public void clear() {
    while (!isEmpty()) {
      poll();
    }
  }
}
