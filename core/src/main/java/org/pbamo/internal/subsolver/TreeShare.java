package org.pbamo.internal.subsolver;

import java.math.BigInteger;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.WorkClock;

/** How much of the time a tree deserves, by what it has shown so far. */
final class TreeShare {
  private static final double LEAST_CLOSENESS = 0.1;

  /** After so much work, a tree has to show progress. */
  private static final long PATIENCE = 300_000_000;

  /** Progress is to have closed this much of the tree, or of the gap at its root. */
  private static final double LEAST_PROGRESS = 0.2;

  private final SharedState shared;
  private final WorkClock clock;
  private final boolean hasCost;
  private final BoundForecast forecast = new BoundForecast();
  private boolean hasRaisedBound;
  private boolean isWide;
  private long lowerBound;
  private double treeWeight;
  private long work;

  // When its root was solved. The bound is −1 before that.
  private long boundAtRoot = -1;
  private long workAtRoot;

  TreeShare(SharedState shared, WorkClock clock, boolean hasCost) {
    this.shared = shared;
    this.clock = clock;
    this.hasCost = hasCost;
  }

  /** Takes the tree's bound, and offers it to the search. */
  void takeBound(long bound) {
    lowerBound = bound;
    hasRaisedBound |= shared.raiseLowerBound(BigInteger.valueOf(bound));
  }

  /** Takes whether the relaxation has far more columns than rows. */
  void takeShape(boolean wide) {
    isWide = wide;
  }

  void takeState(boolean rootSolved, double closed, long moreWork) {
    treeWeight = Math.max(0, closed);
    work += moreWork;
    if (!rootSolved || boundAtRoot < 0) {
      boundAtRoot = rootSolved ? lowerBound : -1;
      workAtRoot = work;
    } else {
      forecast.note(work - workAtRoot, (double) lowerBound);
    }
  }

  /** The tree's work in this search. */
  long work() {
    return work;
  }

  double share() {
    double remaining = forecast.remainingWork(shared.bounds().cutoff().doubleValue());
    return Math.max(shareByBound(), Shares.toFinish(remaining, clock.work()));
  }

  private double shareByBound() {
    double closeness = closeness();
    double behind = Shares.TREE_BEHIND * Math.max(LEAST_CLOSENESS, closeness * closeness);
    boolean leads = hasRaisedBound && closeness == 1;
    boolean isLimited = shared.bounds().isLimited();
    if (boundAtRoot < 0) {
      if (leads && isWide) {
        return 2 * Shares.TREE_LEADING;
      }
      if (isWide && work < PATIENCE) {
        return Shares.TREE_WIDE_ROOT;
      }
      if (leads && isLimited) {
        return work < PATIENCE ? 2 * Shares.TREE_STUCK : Shares.TREE_STUCK;
      }
      return clock.work() < PATIENCE && closeness > 0.5 ? Shares.USUAL : behind;
    }
    if (!isLimited && clock.work() > PATIENCE && !(leads && isWide)) {
      // With no model to bound the cost, only the closed part of the tree shows progress.
      return Math.max(behind, Shares.TREE_LEADING * Math.sqrt(treeWeight));
    }
    if (!hasCost) {
      return Shares.TREE_LEADING;
    }
    if (!leads) {
      return behind;
    }
    return work - workAtRoot < PATIENCE
        ? Shares.TREE_LEADING
        : Math.max(
            Shares.TREE_STUCK, Shares.TREE_LEADING * Math.min(1, progress() / LEAST_PROGRESS));
  }

  /** How near its bound comes to the best that any subsolver has proved, from 0 to 1. */
  private double closeness() {
    double proven = shared.bounds().lowerBound().doubleValue();
    double best = shared.bounds().cutoff().doubleValue() + 1;
    double own = (double) lowerBound;
    if (own >= proven) {
      return 1;
    }
    return shared.bounds().isLimited() ? (best - proven) / (best - own) : (own + 1) / (proven + 1);
  }

  /** A gap of a few units closes in whole steps, so the next step is counted in. */
  private double progress() {
    double gap = shared.bounds().cutoff().doubleValue() + 1 - (double) boundAtRoot;
    return Math.max(treeWeight, (lowerBound + 1.0 - (double) boundAtRoot) / gap);
  }
}
