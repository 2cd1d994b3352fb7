package org.pbamo.internal.lp;

import java.util.BitSet;

/**
 * Solves with B, the matrix of the basic variables' columns, and follows the changes of a basis.
 */
interface BasisInverse {
  /**
   * Inverts the basis from scratch, and may reorder its positions. If it is singular, replaces some
   * of its variables by slacks and returns false.
   */
  boolean invert();

  /** Whether so many pivots have piled up that {@link #invert} pays, for speed or for accuracy. */
  boolean isDue();

  /** The pivots since the last {@link #invert}. */
  int updates();

  /** FTRAN: computes {@code byPosition = B⁻¹ · byRow}. */
  void ftran(SparseVector byRow, SparseVector byPosition);

  /** BTRAN: computes {@code byRow = byPosition · B⁻¹}, and clears {@code byPosition}. */
  void btran(SparseVector byPosition, SparseVector byRow);

  /** Writes the row of B⁻¹ for a position into {@code byRow}. */
  void row(int position, SparseVector byRow);

  /**
   * Follows a pivot, just before the basis makes it.
   *
   * @param column the {@link #ftran} of the entering variable's column
   * @param row the {@link #row} of the position
   * @param products receives the {@link #ftran} of that row under the old basis, for the pricing
   */
  void pivot(
      int position, int entering, SparseVector column, SparseVector row, SparseVector products);

  /** Follows a new last row with a basic slack. Returns false if it needs {@link #invert}. */
  boolean addRow();

  /**
   * Follows the removal of rows with basic slacks. Returns false if it needs {@link #invert}.
   *
   * @param origins for each remaining position, the position that its variable had before
   */
  boolean removeRows(BitSet rows, int[] origins);

  /** Remembers the present state, for {@link #restore}. */
  void save();

  /** Undoes the pivots since {@link #save}. There must have been no other change. */
  void restore();
}
