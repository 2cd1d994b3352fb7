package org.pbamo.internal.lp;

import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.IntList;

/**
 * The bound-flipping (long-step) ratio test, which picks the entering variable of a dual simplex
 * pivot. A candidate whose whole range cannot remove the leaving variable's infeasibility is
 * flipped to its other bound, and the step goes on. Near ties go to the largest pivot (Harris,
 * 1973).
 */
final class RatioTest {
  static final int NONE = -1;

  private static final double MIN_PIVOT = 1e-7;
  private static final double COST_TOLERANCE = 1e-12;
  private static final int FEW_CANDIDATES = 12;

  private final Basis basis;
  private final WorkLimit workLimit;
  private final IntList flips = new IntList();

  // The candidates, as indices of entries in the pivot row.
  private int[] entries = new int[0];
  private double[] pivots = new double[0];
  private double[] ratios = new double[0];

  /** For each candidate, how much of the infeasibility its bound flip removes. */
  private double[] slopeDrops = new double[0];

  private int count;

  /** The slope of the dual objective: the infeasibility that remains after the flips so far. */
  private double slope;

  RatioTest(Basis basis, WorkLimit workLimit) {
    this.basis = basis;
    this.workLimit = workLimit;
  }

  /** The entries of the pivot row whose variables the last {@link #choose} decided to flip. */
  IntList flips() {
    return flips;
  }

  /**
   * The entering variable's entry in the pivot row, or {@link #NONE} if the LP is infeasible.
   *
   * @param infeasibility the leaving variable's {@link Basis#infeasibility}
   */
  int choose(SparseLine row, double infeasibility) {
    flips.clear();
    slope = Math.abs(infeasibility) - basis.tolerance;
    collectCandidates(row, Math.signum(infeasibility));
    narrow();
    while (count > 0) {
      double step = Double.MAX_VALUE;
      for (int at = 0; at < count; at++) {
        step = ratios[at] < step ? Math.min(step, ratios[at] + COST_TOLERANCE / pivots[at]) : step;
      }
      if (slopeDropUpTo(step) >= slope || step == Double.MAX_VALUE) {
        return largestPivotUpTo(step);
      }
      flipUpTo(step);
    }
    return NONE;
  }

  /** Skips any candidate whose ratio exceeds that of an earlier one which alone ends the step. */
  private void collectCandidates(SparseLine row, double sign) {
    if (entries.length < row.size) {
      entries = new int[2 * row.size];
      pivots = new double[entries.length];
      ratios = new double[entries.length];
      slopeDrops = new double[entries.length];
    }
    count = 0;
    double maxStep = Double.MAX_VALUE;
    for (int entry = 0; entry < row.size; entry++) {
      int variable = row.indices[entry];
      double direction = basis.values[variable] == basis.lower[variable] ? 1 : -1;
      double pivot = sign * direction * row.values[entry];
      double cost = direction * basis.reducedCosts[variable];
      if (pivot > MIN_PIVOT && cost <= maxStep * pivot && !basis.isBasic(variable)) {
        entries[count] = entry;
        pivots[count] = pivot;
        ratios[count] = cost > 0 ? cost / pivot : 0;
        slopeDrops[count] = pivot * (basis.upper[variable] - basis.lower[variable]);
        maxStep = slopeDrops[count] >= slope ? ratios[count] + COST_TOLERANCE / pivot : maxStep;
        count += slopeDrops[count] > 0 ? 1 : 0;
      }
    }
    workLimit.spend(6L * row.size + 10L * count);
  }

  /** Shrinks the candidate list as quickselect does, since one step may flip thousands. */
  private void narrow() {
    for (int before = Integer.MAX_VALUE; count > FEW_CANDIDATES && count < before; ) {
      before = count;
      double first = ratios[count / 4];
      double second = ratios[count / 2];
      double step = Math.min(first, second) + COST_TOLERANCE;
      if (slopeDropUpTo(step) < slope) {
        flipUpTo(step);
      } else {
        int kept = 0;
        for (int at = 0; at < count; at++) {
          if (ratios[at] <= step) {
            move(at, kept++);
          }
        }
        count = kept;
      }
    }
  }

  private double slopeDropUpTo(double step) {
    double drop = 0;
    for (int at = 0; at < count; at++) {
      drop += ratios[at] <= step ? slopeDrops[at] : 0;
    }
    workLimit.spend(8L * count);
    return drop;
  }

  private int largestPivotUpTo(double step) {
    int best = 0;
    for (int at = 1; at < count; at++) {
      if (ratios[at] <= step && (ratios[best] > step || pivots[at] > pivots[best])) {
        best = at;
      }
    }
    return entries[best];
  }

  private void flipUpTo(double step) {
    int kept = 0;
    for (int at = 0; at < count; at++) {
      if (ratios[at] <= step) {
        flips.add(entries[at]);
        slope -= slopeDrops[at];
      } else {
        move(at, kept++);
      }
    }
    count = kept;
  }

  private void move(int from, int to) {
    entries[to] = entries[from];
    pivots[to] = pivots[from];
    ratios[to] = ratios[from];
    slopeDrops[to] = slopeDrops[from];
  }
}
