package org.pbamo.internal.bnb;

import org.pbamo.internal.rows.Propagator;

/**
 * The variables without a value, as a sparse set (Briggs and Torczon, 1993): the others are moved
 * behind them, so that restoring the size brings them back.
 */
final class FreeVariables {
  private final int[] codes;
  private int size;

  FreeVariables(int variables) {
    codes = new int[variables];
    for (; size < variables; size++) {
      codes[size] = 2 * size;
    }
  }

  int size() {
    return size;
  }

  /** The positive code of the variable at a place. */
  int code(int at) {
    return codes[at];
  }

  void removeAssigned(Propagator propagator) {
    for (int at = size - 1; at >= 0; at--) {
      int code = codes[at];
      if (propagator.isAssigned(code)) {
        codes[at] = codes[--size];
        codes[size] = code;
      }
    }
  }

  /** Returns to a size that it had at an ancestor of the present node. */
  void restore(int earlierSize) {
    size = earlierSize;
  }
}
