package org.pbamo.internal.formula;

/**
 * Decides whether weighted rows are left to the solver's own propagation until conflicts show that
 * their encodings pay. It counts all the rows of a formula, so that it does not matter in how many
 * calls they come.
 */
final class Laziness {
  /** Fewer are encoded in no time. */
  private static final int FEWEST_DEFERRED_TERMS = 1000;

  private final boolean isPossible;
  private long termsSoFar;

  /** It is possible under auto, for a sink that propagates rows. */
  Laziness(boolean isPossible) {
    this.isPossible = isPossible;
  }

  /** Takes note of rows with so many terms, and says if they are to be deferred. */
  boolean defers(long terms) {
    termsSoFar += terms;
    return isPossible && termsSoFar >= FEWEST_DEFERRED_TERMS;
  }
}
