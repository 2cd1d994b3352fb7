package org.pbamo.internal.portfolio;

import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Settings;

/**
 * What takes more than one plain search for an optimum, or keeps something from one call to the
 * next.
 */
public interface Procedure extends AutoCloseable {
  /** Does one call's part, with an optimiser that has all the constraints. */
  ObjectiveBounds search(Optimizer optimizer, Objective objective, Settings settings, Run run);

  /** Whether its next outcome is that of a plain search. */
  default boolean isAtStart() {
    return false;
  }

  /** Takes the outcome that the caller is given. */
  default void note(ObjectiveBounds outcome) {}

  /** Takes all that it has written out of the solver. */
  @Override
  default void close() {}
}
