package org.pbamo.internal.lp;

import java.util.Arrays;
import java.util.BitSet;

/** The state of the simplex method: a basis, and each variable's bounds, value and reduced cost. */
final class Basis {
  static final int NONBASIC = -1;

  private final int columns;

  /** For each position in the basis, the basic variable. */
  int[] variables = new int[0];

  /** For each variable, its position or {@link #NONBASIC}. */
  int[] positions;

  double[] lower;
  double[] upper;
  double[] values;

  /** Up to date only for the slacks and the {@link #movable} columns. */
  double[] reducedCosts;

  /** For each basic variable, the squared norm of its row of the basis inverse; 0 if unknown. */
  double[] edgeWeights;

  /** The nonbasic columns whose two bounds differ. Deep in a search tree there are few. */
  final BitSet movable = new BitSet();

  double objective;

  /** How far a variable may be beyond a bound. */
  double tolerance;

  Basis(int columns) {
    this.columns = columns;
    positions = new int[columns];
    lower = new double[columns];
    upper = new double[columns];
    values = new double[columns];
    reducedCosts = new double[columns];
    edgeWeights = new double[columns];
    Arrays.fill(positions, NONBASIC);
    Arrays.fill(upper, 1);
    movable.set(0, columns);
  }

  void ensureCapacity(int rows) {
    if (rows > variables.length) {
      variables = Arrays.copyOf(variables, 2 * rows);
      int size = columns + variables.length;
      positions = Arrays.copyOf(positions, size);
      lower = Arrays.copyOf(lower, size);
      upper = Arrays.copyOf(upper, size);
      values = Arrays.copyOf(values, size);
      reducedCosts = Arrays.copyOf(reducedCosts, size);
      edgeWeights = Arrays.copyOf(edgeWeights, size);
    }
  }

  boolean isBasic(int variable) {
    return positions[variable] != NONBASIC;
  }

  void makeBasic(int variable, int position) {
    variables[position] = variable;
    positions[variable] = position;
    reducedCosts[variable] = 0;
    movable.clear(variable);
  }

  void makeNonbasic(int variable) {
    positions[variable] = NONBASIC;
    if (variable < columns) {
      movable.set(variable, lower[variable] < upper[variable]);
    }
  }

  /** Replaces the basic variables by the slacks, each at the position of its row. */
  void useSlacks(int rows) {
    for (int position = 0; position < rows; position++) {
      makeNonbasic(variables[position]);
    }
    for (int row = 0; row < rows; row++) {
      variables[row] = columns + row;
      positions[columns + row] = row;
    }
  }

  /** The bound at which a nonbasic variable is dual feasible. */
  double dualFeasibleBound(int variable) {
    double cost = reducedCosts[variable];
    boolean high = Math.abs(cost) > 1e-9 ? cost < 0 : values[variable] >= upper[variable];
    return high ? upper[variable] : lower[variable];
  }

  /** How far a variable is above its upper bound or, if negative, below its lower. */
  double infeasibility(int variable) {
    double value = values[variable];
    if (value > upper[variable]) {
      return value - upper[variable];
    }
    return value < lower[variable] ? value - lower[variable] : 0;
  }

  /**
   * Removes the basic slacks of some rows, and renumbers the other slacks. The last positions fill
   * the gaps. Returns the position that the variable at each position had before.
   */
  int[] removeSlacks(BitSet removed, int rows) {
    int[] origins = new int[rows];
    Arrays.setAll(origins, position -> position);
    int last = rows - 1;
    for (int row = removed.nextSetBit(0); row >= 0; row = removed.nextSetBit(row + 1)) {
      int position = positions[columns + row];
      origins[position] = origins[last];
      makeBasic(variables[last--], position);
    }
    int kept = 0;
    for (int row = removed.nextClearBit(0); row < rows; row = removed.nextClearBit(row + 1)) {
      renumber(columns + row, columns + kept++);
    }
    return origins;
  }

  private void renumber(int from, int to) {
    positions[to] = positions[from];
    if (isBasic(to)) {
      variables[positions[to]] = to;
    }
    lower[to] = lower[from];
    upper[to] = upper[from];
    values[to] = values[from];
    reducedCosts[to] = reducedCosts[from];
    edgeWeights[to] = edgeWeights[from];
  }

  void copyFrom(Basis other, int rows) {
    ensureCapacity(rows);
    System.arraycopy(other.variables, 0, variables, 0, rows);
    System.arraycopy(other.positions, 0, positions, 0, columns + rows);
    System.arraycopy(other.lower, 0, lower, 0, columns + rows);
    System.arraycopy(other.upper, 0, upper, 0, columns + rows);
    System.arraycopy(other.values, 0, values, 0, columns + rows);
    System.arraycopy(other.reducedCosts, 0, reducedCosts, 0, columns + rows);
    System.arraycopy(other.edgeWeights, 0, edgeWeights, 0, columns + rows);
    movable.clear();
    movable.or(other.movable);
    objective = other.objective;
  }
}
