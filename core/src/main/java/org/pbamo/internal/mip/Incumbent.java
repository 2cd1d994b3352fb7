package org.pbamo.internal.mip;

import java.util.Optional;

/** The best model so far. Its owner checks proposals, since a tree may lack some constraints. */
public interface Incumbent {
  /** The greatest cost that is still of interest. It rises only between searches. */
  long costLimit();

  /** Whether a literal is true in the best model, if there is one. */
  boolean isTrueInIncumbent(int literal);

  /**
   * Tries to extend these literals, whose cost is within the limit, to a model. On success, the
   * limit falls below that model's cost, or the program gains a row that cuts it off.
   *
   * @return on refutation, a core: some of the literals that no model of any cost makes all true
   */
  Optional<int[]> propose(int[] literals);
}
