package org.pbamo.internal.lns;

import java.util.Objects;
import java.util.SplittableRandom;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.mip.RootSolution;
import org.pbamo.internal.rows.Folding;

/**
 * Frees first the variables on which the incumbent and the LP solution differ (RINS; Danna,
 * Rothberg and Le Pape, 2005), or else the fractional variables (RENS; Berthold, 2014), then those
 * of small reduced cost. RINS fixes the rest as in the incumbent, RENS as in the rounded LP
 * solution.
 */
final class RinsRens implements Neighbourhood {
  private static final double NOISE = 2;
  private static final double NOISE_PER_DISTANCE = 8;

  private final VariableIndex index;
  private final Folding folding;
  private final boolean isRins;

  RinsRens(VariableIndex index, Folding folding, boolean isRins) {
    this.folding = folding;
    this.index = index;
    this.isRins = isRins;
  }

  @Override
  public boolean isReady(Guidance guidance) {
    return guidance.relaxation() != null && (!isRins || guidance.best() != null);
  }

  @Override
  public int[] order(Guidance guidance, SplittableRandom random) {
    RootSolution relaxation = Objects.requireNonNull(guidance.relaxation());
    double[] scores = new double[index.size()];
    double noise = Math.pow(NOISE * random.nextDouble(), 2);
    for (int column = 0; column < scores.length; column++) {
      int variable = index.literal(2 * column);
      double distance =
          Math.min(
              1,
              Math.abs(
                  relaxation.valueOf(variable) - (double) valueOf(variable, guidance, folding)));
      double reducedCost = relaxation.reducedCostOf(variable) + 1e-3;
      scores[column] =
          distance > 1e-6
              ? distance + noise * random.nextDouble() / NOISE_PER_DISTANCE
              : -reducedCost * (1 + noise * random.nextDouble());
    }
    return Indices.byFallingScore(scores.length, column -> scores[column]);
  }

  @Override
  public long valueOf(int variable, Guidance guidance, Folding columns) {
    return isRins
        ? Neighbourhood.super.valueOf(variable, guidance, columns)
        : (long) Math.rint(Objects.requireNonNull(guidance.relaxation()).valueOf(variable));
  }
}
