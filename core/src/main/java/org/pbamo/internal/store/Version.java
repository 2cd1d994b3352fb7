package org.pbamo.internal.store;

import org.jspecify.annotations.Nullable;

/**
 * The state of a {@link ConstraintStore} at one moment. Whatever is derived from a store keeps the
 * version that it was derived from, and one rule then says when it is stale:
 *
 * <ul>
 *   <li>What was <i>proved</i> (an encoding, a group, a learned clause, a cut, a bound) holds until
 *       the store {@link ConstraintStore#hasLostAnyOf has lost} a constraint of that version.
 *   <li>What was <i>found</i> (a model, and any cutoff that rests on it) holds until the store
 *       {@link ConstraintStore#hasGainedSince has gained} a constraint, and must then be checked
 *       again.
 * </ul>
 *
 * @param number rises with each addition
 * @param size the number of constraints that the store held
 */
public record Version(long number, int size) {
  public static final Version EMPTY = new Version(0, 0);

  // Every search compares versions, and a record's own methods take a cold JVM 30 ms to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Version that && number == that.number && size == that.size;
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(number) + size;
  }
}
