package org.pbamo.sat4j.internal.mip;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.sat4j.internal.lp.DualSimplex;
import org.pbamo.sat4j.internal.mip.cuts.Point;

/**
 * Looks for a solution by rounding one column after another and solving again. It leaves no open
 * subproblems behind, so it is free to choose what leads to solutions, not what leads to proofs.
 */
final class DivingHeuristic {
  private static final int MOST_FAILURES = 30;

  private final Relaxation relaxation;
  private final Propagator propagator;

  private final SplittableRandom random = new SplittableRandom(1);
  private int failures;
  private int dives;

  DivingHeuristic(Relaxation relaxation, Propagator propagator) {
    this.relaxation = relaxation;
    this.propagator = propagator;
  }

  /**
   * Dives from the propagator's assignment, and says if the relaxation ends at a whole-numbered
   * point within the limit. The propagator is left wherever the dive ended.
   *
   * @param best the true codes of the best solution known, or none
   */
  boolean dive(long costLimit, IntPredicate best) {
    failures = 0;
    boolean guided = dives++ % 2 == 1;
    IntList decisions = new IntList();
    IntList trailSizes = new IntList();
    while (failures < MOST_FAILURES) {
      if (isPromising(costLimit)) {
        int code = nextRounding(guided ? best : any -> false);
        if (code < 0) {
          return true;
        }
        decisions.add(code);
        trailSizes.add(propagator.trailSize());
        propagator.assign(code);
      } else if (decisions.isEmpty()) {
        return false;
      } else {
        failures++;
        propagator.backtrack(trailSizes.removeLast());
        propagator.assign(decisions.removeLast() ^ 1);
      }
    }
    return false;
  }

  private boolean isPromising(long costLimit) {
    return relaxation.propagate(propagator)
        && relaxation.solveAt(propagator, costLimit) == DualSimplex.Outcome.OPTIMAL;
  }

  /** Mostly the column nearest to 1, since making a literal true settles its whole group. */
  private int nextRounding(IntPredicate best) {
    double[] point = relaxation.simplex().point();
    int chosen = -1;
    double chosenScore = -1;
    int columns = relaxation.point().columns();
    for (int column = 0; column < columns; column++) {
      if (Point.isFractional(point[column]) && !propagator.isAssigned(2 * column)) {
        double score = point[column] + 0.2 * random.nextDouble() + (best.test(2 * column) ? 1 : 0);
        if (score > chosenScore) {
          chosen = 2 * column;
          chosenScore = score;
        }
      }
    }
    return chosen;
  }
}
