package org.pbamo.sat4j.internal.lp;

import java.util.Arrays;
import org.pbamo.internal.clauses.Effort;

/** Where the simplex method stands: a basis, and each variable's bounds, value and reduced cost. */
final class Basis {
  static final int NONBASIC = -1;

  final DenseInverse inverse;

  /** For each position, its variable. */
  final int[] variables;

  /** For each variable, its position or {@link #NONBASIC}. */
  final int[] positions;

  final double[] lower;
  final double[] upper;
  final double[] values;
  final double[] reducedCosts;

  Basis(int columns, int mostRows, Effort effort) {
    inverse = new DenseInverse(effort);
    variables = new int[mostRows];
    positions = new int[columns + mostRows];
    lower = new double[positions.length];
    upper = new double[positions.length];
    values = new double[positions.length];
    reducedCosts = new double[positions.length];
    Arrays.fill(positions, NONBASIC);
    Arrays.fill(upper, 1);
  }

  void place(int variable, int position) {
    variables[position] = variable;
    positions[variable] = position;
  }

  /** Gives a variable another number. */
  void renumber(int from, int to) {
    positions[to] = positions[from];
    if (positions[to] != NONBASIC) {
      variables[positions[to]] = to;
    }
    lower[to] = lower[from];
    upper[to] = upper[from];
    values[to] = values[from];
    reducedCosts[to] = reducedCosts[from];
  }

  void copyFrom(Basis other, int columns, int rows) {
    inverse.copyFrom(other.inverse);
    System.arraycopy(other.variables, 0, variables, 0, rows);
    System.arraycopy(other.positions, 0, positions, 0, columns + rows);
    System.arraycopy(other.lower, 0, lower, 0, columns + rows);
    System.arraycopy(other.upper, 0, upper, 0, columns + rows);
    System.arraycopy(other.values, 0, values, 0, columns + rows);
    System.arraycopy(other.reducedCosts, 0, reducedCosts, 0, columns + rows);
  }
}
