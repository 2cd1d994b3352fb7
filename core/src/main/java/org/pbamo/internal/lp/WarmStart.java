package org.pbamo.internal.lp;

import org.jspecify.annotations.Nullable;

/**
 * A basis from which a {@link DualSimplex} can resume a nearby problem, once. It may pass to the
 * simplex method of another thread, if that works on {@link LpRow#copy copies} of the same rows.
 */
public final class WarmStart {
  /**
   * Never changed, so any thread may read it.
   *
   * @param rows the {@link LpRow#original originals} of the active rows
   * @param variables the basic variables, where the slacks are numbered by those rows
   * @param weights their steepest-edge weights, which would be dear to compute again
   */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  record Content(int columns, LpRow[] rows, int[] variables, float[] weights) {}

  private volatile @Nullable Content content;

  WarmStart(Matrix matrix, Basis basis) {
    LpRow[] rows = new LpRow[matrix.rowCount()];
    int[] variables = new int[rows.length];
    float[] weights = new float[rows.length];
    for (int at = 0; at < rows.length; at++) {
      rows[at] = matrix.row(at).original;
      variables[at] = basis.variables[at];
      weights[at] = (float) basis.edgeWeights[variables[at]];
    }
    content = new Content(matrix.columnCount(), rows, variables, weights);
  }

  /** Leaves it empty, since a node's descendants refer to the node for long. */
  @Nullable Content take() {
    Content taken = content;
    content = null;
    return taken;
  }
}
