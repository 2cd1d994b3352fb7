package org.pbamo.sat4j;

/**
 * Hears of progress, on the searching thread and between calls of the solver, which it must leave
 * alone. If it throws, the search ends with that exception, and the solver stays usable.
 */
@FunctionalInterface
public interface Listener {
  /** There is a better model. */
  void modelImproved(Result soFar);

  /** There is a stronger {@link Result#provenBound}. There may be no model yet. */
  default void boundImproved(Result soFar) {}
}
