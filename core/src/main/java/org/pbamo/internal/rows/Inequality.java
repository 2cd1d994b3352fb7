package org.pbamo.internal.rows;

import java.math.BigInteger;

/** A simplified constraint {@code Σ weight·literal ≤ bound} with positive weights. */
public sealed interface Inequality permits Row, HugeRow, FoldedRow {
  /** The left side, at any size. */
  Linear exactTerms();

  /** The right side, at any size. */
  BigInteger exactBound();
}
