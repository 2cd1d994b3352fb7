package org.pbamo.internal.mip;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.pbamo.internal.lp.LpRow;
import org.pbamo.internal.mip.cuts.ColumnBounds;

/** The floating-point form of a program's columns and cost. */
final class Scaling {
  private Scaling() {}

  /**
   * The unit in which the simplex method counts each column. For an integer, that is about the size
   * of the numbers that the rows compare integers with, since its range may be far wider than that.
   */
  static double[] units(List<LpRow> rows, ColumnBounds bounds, int columns) {
    double size = 1;
    for (LpRow row : bounds.hasIntegers() ? rows : List.<LpRow>of()) {
      double data = Math.abs((double) row.upper());
      double integerWeight = 0;
      for (int entry = 0; entry < row.columns().length; entry++) {
        double weight = Math.abs((double) row.coefficient(entry));
        if (bounds.isInteger(row.columns()[entry])) {
          integerWeight = Math.max(integerWeight, weight);
        } else {
          data = Math.max(data, weight);
        }
      }
      size = integerWeight > 0 ? Math.max(size, data / integerWeight) : size;
    }
    double[] units = new double[columns];
    for (int column = 0; column < columns; column++) {
      // A power of two divides without error.
      units[column] =
          (double) Long.highestOneBit(Math.max(1, Math.min((long) size, bounds.upper(column))));
    }
    return units;
  }

  /**
   * The cost over a unit, plus tiny random amounts against stalling. Dual bounds use the true cost.
   */
  static double[] perturbedCosts(LpRow cost, double unit, ColumnBounds bounds, int columns) {
    Random random = new Random(1);
    double size = cost.magnitude() == 0 ? 0.5 : Math.min(1e-5, 0.02 / columns / unit);
    double[] costs = new double[columns];
    Arrays.setAll(
        costs,
        column -> size * (1 + random.nextDouble()) / (double) Math.max(1, bounds.upper(column)));
    for (int entry = 0; entry < cost.columns().length; entry++) {
      costs[cost.columns()[entry]] += cost.coefficient(entry) / unit;
    }
    return costs;
  }
}
