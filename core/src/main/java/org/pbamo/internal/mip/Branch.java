package org.pbamo.internal.mip;

import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.mip.cuts.Point;
import org.pbamo.internal.rows.Propagator;

/**
 * One side of a branching: a code's value is at least a bound.
 *
 * @param fraction how much of the last unit up to that bound the code had in the LP solution
 */
record Branch(int code, long bound, double fraction) {
  /** The side that rounds a fractional column up. */
  static Branch up(int column, Point point) {
    return new Branch(2 * column, (long) point.valueOf(2 * column) + 1, point.fractionOf(column));
  }

  Branch opposite(Propagator propagator) {
    return new Branch(code ^ 1, propagator.range(code) - bound + 1, 1 - fraction);
  }

  void applyTo(Propagator propagator) {
    propagator.raise(code, bound);
  }

  /** The columns to branch on: the fractional binary ones, or else the fractional integers. */
  static IntList candidates(Point point, Propagator propagator) {
    IntList binary = new IntList();
    IntList integers = new IntList();
    for (int column = 0; column < point.columns(); column++) {
      if (Point.isFractional(point.fractionOf(column))) {
        long below = (long) point.valueOf(2 * column);
        if (below >= propagator.lower(2 * column) && below < propagator.upper(2 * column)) {
          (propagator.isInteger(2 * column) ? integers : binary).add(column);
        }
      }
    }
    return binary.isEmpty() ? integers : binary;
  }
}
