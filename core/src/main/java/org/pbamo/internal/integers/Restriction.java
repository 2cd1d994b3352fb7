package org.pbamo.internal.integers;

import java.math.BigInteger;
import java.util.Set;

/** Says that a problem may have only some of the solutions of the file that it was read from. */
public interface Restriction {
  /**
   * Whether, if the file has a solution that is better than this value, the problem has a best one.
   * Only then does a search that has found the value prove anything about the file.
   */
  boolean keepsAllBetterThan(BigInteger value);

  /** Whether, if the file's rows of these names have a solution, they have one in the problem. */
  boolean keepsASolutionOf(Set<String> rows);

  /** Whether the problem is sure to have a best solution of the file, if that has any. */
  boolean losesNothing();
}
