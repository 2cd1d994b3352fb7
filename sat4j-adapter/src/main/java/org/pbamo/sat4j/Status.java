package org.pbamo.sat4j;

/** How a search ended. */
public enum Status {
  /** There is a model, and no better one. Without an objective, any model is optimal. */
  OPTIMAL,
  /** There is a model, but the search stopped before it could rule out a better one. */
  FEASIBLE,
  /** There is no model, at least under the assumptions. */
  UNSATISFIABLE,
  /** The search stopped with neither a model nor a proof that there is none. */
  UNKNOWN
}
