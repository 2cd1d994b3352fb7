package org.pbamo.internal.rows;

import org.pbamo.internal.collect.Indices;

/**
 * A row {@code Σ weight · view + Σ weight · literal ≤ bound}, over the views of a {@link
 * BoundTrail} and the codes of literals. All weights are positive, and the heaviest literal is
 * first.
 *
 * @param definesBits whether it ties an integer to its bits, and so must always be propagated
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
public record MixedRow(
    int[] views, long[] viewWeights, int[] codes, long[] weights, long bound, boolean definesBits) {
  /** Sorts the literals. */
  public MixedRow {
    long[] given = weights;
    int[] givenCodes = codes;
    int[] order = Indices.byFallingKey(given.length, term -> given[term]);
    codes = new int[order.length];
    weights = new long[order.length];
    for (int place = 0; place < order.length; place++) {
      codes[place] = givenCodes[order[place]];
      weights[place] = given[order[place]];
    }
  }

  /** The weight of a view that it has. */
  public long weightOf(int view) {
    int at = 0;
    while (views[at] != view) {
      at++;
    }
    return viewWeights[at];
  }
}
