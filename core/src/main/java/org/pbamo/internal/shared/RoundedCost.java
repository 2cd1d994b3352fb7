package org.pbamo.internal.shared;

import java.math.BigInteger;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Terms;

/**
 * A cost for the methods that reckon in {@code long}s. If its weights are too heavy for them, they
 * lose their low bits. No solution gets dearer by that, so lower bounds stay true.
 */
public record RoundedCost(Terms terms, int droppedBits) {
  private static final int MOST_BITS = 62;

  public static RoundedCost of(Linear cost) {
    int bits = Math.max(0, cost.total().bitLength() - MOST_BITS);
    Linear rounded = bits == 0 ? cost : cost.reweighted(weight -> weight.shiftRight(bits));
    return new RoundedCost(rounded.toTerms().orElseThrow(), bits);
  }

  /** The rounded cost of every better model is within this. */
  public long limitFor(ObjectiveBounds bounds) {
    return bounds.cutoff().shiftRight(droppedBits).longValueExact();
  }

  /** The bound on the true cost that follows from one on the rounded cost. */
  public BigInteger exactBound(long bound) {
    return BigInteger.valueOf(bound).shiftLeft(droppedBits);
  }
}
