package org.pbamo.sat4j.internal.solver;

/** What one call of the solver came to. */
public enum Answer {
  MODEL,
  NO_MODEL,
  OUT_OF_BUDGET
}
