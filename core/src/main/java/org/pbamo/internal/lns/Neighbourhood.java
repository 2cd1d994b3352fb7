package org.pbamo.internal.lns;

import java.util.Objects;
import java.util.SplittableRandom;
import org.pbamo.internal.rows.Folding;

/** One way to choose the variables that a subproblem may change. */
interface Neighbourhood {
  /** Whether the guidance has the incumbent or LP solution that this neighbourhood needs. */
  boolean isReady(Guidance guidance);

  /**
   * All the columns. Fixing starts from the end and stops when few enough are free, so those to
   * leave free come first.
   */
  int[] order(Guidance guidance, SplittableRandom random);

  /** The value to fix a variable's column to. */
  default long valueOf(int variable, Guidance guidance, Folding folding) {
    return folding.valueOf(variable, Objects.requireNonNull(guidance.best()));
  }
}
