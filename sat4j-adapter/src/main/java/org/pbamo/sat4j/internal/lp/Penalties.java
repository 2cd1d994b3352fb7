package org.pbamo.sat4j.internal.lp;

import org.pbamo.internal.rows.Terms;

/**
 * A proof that every solution has {@code scale · cost ≥ constant + penalties}.
 *
 * @param terms the penalties, on DIMACS literals
 */
public record Penalties(Terms terms, long scale, long constant) {
  /** The most penalty that a solution of at most this cost can have. */
  public long affordableAt(long cost) {
    return Math.subtractExact(Math.multiplyExact(scale, cost), constant);
  }
}
