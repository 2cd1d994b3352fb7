package org.pbamo.internal.mip;

import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.lp.DualSimplex;
import org.pbamo.internal.mip.cuts.Point;
import org.pbamo.internal.rows.Propagator;

/**
 * Reliability branching (Achterberg, Koch and Martin, 2005). Picks the column with the largest
 * product of its two branches' gains in the LP bound. The gains come from strong branching until a
 * column has been observed often enough, and then from their averages, the pseudocosts.
 */
final class ReliabilityBranching {

  private static final int RELIABILITY = 1;
  private static final int LOOKAHEAD = 2;
  private static final int PIVOTS_PER_TRIAL = 15;
  private static final double EPSILON = 1e-6;

  private final Relaxation relaxation;
  private final Propagator propagator;
  private final Pseudocosts pseudocosts;

  ReliabilityBranching(IntegerProgram program) {
    relaxation = program.relaxation;
    propagator = program.propagator;
    pseudocosts = program.pseudocosts();
  }

  /**
   * The branch of the first child, or null if the LP solution is whole. Leaves the LP unchanged.
   */
  @Nullable Branch choose(long costLimit) {
    Point point = relaxation.point();
    IntList fractional = Branch.candidates(point, propagator);
    Branch best = null;
    double bestScore = -1;
    int trialsLeft = LOOKAHEAD;
    boolean saved = false;
    for (int at :
        Indices.byFallingScore(
            fractional.size(), each -> expectedScore(fractional.get(each), point))) {
      int column = fractional.get(at);
      Branch up = Branch.up(column, point);
      double score = expectedScore(column, point);
      if (trialsLeft > 0 && pseudocosts.observationsOf(column) < RELIABILITY) {
        if (!saved) {
          relaxation.simplex().save();
          saved = true;
        }
        score =
            score(strongBranch(up, costLimit), strongBranch(up.opposite(propagator), costLimit));
        trialsLeft = score > bestScore ? LOOKAHEAD : trialsLeft - 1;
      }
      if (score > bestScore || best == null) {
        best = up;
        bestScore = score;
      }
    }
    return best == null || best.fraction() > 0.3 ? best : best.opposite(propagator);
  }

  private double strongBranch(Branch branch, long costLimit) {
    DualSimplex simplex = relaxation.simplex();

    double before = relaxation.cost();

    DualSimplex.Outcome outcome =
        relaxation.tryOut(branch, propagator, PIVOTS_PER_TRIAL, costLimit);
    double gain = relaxation.cost() - before;
    simplex.restore();
    pseudocosts.observe(branch, gain);
    boolean fails =
        outcome == DualSimplex.Outcome.INFEASIBLE || outcome == DualSimplex.Outcome.CUT_OFF;
    return fails ? 100 * (gain + 1) : gain;
  }

  private double expectedScore(int column, Point point) {
    double fraction = point.fractionOf(column);
    return score(
        pseudocosts.of(2 * column) * (1 - fraction), pseudocosts.of(2 * column + 1) * fraction);
  }

  private static double score(double up, double down) {
    return (Math.max(0, up) + EPSILON) * (Math.max(0, down) + EPSILON);
  }
}
