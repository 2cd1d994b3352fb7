package org.pbamo.sat4j.compare;

/** What a contender's answer came to, once checked. */
public enum Verdict {
  /** A solution, and the claim that none is better. Without an objective, any solution. */
  OPTIMAL,
  /** A solution. */
  FEASIBLE,
  /** The claim that there is no solution. */
  UNSATISFIABLE,
  /** No answer. */
  UNKNOWN,
  /** It could not start, refused the problem, crashed or ran out of memory. */
  FAILED,
  /** A model that is no solution. */
  WRONG
}
