package org.pbamo.internal.lp;

/** A basis with its rows, from which one {@link DualSimplex} can resume a nearby problem. */
public final class WarmStart {
  private static final LpRow[] NO_ROWS = {};

  private final Object owner;
  LpRow[] rows;

  /** The basic variables, where the slacks are numbered by {@link #rows}. */
  int[] variables;

  /** Their steepest-edge weights, which would be dear to compute again. */
  float[] weights;

  WarmStart(Object owner, Matrix matrix, Basis basis) {
    this.owner = owner;
    rows = matrix.rows().toArray(NO_ROWS);
    variables = new int[rows.length];
    weights = new float[rows.length];
    for (int position = 0; position < rows.length; position++) {
      variables[position] = basis.variables[position];
      weights[position] = (float) basis.edgeWeights[variables[position]];
    }
  }

  /** Whether this simplex has made it, and has not used it yet. Only that one may touch it. */
  @SuppressWarnings("ReferenceEquality")
  boolean isUsableBy(Object simplex) {
    return owner == simplex && rows.length > 0;
  }

  /** Frees its memory, since a node's descendants refer to the node for long. */
  void discard() {
    rows = NO_ROWS;
    variables = new int[0];
    weights = new float[0];
  }
}
