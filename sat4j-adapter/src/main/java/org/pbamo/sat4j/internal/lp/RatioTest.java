package org.pbamo.sat4j.internal.lp;

import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.collect.IntList;

/**
 * Picks the variable that enters the basis in a dual simplex step. It takes long steps: a variable
 * that cannot absorb the infeasibility alone is flipped to its other bound and passed.
 */
final class RatioTest {
  static final int NONE = -1;

  private static final double SMALLEST_PIVOT = 1e-7;
  private static final double COST_TOLERANCE = 1e-10;

  private final Effort effort;
  private final int[] candidates;
  private final double[] pivots;
  private final double[] costs;
  private final int[] movable;
  private int movableCount;
  private final IntList flips = new IntList();

  RatioTest(int variables, Effort effort) {
    this.effort = effort;
    candidates = new int[variables];
    movable = new int[variables];
    pivots = new double[variables];
    costs = new double[variables];
  }

  /** Takes note of the bounds, which deep in a search fix most variables. */
  void prepare(Basis basis, int variables) {
    movableCount = 0;
    for (int variable = 0; variable < variables; variable++) {
      movable[movableCount] = variable;
      movableCount += basis.lower[variable] < basis.upper[variable] ? 1 : 0;
    }
  }

  /** The variables that the last choice passed. */
  IntList flips() {
    return flips;
  }

  /**
   * The entering variable, or {@link #NONE} if the row cannot be made feasible.
   *
   * @param excess how far the leaving variable is above its upper bound, or, if negative, below its
   *     lower
   */
  int choose(Basis basis, double[] row, double excess) {
    flips.clear();
    int count = collectCandidates(basis, row, Math.signum(excess));
    double slope = Math.abs(excess);
    while (count > 0) {
      effort.spend(5L * count);
      double reach = Double.MAX_VALUE;
      for (int at = 0; at < count; at++) {
        if (costs[at] + COST_TOLERANCE < reach * pivots[at]) {
          reach = (costs[at] + COST_TOLERANCE) / pivots[at];
        }
      }
      int best = -1;
      for (int at = 0; at < count; at++) {
        if (costs[at] <= reach * pivots[at]) {
          slope -= pivots[at] * (basis.upper[candidates[at]] - basis.lower[candidates[at]]);
          best = best < 0 || pivots[at] > pivots[best] ? at : best;
        }
      }
      if (best < 0 || slope <= DualSimplex.TOLERANCE) {
        return best < 0 ? NONE : candidates[best];
      }
      count = flipWithin(reach, count);
    }
    return NONE;
  }

  private int collectCandidates(Basis basis, double[] row, double sign) {
    int count = 0;
    for (int at = 0; at < movableCount; at++) {
      int variable = movable[at];
      double direction = basis.values[variable] == basis.lower[variable] ? 1 : -1;
      double pivot = sign * direction * row[variable];
      if (pivot > SMALLEST_PIVOT && basis.positions[variable] == Basis.NONBASIC) {
        candidates[count] = variable;
        pivots[count] = pivot;
        costs[count++] = Math.max(0, direction * basis.reducedCosts[variable]);
      }
    }
    effort.spend(2L * movableCount);
    return count;
  }

  private int flipWithin(double reach, int count) {
    int kept = 0;
    for (int at = 0; at < count; at++) {
      if (costs[at] <= reach * pivots[at]) {
        flips.add(candidates[at]);
      } else {
        candidates[kept] = candidates[at];
        pivots[kept] = pivots[at];
        costs[kept++] = costs[at];
      }
    }
    return kept;
  }
}
