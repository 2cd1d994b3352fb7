package org.pbamo.internal.tuning;

import java.util.Arrays;
import java.util.List;

/**
 * A mechanism that has no option in the API, and can be switched off to measure it. Name it in the
 * system property {@code pbamo.without}, as in {@code -Dpbamo.without=PDHG_ROOT,GROWTH}.
 */
public enum Switch {
  /** A tree without a relaxation runs beside the other subsolvers. */
  DEPTH_FIRST,
  /** The simplex method inverts a small basis explicitly, where sparse factors would fill in. */
  DENSE_INVERSE,
  /** A node that the tree jumps to starts from its parent's basis. */
  WARM_START,
  /** The root of a hard search gets Gomory cuts. */
  GOMORY_CUTS,

  /** Rows with wide integers give mixed-integer rounding cuts. */
  MIR_CUTS,
  /** The root of a hard search gets cuts that multiply a row by a literal. */
  RLT_CUTS,
  /** Probing strengthens the rows of a relaxation. */
  ROW_STRENGTHENING,
  /** The tree hands open nodes to other threads. */
  NODE_DISPATCH,
  /** A first-order method approximates a root relaxation that is taking long. */
  PDHG_ROOT,

  /** The subsolver that closed the last gaps opens the next search alone. */
  SUBSOLVER_HISTORY,
  /** A sum that gains terms adds to its old encoding. */
  GROWTH;

  private static final List<Switch> OFF =
      Arrays.stream(System.getProperty("pbamo.without", "").split(","))
          .filter(name -> !name.isEmpty())
          .map(Switch::valueOf)
          .toList();

  public boolean isOn() {
    return !OFF.contains(this);
  }
}
