package org.pbamo.sat4j;

import java.util.Locale;

/** How to close the gap between the best model and the proven bound. */
public enum Search {
  /**
   * The default: improves the model and the bound in turn, by every {@link Mechanism} that is
   * switched on.
   */
  ALTERNATING,
  /** Asks for a better model than the last until there is none. */
  LINEAR,
  /** Asks for a model in the better half of the gap, in turn with {@link Mechanism#BRANCHING}. */
  BINARY;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
