package org.pbamo.internal.integers;

import java.math.BigInteger;

/** Says that a problem has only some of the solutions of the file that it was read from. */
@FunctionalInterface
public interface Restriction {
  /**
   * Whether, if the file has a solution that is better than this value, the problem has a best one.
   * Only then does a search that has found the value prove anything about the file.
   */
  boolean keepsAllBetterThan(BigInteger value);
}
