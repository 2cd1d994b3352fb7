package org.pbamo.internal.rows;

import java.util.Arrays;

/**
 * The lower bounds of some integers, and the changes that led to them. Each integer has two
 * <i>views</i>: number {@code 2i} is integer i, and {@code 2i + 1} its complement, which is its
 * range less its value. So an upper bound is a lower bound on the other view.
 */
public final class BoundTrail {
  public static final int NONE = -1;

  private long[] ranges = new long[0];
  private long[] lowerBounds = new long[0];
  private int[] latestChanges = new int[0];
  private int views;

  // For each change: its view, the bound and the change before it, its row, and its time.
  private int[] changedViews = new int[16];
  private long[] oldBounds = new long[16];
  private long[] newBounds = new long[16];
  private int[] earlierChanges = new int[16];
  private int[] reasons = new int[16];
  private int[] times = new int[16];
  private int size;

  /** A new integer from 0 to a range. Returns its first view. */
  int addInteger(long range) {
    if (views == ranges.length) {
      ranges = Arrays.copyOf(ranges, 2 * views + 16);
      lowerBounds = Arrays.copyOf(lowerBounds, ranges.length);
      latestChanges = Arrays.copyOf(latestChanges, ranges.length);
    }
    Arrays.fill(ranges, views, views + 2, range);
    Arrays.fill(latestChanges, views, views + 2, NONE);
    views += 2;
    return views - 2;
  }

  public int viewCount() {
    return views;
  }

  public long range(int view) {
    return ranges[view];
  }

  public long lower(int view) {
    return lowerBounds[view];
  }

  public long upper(int view) {
    return ranges[view] - lowerBounds[view ^ 1];
  }

  /** The number of changes, which are numbered from 0. */
  public int size() {
    return size;
  }

  public int viewOf(int change) {
    return changedViews[change];
  }

  public long boundAfter(int change) {
    return newBounds[change];
  }

  public long boundBefore(int change) {
    return oldBounds[change];
  }

  /** The row that made a change, or {@link #NONE} for a decision. */
  public int reasonOf(int change) {
    return reasons[change];
  }

  /** How many literals were true when a change was made. */
  public int timeOf(int change) {
    return times[change];
  }

  /** A view's last change with a lower number than this, or {@link #NONE}. */
  public int changeBefore(int view, int limit) {
    int change = latestChanges[view];
    while (change >= limit) {
      change = earlierChanges[change];
    }
    return change;
  }

  /** A view's lower bound when there were so many changes. */
  public long lowerAt(int view, int limit) {
    long bound = lowerBounds[view];
    for (int change = latestChanges[view]; change >= limit; change = earlierChanges[change]) {
      bound = oldBounds[change];
    }
    return bound;
  }

  /** The change that first brought a view up to a bound that it has, or {@link #NONE}. */
  public int changeReaching(int view, long bound) {
    int change = latestChanges[view];
    while (change != NONE && oldBounds[change] >= bound) {
      change = earlierChanges[change];
    }
    return change;
  }

  /** Makes the present bounds final, so that they need no explanation. */
  public void commit() {
    while (size > 0) {
      latestChanges[changedViews[--size]] = NONE;
    }
  }

  void raise(int view, long bound, int reason, int time) {
    if (size == times.length) {
      grow();
    }
    changedViews[size] = view;
    oldBounds[size] = lowerBounds[view];
    newBounds[size] = bound;
    earlierChanges[size] = latestChanges[view];
    reasons[size] = reason;
    times[size] = time;
    lowerBounds[view] = bound;
    latestChanges[view] = size++;
  }

  void undoLast() {
    int view = changedViews[--size];
    lowerBounds[view] = oldBounds[size];
    latestChanges[view] = earlierChanges[size];
  }

  private void grow() {
    changedViews = Arrays.copyOf(changedViews, 2 * size);
    oldBounds = Arrays.copyOf(oldBounds, 2 * size);
    newBounds = Arrays.copyOf(newBounds, 2 * size);
    earlierChanges = Arrays.copyOf(earlierChanges, 2 * size);
    reasons = Arrays.copyOf(reasons, 2 * size);
    times = Arrays.copyOf(times, 2 * size);
  }
}
