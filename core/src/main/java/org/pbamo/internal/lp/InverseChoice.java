package org.pbamo.internal.lp;

import org.pbamo.internal.tuning.Switch;

/**
 * Decides between a sparse and a dense inverse, by the work that each takes for the same pivots.
 */
final class InverseChoice {
  private static final int PIVOTS_PER_DECISION = 100;

  /** A dense inverse of more rows takes too much memory, and no longer fits a cache. */
  private static final int MAX_DENSE_ROWS = 1500;

  /** The other kind must be cheaper by this factor, since a change costs an inversion. */
  private static final double HYSTERESIS = 1.3;

  private boolean isDense;
  private int pivots;
  private long workAtLastDecision;
  private long estimatedDenseWork;

  /** The work of a period when the inverse was last sparse. It cannot be estimated otherwise. */
  private long sparseWork;

  void notePivot(int rows, int entriesOfInverseRow) {
    pivots++;
    estimatedDenseWork += DenseInverse.workOfPivot(rows, entriesOfInverseRow);
  }

  /** Whether the inverse should be dense from now on, given all the work that inverses have had. */
  boolean prefersDense(int rows, long work) {
    if (pivots >= PIVOTS_PER_DECISION) {
      long spent = (work - workAtLastDecision) / pivots;
      sparseWork = isDense ? sparseWork : spent;
      isDense =
          isDense
              ? spent <= HYSTERESIS * sparseWork
              : HYSTERESIS * estimatedDenseWork / pivots < spent && Switch.DENSE_INVERSE.isOn();
      pivots = 0;
      estimatedDenseWork = 0;
      workAtLastDecision = work;
    }
    isDense &= rows <= MAX_DENSE_ROWS;
    return isDense;
  }
}
