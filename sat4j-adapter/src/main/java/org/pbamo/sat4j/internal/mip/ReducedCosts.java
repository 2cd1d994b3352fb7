package org.pbamo.sat4j.internal.mip;

import org.pbamo.internal.rows.Terms;

/**
 * A dual bound by literal: every solution has {@code scale · (cost >> droppedBits) ≥ constant +
 * terms}.
 *
 * @param terms the reduced costs, scaled, on DIMACS literals
 */
public record ReducedCosts(Terms terms, long scale, int droppedBits, long constant) {
  /** The most that the terms can add up to in a solution of at most this cost. */
  public long affordableAt(long cost) {
    return Math.subtractExact(Math.multiplyExact(scale, cost >> droppedBits), constant);
  }
}
