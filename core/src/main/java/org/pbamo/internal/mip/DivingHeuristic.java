package org.pbamo.internal.mip;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.lp.DualSimplex;
import org.pbamo.internal.mip.cuts.Point;
import org.pbamo.internal.rows.Propagator;

/**
 * Looks for a solution by rounding fractional columns up and solving the LP again. A dive leaves no
 * open nodes, so it can pick the roundings that lead to solutions rather than to good bounds.
 */
final class DivingHeuristic {
  private static final int MAX_BACKTRACKS = 30;

  /** Until its first backtrack, a dive rounds one in this many fractional columns per LP solve. */
  private static final int FRACTIONALS_PER_ROUNDING = 50;

  /** Integers can push each other up by one unit at a time. */
  private static final int MAX_DECISIONS_PER_COLUMN = 4;

  private record Decision(Branch branch, int trailSize) {}

  private final Relaxation relaxation;
  private final Propagator propagator;

  private final SplittableRandom random = new SplittableRandom(1);
  private int backtracks;
  private int dives;

  DivingHeuristic(Relaxation relaxation, Propagator propagator) {
    this.relaxation = relaxation;
    this.propagator = propagator;
  }

  /**
   * Dives from the propagator's assignment, and returns whether it reached an integral LP solution
   * within the limit. The propagator is left wherever the dive ended.
   *
   * @param best the codes that are true in the incumbent, if any; they guide every second dive
   */
  boolean dive(long costLimit, IntPredicate best) {
    backtracks = 0;
    boolean guided = dives++ % 2 == 1;
    Deque<Decision> decisions = new ArrayDeque<>();
    while (backtracks < MAX_BACKTRACKS
        && decisions.size() <= MAX_DECISIONS_PER_COLUMN * relaxation.point().columns()) {
      if (solveWithin(costLimit)) {
        Branch[] roundings = roundings(guided ? best : any -> false);
        if (roundings.length == 0) {
          return true;
        }
        int batch = Math.max(1, backtracks == 0 ? roundings.length / FRACTIONALS_PER_ROUNDING : 0);
        for (int at = 0; at < batch && (at == 0 || relaxation.propagate(propagator)); at++) {
          if (!propagator.isFixed(roundings[at].code() >> 1)) {
            decisions.push(new Decision(roundings[at], propagator.trailSize()));
            roundings[at].applyTo(propagator);
          }
        }
      } else if (decisions.isEmpty()) {
        return false;
      } else {
        backtracks++;
        Decision last = decisions.pop();
        propagator.backtrack(last.trailSize());
        last.branch().opposite(propagator).applyTo(propagator);
      }
    }
    return false;
  }

  private boolean solveWithin(long costLimit) {
    return relaxation.propagate(propagator)
        && relaxation.solveAt(propagator, costLimit) == DualSimplex.Outcome.OPTIMAL;
  }

  /**
   * The roundings of the fractional columns: those true in {@code best} first, then the shortest,
   * with noise. A binary column is rounded up, since a true literal fixes its whole at-most-one
   * group.
   */
  private Branch[] roundings(IntPredicate best) {
    Point point = relaxation.point();
    IntList columns = Branch.candidates(point, propagator);
    Branch[] branches = new Branch[columns.size()];
    double[] scores = new double[branches.length];
    for (int at = 0; at < branches.length; at++) {
      Branch up = Branch.up(columns.get(at), point);
      boolean isInteger = propagator.isInteger(up.code());
      branches[at] =
          isInteger && up.fraction() < random.nextDouble() ? up.opposite(propagator) : up;
      scores[at] =
          branches[at].fraction()
              + 0.2 * random.nextDouble()
              + (!isInteger && best.test(up.code()) ? 1 : 0);
    }
    return Arrays.stream(Indices.byFallingScore(scores.length, at -> scores[at]))
        .mapToObj(at -> branches[at])
        .toArray(Branch[]::new);
  }
}
