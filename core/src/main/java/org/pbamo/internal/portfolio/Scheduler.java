package org.pbamo.internal.portfolio;

import java.util.List;
import java.util.stream.IntStream;
import org.pbamo.internal.sat.SatSolver;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.SubSolverTimers;
import org.pbamo.internal.shared.WorkClock;
import org.pbamo.internal.subsolver.SubSolver;
import org.pbamo.internal.subsolver.TimeSlice;

/**
 * Divides one thread among some subsolvers, in proportion to their shares (stride scheduling;
 * Waldspurger and Weihl, 1995). Time slices are measured in work, so the same input takes the same
 * course on every machine.
 */
final class Scheduler {
  /** A slice lasts this fraction of the search so far, so that switching costs ever less. */
  private static final int SLICE_DIVISOR = 32;

  private static final double LEAST_SHARE = 0.01;

  // What a method of proof keeps of its share, once another subsolver has taken over the proof.
  // Even one that expects to finish soon stays behind, since the other will be sooner.
  private static final double LEFT_AFTER_TAKEOVER = 0.1;
  private static final double MOST_AFTER_TAKEOVER = 0.8;

  /** With lazy constraints, the tree runs alone for so many first slices. */
  private static final int LAZY_OPENING_SLICES = 20;

  private final ObjectiveBounds bounds;
  private final SatSolver solver;
  private final WorkClock clock;
  private final List<SubSolver> subSolvers;
  private final SubSolverHistory history;

  /** For each subsolver, the work that it has had, divided by its share at the time. */
  private final double[] charged;

  private final SubSolverHistory.Opening opening;

  /** The subsolver that runs alone at first, or −1. */
  private final int opener;

  private long openersWork;
  private boolean opened;

  /** What the subsolver that was picked last had been charged. */
  private double now;

  private boolean leavesHeuristicsToOthers;

  Scheduler(
      SharedState shared,
      ModelFinder finder,
      List<SubSolver> subSolvers,
      SubSolverHistory history) {
    bounds = shared.bounds();
    solver = finder.solver();
    clock = finder.clock();
    this.subSolvers = subSolvers;
    this.history = history;
    charged = new double[subSolvers.size()];
    // The tree's candidates are near the optimum, so they draw out the lazy constraints that
    // matter.
    opening =
        finder.hasLazyConstraints() && !bounds.objective().isConstant()
            ? new SubSolverHistory.Opening(
                SubSolver.BRANCHING, LAZY_OPENING_SLICES * clock.firstSlice(), false)
            : history.nextOpening(clock.firstSlice());
    opener =
        IntStream.range(0, subSolvers.size())
            .filter(index -> subSolvers.get(index).name().equals(opening.subSolver()))
            .findFirst()
            .orElse(-1);
    opened = opener < 0;
  }

  /**
   * Says whether other threads run local search and the neighbourhoods, so that this one need not.
   */
  void leaveHeuristicsToOthers(boolean leave) {
    leavesHeuristicsToOthers = leave;
  }

  /** Runs one slice: of the opener, or else of the subsolver that has had least for its share. */
  void runSlice() {
    solver.encodeBusyRows();
    boolean opens = !opened && shareOf(opener) > 0;
    int next = opens ? opener : neediest();
    SubSolver subSolver = subSolvers.get(next);
    // One that runs out of turn may be far ahead of the others.
    now = opens || subSolver.isUrgent() ? now : Math.max(now, charged[next]);
    // Other threads may have changed the share since the subsolver was picked.
    double share = Math.max(LEAST_SHARE, shareOf(next));
    long before = clock.work();
    long length =
        opens
            ? opening.work() - openersWork
            : Math.max(clock.firstSlice(), subSolver.leastWork()) + before / SLICE_DIVISOR;
    SubSolverTimers timers = clock.call().timers();
    timers.switchTo(subSolver.name());
    try {
      subSolver.run(new TimeSlice(clock, bounds, before + length, opens));
    } finally {
      timers.switchTo(SubSolverTimers.SET_UP);
      // A slice that was stopped is charged too, or one subsolver could take all of many short
      // calls.
      long work = clock.work() - before + 1;
      charged[next] += work / Math.max(share, shareOf(next));
      openersWork += opens ? work : 0;
      opened |= openersWork >= opening.work();
    }
    if (bounds.isClosed()) {
      // Where there is a cost, a heuristic has closed the gap only by meeting another's bound.
      boolean alone = !subSolver.isHeuristic() || bounds.objective().isConstant();
      history.note(opening, alone ? subSolver.name() : null, clock.work(), opens ? 0 : openersWork);
    }
  }

  private double shareOf(int index) {
    SubSolver subSolver = subSolvers.get(index);
    if (subSolver.isHeuristic()) {
      return leavesHeuristicsToOthers ? 0 : subSolver.share();
    }
    for (SubSolver other : subSolvers) {
      if (other.takesOverProof() && !subSolver.takesOverProof()) {
        return Math.min(MOST_AFTER_TAKEOVER, LEFT_AFTER_TAKEOVER * subSolver.share());
      }
    }
    return subSolver.share();
  }

  private int neediest() {
    int next = -1;
    double least = 0;
    for (int index = 0; index < charged.length; index++) {
      double share = shareOf(index);
      // Set-up work that fits into a first slice needs no saving up.
      double due =
          charged[index]
              + Math.max(0, subSolvers.get(index).setUpWork() - clock.firstSlice()) / share;
      if (share == 0) {
        // An idle subsolver saves up no claim.
        charged[index] = Math.max(charged[index], now);
      } else if (subSolvers.get(index).isUrgent()) {
        return index;
      } else if (next < 0 || due < least) {
        next = index;
        least = due;
      }
    }
    return next;
  }
}
