package org.pbamo.internal.mip;

import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.lp.DualSimplex;
import org.pbamo.internal.mip.cuts.Point;

/**
 * Reliability branching (Achterberg, Koch and Martin, 2005). Picks the column with the largest
 * product of its two branches' gains in the LP bound. The gains come from strong branching until a
 * column has been observed often enough, and then from their averages, the pseudocosts.
 */
final class ReliabilityBranching {
  static final int INTEGRAL = -1;

  private static final int RELIABILITY = 1;
  private static final int LOOKAHEAD = 2;
  private static final int PIVOTS_PER_TRIAL = 15;
  private static final double EPSILON = 1e-6;

  private final Relaxation relaxation;
  private final Pseudocosts pseudocosts;

  ReliabilityBranching(Relaxation relaxation, Pseudocosts pseudocosts) {
    this.relaxation = relaxation;
    this.pseudocosts = pseudocosts;
  }

  /** The code to make true in the first child, or {@link #INTEGRAL}. Leaves the LP unchanged. */
  int choose(long costLimit) {
    DualSimplex simplex = relaxation.simplex();
    double[] point = simplex.point();
    int columns = relaxation.point().columns();
    IntList fractional = new IntList();
    for (int column = 0; column < columns; column++) {
      if (Point.isFractional(point[column])) {
        fractional.add(column);
      }
    }
    int best = INTEGRAL;
    double bestScore = -1;
    int trialsLeft = LOOKAHEAD;
    boolean saved = false;
    for (int at :
        Indices.byFallingScore(
            fractional.size(), each -> expectedScore(fractional.get(each), point))) {
      int column = fractional.get(at);
      double score = expectedScore(column, point);
      if (trialsLeft > 0 && pseudocosts.observationsOf(column) < RELIABILITY) {
        if (!saved) {
          simplex.save();
          saved = true;
        }
        score = score(strongBranch(2 * column, costLimit), strongBranch(2 * column + 1, costLimit));
        trialsLeft = score > bestScore ? LOOKAHEAD : trialsLeft - 1;
      }
      if (score > bestScore || best == INTEGRAL) {
        best = column;
        bestScore = score;
      }
    }
    return best == INTEGRAL ? best : 2 * best + (point[best] > 0.3 ? 0 : 1);
  }

  private double strongBranch(int code, long costLimit) {
    DualSimplex simplex = relaxation.simplex();
    double value = relaxation.point().valueOf(code);
    double before = relaxation.cost();

    DualSimplex.Outcome outcome = relaxation.tryOut(code, PIVOTS_PER_TRIAL, costLimit);
    double gain = relaxation.cost() - before;
    simplex.restore();
    pseudocosts.observe(code, value, gain);
    boolean fails =
        outcome == DualSimplex.Outcome.INFEASIBLE || outcome == DualSimplex.Outcome.CUT_OFF;
    return fails ? 100 * (gain + 1) : gain;
  }

  private double expectedScore(int column, double[] point) {
    return score(
        pseudocosts.of(2 * column) * (1 - point[column]),
        pseudocosts.of(2 * column + 1) * point[column]);
  }

  private static double score(double up, double down) {
    return (Math.max(0, up) + EPSILON) * (Math.max(0, down) + EPSILON);
  }
}
