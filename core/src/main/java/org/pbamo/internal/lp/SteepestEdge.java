package org.pbamo.internal.lp;

import java.util.Arrays;
import org.pbamo.internal.clauses.WorkLimit;

/** Picks the variable that leaves the basis, by dual steepest edge (Forrest and Goldfarb, 1992). */
final class SteepestEdge {
  static final int NONE = -1;

  private static final double MIN_WEIGHT = 1e-4;

  private final Basis basis;
  private final WorkLimit workLimit;

  /** Marks the basis positions whose variables may be out of bounds. Its values are unused. */
  private final SparseVector candidates = new SparseVector();

  private final SparseVector scratch = new SparseVector();

  SteepestEdge(Basis basis, WorkLimit workLimit) {
    this.basis = basis;
    this.workLimit = workLimit;
  }

  /** Marks every position and computes unknown weights, after rows, basis or bounds changed. */
  void markAllCandidates(int rows, BasisInverse inverse) {
    candidates.resize(rows);
    scratch.resize(rows);
    Arrays.fill(candidates.marks, 0);
    for (int position = 0; position < rows; position++) {
      int variable = basis.variables[position];
      candidates.marks[position >>> 6] |= 1L << position;
      if (basis.edgeWeights[variable] == 0) {
        inverse.row(position, scratch);
        basis.edgeWeights[variable] = Math.max(MIN_WEIGHT, scratch.squaredNorm());
      }
    }
    workLimit.spend(3L * rows);
  }

  /** Marks the positions whose basic variables have just changed value. */
  void markCandidates(SparseVector moved) {
    for (int word = 0; word < Math.min(moved.marks.length, candidates.marks.length); word++) {
      candidates.marks[word] |= moved.marks[word];
    }
  }

  /** The position with the largest squared infeasibility over weight, or {@link #NONE}. */
  int choose() {
    int best = NONE;
    double bestScore = 0;
    long work = 0;
    double tolerance = basis.tolerance;
    long[] marks = candidates.marks;
    for (int word = 0; word < marks.length; word++) {
      long infeasible = 0;
      for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
        int position = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        int variable = basis.variables[position];
        double value = basis.values[variable];
        double excess = Math.max(value - basis.upper[variable], basis.lower[variable] - value);
        // By the sign bit, since a branch here would be mispredicted half of the time.
        infeasible |= bits & -bits & (Double.doubleToRawLongBits(tolerance - excess) >> 63);
        if (excess * Math.abs(excess) > bestScore * basis.edgeWeights[variable]
            && excess > tolerance) {
          best = position;
          bestScore = excess * excess / basis.edgeWeights[variable];
        }
        work += 7;
      }
      marks[word] = infeasible;
    }
    workLimit.spend(work);
    return best;
  }

  /** Call just before the basis makes a pivot, with the vectors of {@link BasisInverse#pivot}. */
  void updateWeights(
      int position, int entering, SparseVector column, SparseVector row, SparseVector products) {
    double weight = row.squaredNorm();
    double pivot = column.values[position];
    for (int word = 0; word < column.marks.length; word++) {
      for (long bits = column.marks[word]; bits != 0; bits &= bits - 1) {
        int other = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        double ratio = column.values[other] / pivot;
        int variable = basis.variables[other];
        double updated =
            basis.edgeWeights[variable] + ratio * (ratio * weight - 2 * products.values[other]);
        basis.edgeWeights[variable] = updated > MIN_WEIGHT ? updated : MIN_WEIGHT;
      }
    }
    basis.edgeWeights[entering] = Math.max(MIN_WEIGHT, weight / (pivot * pivot));
    workLimit.spend(12L * column.markedCount());
  }
}
