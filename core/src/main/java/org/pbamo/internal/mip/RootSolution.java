package org.pbamo.internal.mip;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.mip.cuts.Point;

/** The root LP's values and reduced costs, by literal. Inexact, so only for heuristics. */
public final class RootSolution {
  private final VariableIndex index;
  private final double[] values;
  private final double[] reducedCosts;

  RootSolution(VariableIndex index, Point point, DualBound dualBound) {
    this.index = index;
    values = new double[point.columns()];
    reducedCosts = new double[values.length];
    Arrays.setAll(values, column -> point.valueOf(2 * column));
    Arrays.setAll(reducedCosts, dualBound::reducedCost);
  }

  private RootSolution(RootSolution other) {
    index = new VariableIndex();
    values = other.values;
    reducedCosts = other.reducedCosts;
    IntStream.range(0, values.length).forEach(column -> index.add(other.index.literal(2 * column)));
  }

  /** A copy that shares nothing with the tree, for another thread. */
  public RootSolution detached() {
    return new RootSolution(this);
  }

  /** The LP value of a variable's column, or 0.5 if it has none. */
  public double valueOf(int variable) {
    int code = index.find(variable);
    return knows(code) ? values[code >> 1] : 0.5;
  }

  /** The absolute reduced cost of a literal's variable, or 0 if the variable is not in the LP. */
  public double reducedCostOf(int literal) {
    int code = index.find(literal);
    return knows(code) ? Math.abs(reducedCosts[code >> 1]) : 0;
  }

  private boolean knows(int code) {
    return code != VariableIndex.ABSENT && code < 2 * values.length;
  }
}
