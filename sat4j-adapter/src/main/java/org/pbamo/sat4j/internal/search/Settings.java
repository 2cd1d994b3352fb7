package org.pbamo.sat4j.internal.search;

/**
 * What a minimisation is asked to do, beyond its objective.
 *
 * @param assumptions the literals that every model of interest makes true
 * @param lastingBounds whether bounds may be written for good, and not under a guard
 */
@SuppressWarnings("ArrayRecordComponent") // Settings are never compared.
public record Settings(Portfolio portfolio, int[] assumptions, boolean lastingBounds) {
  /** Whether all that the search proves may be written with no guard. */
  boolean holdsForGood() {
    return lastingBounds && assumptions.length == 0;
  }
}
