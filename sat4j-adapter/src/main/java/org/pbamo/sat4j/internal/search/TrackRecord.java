package org.pbamo.sat4j.internal.search;

import org.jspecify.annotations.Nullable;

/**
 * Which strategy has been closing the gaps of a solver's searches, and at what cost. The calls of a
 * loop are much alike, so that one opens the next search alone, and the others need not set up.
 */
final class TrackRecord {
  /** A leader that has managed alone may take this many times the work of recent searches. */
  private static final int TRUST = 4;

  /** The work between two reviews of the leader, over that of the last review. */
  private static final int WORK_PER_REVIEW = 32;

  private static final double FADING = 0.8;
  private static final int LONGEST_REST = 64;

  /** A first turn of so much work for one kind of strategy, or none at all if the kind is null. */
  record Opening(@Nullable Class<? extends Strategy> kind, long work, boolean isReview) {}

  private @Nullable Class<? extends Strategy> leader;
  private boolean managesAlone;
  private double recentWork;
  private long workUntilReview;

  // After openings that failed, so many searches go without one.
  private int rest;
  private int nextRest;

  Opening nextOpening(long leastWork) {
    long work = (long) recentWork;
    if (leader == null || workUntilReview <= 0) {
      // The tree gains most from earlier searches, so it has to be tried to be judged.
      boolean triesTree = leader != null && !leader.equals(TreeSearch.class);
      return new Opening(triesTree ? TreeSearch.class : null, Math.max(leastWork, work / 2), true);
    }
    return rest > 0
        ? new Opening(null, 0, false)
        : new Opening(leader, Math.max(leastWork, managesAlone ? TRUST * work : work), false);
  }

  /**
   * Takes note of a search whose gap was closed.
   *
   * @param wasted the work of an opening that did not close it, or else 0
   */
  void note(Opening opening, Strategy last, long work, long wasted) {
    // One that only met the others' bound would spend the next opening waiting for such a bound.
    Class<? extends Strategy> closer = last.canFinishAlone() ? last.getClass() : leader;
    if (closer == null) {
      return;
    }
    boolean alone = closer.equals(opening.kind()) && wasted == 0;
    scheduleReview(opening, closer, work);
    scheduleRest(opening, closer, alone);
    // What all of them took together says little of what one takes alone.
    double earlier =
        alone && !managesAlone ? Math.sqrt(recentWork * (double) work) : FADING * recentWork;
    recentWork = Math.max((double) (work - wasted), earlier);
    managesAlone = alone || (managesAlone && closer.equals(leader) && nextRest <= 1);
    leader = closer;
  }

  private void scheduleReview(Opening opening, Class<? extends Strategy> closer, long work) {
    if (!opening.isReview()) {
      workUntilReview -= work;
    } else if (leader == null && !closer.equals(TreeSearch.class)) {
      // The first search could not show what the tree gains from being kept.
      workUntilReview = 0;
    } else {
      workUntilReview = WORK_PER_REVIEW * work;
    }
  }

  /** Each failed opening in a row doubles the rest. A new leader ends it. */
  private void scheduleRest(Opening opening, Class<? extends Strategy> closer, boolean alone) {
    if (alone) {
      rest = 0;
      nextRest = 0;
    } else if (opening.isReview() || opening.kind() == null) {
      int left = opening.isReview() ? rest : Math.max(0, rest - 1);
      rest = closer.equals(leader) ? left : 0;
    } else {
      rest = nextRest;
      nextRest = Math.min(LONGEST_REST, 2 * nextRest + 1);
    }
  }
}
