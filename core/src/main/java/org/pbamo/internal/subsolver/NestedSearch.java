package org.pbamo.internal.subsolver;

import java.math.BigInteger;
import java.util.Optional;
import org.pbamo.internal.shared.Solution;

/** A whole search of some rows, with a SAT solver of its own. */
public interface NestedSearch {
  /**
   * Searches for about so much more work, or until it has a new solution within a limit on the
   * cost.
   */
  Optional<Solution> advance(long budget, BigInteger limit);

  /** No solution costs less. */
  BigInteger lowerBound();

  boolean isFinished();

  long work();

  /** The nodes that its trees have visited in the latest {@link #advance}. */
  long latestNodes();
}
