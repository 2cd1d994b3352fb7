package org.pbamo.internal.portfolio;

import org.jspecify.annotations.Nullable;
import org.pbamo.internal.subsolver.SubSolver;
import org.pbamo.internal.tuning.Switch;

/**
 * Which subsolver has been closing the gaps of a solver's searches, and at what cost. The calls of
 * a loop are much alike, so this <i>leader</i> opens the next search alone, and the others need not
 * set up. Now and then a search is a <i>review</i>, in which the others get their chance to take
 * the lead.
 */
final class SubSolverHistory {
  /** A leader that has managed alone may take this many times the work of recent searches. */
  private static final int TRUST = 4;

  /** The work between two reviews, as a multiple of the work of the last review. */
  private static final int WORK_PER_REVIEW = 32;

  private static final double FADING = 0.8;
  private static final int LONGEST_BACK_OFF = 64;
  private static final int PRESOLVE_BACK_OFF = 4;

  /** A first slice of so much work for the subsolver of this name, or none if the name is null. */
  record Opening(@Nullable String subSolver, long work, boolean isReview) {}

  private @Nullable String leader;
  private boolean managesAlone;
  private double recentWork;
  private long workUntilReview;

  /** After an opening that failed, so many more searches go without one. */
  private int backOff;

  private int nextBackOff;
  private double delayOfPresolve = 1;

  /**
   * The factor by which a search puts off presolve. A presolved copy leaves nothing for the next
   * search, and what is kept gains more. So each presolve makes the next wait longer.
   */
  double delayOfPresolve() {
    return delayOfPresolve;
  }

  void notePresolve() {
    delayOfPresolve *= PRESOLVE_BACK_OFF;
  }

  Opening nextOpening(long leastWork) {
    long work = (long) recentWork;
    if (leader == null || workUntilReview <= 0) {
      // The tree gains most from earlier searches, so it has to be tried to be judged.
      boolean triesTree = leader != null && !leader.equals(SubSolver.BRANCHING);
      return new Opening(
          triesTree ? SubSolver.BRANCHING : null, Math.max(leastWork, work / 2), true);
    }
    return backOff > 0
        ? new Opening(null, 0, false)
        : new Opening(leader, Math.max(leastWork, managesAlone ? TRUST * work : work), false);
  }

  /**
   * Takes note of a search whose gap was closed.
   *
   * @param last the subsolver that closed it, or null if that one could not have done so alone
   * @param wasted the work of an opening that did not close it, or else 0
   */
  void note(Opening opening, @Nullable String last, long work, long wasted) {
    String closer = last == null ? leader : last;
    if (closer == null || !Switch.SUBSOLVER_HISTORY.isOn()) {
      return;
    }
    boolean alone = closer.equals(opening.subSolver()) && wasted == 0;
    scheduleReview(opening, closer, work);
    scheduleBackOff(opening, closer, alone);
    // What all the subsolvers took together says little of what one takes alone.
    double earlier =
        alone && !managesAlone ? Math.sqrt(recentWork * (double) work) : FADING * recentWork;
    recentWork = Math.max((double) (work - wasted), earlier);
    managesAlone = alone || (managesAlone && closer.equals(leader) && nextBackOff <= 1);
    leader = closer;
  }

  private void scheduleReview(Opening opening, String closer, long work) {
    if (!opening.isReview()) {
      workUntilReview -= work;
    } else if (leader == null && !closer.equals(SubSolver.BRANCHING)) {
      // The first search could not show what the tree gains from being kept.
      workUntilReview = 0;
    } else {
      workUntilReview = WORK_PER_REVIEW * work;
    }
  }

  /** Each failed opening in a row doubles the back-off. A new leader ends it. */
  private void scheduleBackOff(Opening opening, String closer, boolean alone) {
    if (alone) {
      backOff = 0;
      nextBackOff = 0;
    } else if (opening.isReview() || opening.subSolver() == null) {
      int left = opening.isReview() ? backOff : Math.max(0, backOff - 1);
      backOff = closer.equals(leader) ? left : 0;
    } else {
      backOff = nextBackOff;
      nextBackOff = Math.min(LONGEST_BACK_OFF, 2 * nextBackOff + 1);
    }
  }
}
