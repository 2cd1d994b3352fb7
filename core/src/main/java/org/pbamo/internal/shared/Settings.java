package org.pbamo.internal.shared;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a search is asked to do, beyond its objective.
 *
 * @param assumptions the literals that every model of interest makes true
 * @param lastingBounds whether bounds are written for good, and not under an activation literal
 */
@SuppressWarnings("ArrayRecordComponent") // Settings are compared by sameAs.
public record Settings(
    Parameters parameters,
    int[] assumptions,
    boolean lastingBounds,
    @Nullable ModelCheck modelCheck) {
  /** With no lazy constraints. */
  public Settings(Parameters parameters, int[] assumptions, boolean lastingBounds) {
    this(parameters, assumptions, lastingBounds, null);
  }

  /** With lazy constraints. */
  public Settings checkedBy(ModelCheck check) {
    return new Settings(parameters, assumptions, lastingBounds, check);
  }

  /** With these assumptions instead, and no lasting bounds. */
  public Settings assuming(int[] literals) {
    return new Settings(parameters, literals, false, modelCheck);
  }

  public boolean sameAs(Settings other) {
    return parameters.equals(other.parameters)
        && Arrays.equals(assumptions, other.assumptions)
        && lastingBounds == other.lastingBounds
        && Objects.equals(modelCheck, other.modelCheck);
  }

  /** Whether all that the search proves may be written with no activation literal. */
  boolean holdsForGood() {
    return lastingBounds && assumptions.length == 0;
  }
}
