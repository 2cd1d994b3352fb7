package org.pbamo.internal.formula;

import java.math.BigInteger;
import org.pbamo.model.Sum;

/**
 * The bounds from above on one sum. Each method must be run within a {@link ConstraintSink#call
 * call}.
 */
public interface UpperBounds {
  /** Requires {@code sum ≤ limit} for good. */
  void require(BigInteger limit);

  /**
   * A variable of the caller's that implies {@code sum ≤ limit}. It is the same one for the same
   * limit.
   */
  int literal(BigInteger limit);

  /** The bounds on this sum with more terms, whose variables are registered. */
  UpperBounds plus(Sum more);
}
