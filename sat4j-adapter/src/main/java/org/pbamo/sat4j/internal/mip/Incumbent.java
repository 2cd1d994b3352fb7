package org.pbamo.sat4j.internal.mip;

import java.util.Optional;

/** The best model, kept by someone who knows all the constraints. The tree may know only some. */
public interface Incumbent {
  /** The greatest cost that is still of interest. It never rises. */
  long costLimit();

  /** Whether a literal is true in the best model, if there is one. */
  boolean isTrueInBest(int literal);

  /**
   * Tries to extend these literals to a model within the cost limit, which then falls below it.
   *
   * @return some of the literals that cannot all hold, if it is shown that there is no such model
   */
  Optional<int[]> propose(int[] literals);
}
