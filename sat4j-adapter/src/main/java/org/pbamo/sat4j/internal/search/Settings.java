package org.pbamo.sat4j.internal.search;

import java.util.Arrays;

/**
 * What a minimisation is asked to do, beyond its objective.
 *
 * @param assumptions the literals that every model of interest makes true
 * @param lastingBounds whether bounds may be written for good, and not under a guard
 */
@SuppressWarnings("ArrayRecordComponent") // Settings are compared by sameAs.
public record Settings(Portfolio portfolio, int[] assumptions, boolean lastingBounds) {
  /** Whether all that the search proves may be written with no guard. */
  boolean holdsForGood() {
    return lastingBounds && assumptions.length == 0;
  }

  /** With these assumptions instead, and no lasting bounds. */
  Settings assuming(int[] literals) {
    return new Settings(portfolio, literals, false);
  }

  boolean sameAs(Settings other) {
    return portfolio.equals(other.portfolio)
        && Arrays.equals(assumptions, other.assumptions)
        && lastingBounds == other.lastingBounds;
  }
}
