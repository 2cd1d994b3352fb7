package org.pbamo.internal.bnb;

import org.pbamo.internal.rows.Propagator;

/**
 * Picks the variable that tightens both children most, by the product of its two codes' scores. The
 * score of a code is about the cost that comes into sight if it is true: its own, that of its
 * products, and that of the neighbours which it rules out.
 */
final class Branching {
  // What counts in a score, beside 1 for a product that the code leaves with one factor.
  private static final double UNARY_COST = 0.5;
  private static final double LONGER_PRODUCT = 0.25;

  /** In mean weights. It keeps a score of 0 from hiding that of the other code. */
  private static final double LEAST_SCORE = 0.1;

  private final Propagator propagator;
  private final NodeCost cost;
  private final ClauseBound clauses;
  private final CliqueCover cliques;
  private final double meanWeight;
  private final double[] scores;
  private long steps;

  Branching(
      Propagator propagator,
      NodeCost cost,
      ClauseBound clauses,
      CliqueCover cliques,
      double meanWeight) {
    this.propagator = propagator;
    this.cost = cost;
    this.clauses = clauses;
    this.cliques = cliques;
    this.meanWeight = meanWeight;
    scores = new double[cost.unary.length];
  }

  /** The code to make true in the first child. There must be a free variable. */
  int choose(FreeVariables free) {
    for (int at = 0; at < free.size(); at++) {
      int code = free.code(at);
      scores[code] = score(code);
      scores[code + 1] = score(code + 1);
    }
    for (int[] clause : clauses.clauses()) {
      scoreClause(clause);
    }
    int best = free.code(0);
    for (int at = 1; at < free.size(); at++) {
      int code = free.code(at);
      best = scores[code] * scores[code + 1] > scores[best] * scores[best + 1] ? code : best;
    }
    boolean isVertex = cliques.freeDegree(best) + cliques.freeDegree(best + 1) > 0;
    if (isVertex && cost.unary[best] != cost.unary[best + 1]) {
      // Taking a vertex rules its neighbours out, so that child is small, and has the good models.
      return cost.unary[best] < cost.unary[best + 1] ? best : best + 1;
    }
    return scores[best] <= scores[best + 1] ? best : best + 1;
  }

  long steps() {
    return steps;
  }

  private double score(int code) {
    double score =
        UNARY_COST * (double) cost.unary[code]
            + meanWeight * (LEAST_SCORE + cliques.freeDegree(code));
    for (int product : cost.productsOf[code]) {
      if (cost.missing[product] > 2) {
        score += LONGER_PRODUCT * (double) cost.weights[product];
      } else if (cost.missing[product] == 2
          && !propagator.isAssigned(cost.missingCodes[product] ^ code)) {
        score += (double) cost.weights[product];
      }
    }
    steps += 6 + 2L * cost.productsOf[code].length;
    return score;
  }

  /** Making a member false counts for more, the fewer members a clause has left. */
  private void scoreClause(int[] clause) {
    steps += 2L * clause.length;
    int left = 0;
    for (int code : clause) {
      if (propagator.isTrue(code)) {
        return;
      }
      left += propagator.isTrue(code ^ 1) ? 0 : 1;
    }
    double score = Math.scalb(meanWeight, 2 - left);
    for (int code : clause) {
      scores[code ^ 1] += score;
    }
  }
}
