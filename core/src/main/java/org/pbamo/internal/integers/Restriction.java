package org.pbamo.internal.integers;

import java.math.BigInteger;
import java.util.Set;

/** Says that a problem has only some of the solutions of the file that it was read from. */
public interface Restriction {

  /** Whether the problem has a best solution of the file, if that has any. */
  boolean keepsAnOptimum();

  /**
   * Whether, if the file has a solution that is better than this value, the problem has a best one.
   * Only then does a search that has found the value prove anything about the file.
   */
  boolean keepsAllBetterThan(BigInteger value);

  /** Whether, if the file's rows of these names have a solution, they have one in the problem. */
  boolean keepsASolutionOf(Set<String> rows);

  /** What is left of a restriction once the objective or the constraints have changed. */
  record ForOtherQuestions(Restriction original) implements Restriction {

    @Override
    public boolean keepsAnOptimum() {
      return false;
    }

    @Override
    public boolean keepsAllBetterThan(BigInteger value) {
      return false;
    }

    @Override
    public boolean keepsASolutionOf(Set<String> rows) {
      return original.keepsASolutionOf(rows);
    }
  }
}
