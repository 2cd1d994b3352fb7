package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;

/** How much of the time a tree deserves, by what it has shown so far. */
final class TreeShare {
  private static final double WHEN_LEADING = 8;
  private static final double WHEN_STUCK = 1.5;
  private static final double WHEN_BEHIND = 0.4;
  private static final double LEAST_CLOSENESS = 0.1;

  /** After so much work, a tree has to show progress. */
  private static final long PATIENCE = 300_000_000;

  /** Progress is to have closed this much of the tree, or of the gap at its root. */
  private static final double LEAST_PROGRESS = 0.2;

  private final Minimization search;
  private final boolean hasCost;
  private boolean hasRaisedBound;
  private boolean isWide;
  private long lowerBound;
  private double closedWeight;
  private long work;

  // When its root was solved; −1 before.
  private long boundAtRoot = -1;
  private long workAtRoot;

  TreeShare(Minimization search, boolean hasCost) {
    this.search = search;
    this.hasCost = hasCost;
  }

  /** Takes the tree's bound, and offers it to the search. */
  void takeBound(long bound) {
    lowerBound = bound;
    hasRaisedBound |= search.raiseLowerBound(BigInteger.valueOf(bound));
  }

  void takeState(boolean wide, boolean rootSolved, double closed, long moreWork) {
    isWide = wide;
    closedWeight = Math.max(0, closed);
    work += moreWork;
    if (!rootSolved || boundAtRoot < 0) {
      boundAtRoot = rootSolved ? lowerBound : -1;
      workAtRoot = work;
    }
  }

  /** That of the tree in this search. */
  long work() {
    return work;
  }

  double share() {
    // How near its bound comes to the best that any strategy has proved.
    long proven = search.bounds().lowerBound().longValueExact();
    double closeness = Math.min(1, (lowerBound + 1.0) / (proven + 1.0));
    double behind = WHEN_BEHIND * Math.max(LEAST_CLOSENESS, closeness * closeness);
    boolean leads = hasRaisedBound && closeness == 1;
    boolean isLimited = search.bounds().isLimited();
    if (boundAtRoot < 0) {
      if (leads && isWide) {
        return 2 * WHEN_LEADING;
      }
      if (leads && isLimited) {
        return work < PATIENCE ? 2 * WHEN_STUCK : WHEN_STUCK;
      }
      return search.work() < PATIENCE && closeness > 0.5 ? 1 : behind;
    }
    if (!isLimited && search.work() > PATIENCE && !(leads && isWide)) {
      // With no model to bound the cost, only the closed part of the tree shows progress.
      return Math.max(behind, WHEN_LEADING * Math.sqrt(closedWeight));
    }
    if (!hasCost) {
      return WHEN_LEADING;
    }
    if (!leads) {
      return behind;
    }
    return work - workAtRoot < PATIENCE
        ? WHEN_LEADING
        : Math.max(WHEN_STUCK, WHEN_LEADING * Math.min(1, progress() / LEAST_PROGRESS));
  }

  /** A gap of a few units closes in steps, so the next step is counted in. */
  private double progress() {
    double gap = search.bounds().cutoff().doubleValue() + 1 - (double) boundAtRoot;
    return Math.max(closedWeight, (lowerBound + 1.0 - (double) boundAtRoot) / gap);
  }
}
