package org.pbamo.internal.mip;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.WideSum;
import org.pbamo.internal.lp.DualSimplex;
import org.pbamo.internal.lp.LpRow;
import org.pbamo.internal.mip.cuts.ColumnBounds;
import org.pbamo.internal.rows.Propagator;

/**
 * A safe dual bound, after Neumaier and Shcherbina (2004). The cost and multiples of the rows are
 * summed exactly, so every solution has {@code scale · cost ≥ constant + Σ coefficient · column}.
 * That holds for any multipliers, so the LP's are simply scaled and rounded to integers. A scale of
 * 0 makes it a Farkas proof: an assignment with a positive right side violates the rows.
 *
 * <p>The sum omits the low bits of large cost weights: see {@link LpRows#droppedBits}.
 */
final class DualBound {
  /** Multipliers are scaled to keep the coefficients' total below about this. */
  private static final double MAX_MAGNITUDE = 0x1p59;

  private static final BigInteger GREATEST = BigInteger.valueOf(Long.MAX_VALUE);

  private final long[] coefficients;
  private final long scale;
  private final int droppedBits;
  private final WideSum constant = new WideSum();

  private DualBound(long[] coefficients, long scale, int droppedBits) {
    this.coefficients = coefficients;
    this.scale = scale;
    this.droppedBits = droppedBits;
  }

  /**
   * A lower bound on the cost, which is the activity of the row {@code cost} less its lower limit.
   */
  static DualBound ofBound(
      LpRow cost,
      int droppedBits,
      int columns,
      List<LpRow> rows,
      IntToDoubleFunction multipliers,
      WorkLimit workLimit) {
    double scale =
        Math.floor(MAX_MAGNITUDE / (cost.magnitude() + 1 + magnitude(rows, multipliers)));
    boolean usable = scale >= 1;
    DualBound dualBound = new DualBound(new long[columns], usable ? (long) scale : 1, droppedBits);
    dualBound.add(cost, dualBound.scale, cost.lower());
    if (usable) {
      dualBound.subtractRows(rows, multipliers, scale, workLimit);
    }
    return dualBound;
  }

  /** The Farkas proof of an infeasible LP. After rounding, it may fail to refute anything. */
  static DualBound ofInfeasibility(int columns, DualSimplex simplex, WorkLimit workLimit) {
    DualBound dualBound = new DualBound(new long[columns], 0, 0);
    double[] multipliers = simplex.farkasMultipliers();
    double scale = MAX_MAGNITUDE / magnitude(simplex.rows(), row -> multipliers[row]);
    if (Double.isFinite(scale)) {
      dualBound.subtractRows(simplex.rows(), row -> multipliers[row], scale, workLimit);
    }
    return dualBound;
  }

  /** Whether this bounds the cost, as opposed to being a Farkas proof. */
  boolean isCostBound() {
    return scale > 0;
  }

  /**
   * A lower bound on the cost under a partial assignment; {@code Long.MAX_VALUE} if it is refuted.
   */
  long bound(Propagator assignment) {
    BigInteger minActivity = minActivity(assignment);
    if (minActivity.signum() <= 0 || scale == 0) {
      return minActivity.signum() > 0 ? Long.MAX_VALUE : 0;
    }
    long cost =
        saturated(minActivity.add(BigInteger.valueOf(scale - 1)).divide(BigInteger.valueOf(scale)));
    return Math.min(cost, Long.MAX_VALUE >> droppedBits) << droppedBits;
  }

  /** About the lower bound with nothing assigned. Requires {@link #isCostBound}. */
  long estimateWithin(ColumnBounds bounds) {
    double activity = constant.value().doubleValue();
    for (int column = 0; column < coefficients.length; column++) {
      activity +=
          (double) coefficients[column]
              * (double) (coefficients[column] < 0 ? bounds.upper(column) : bounds.lower(column));
    }
    return (long) Math.scalb(Math.max(0, activity) / (double) scale, droppedBits);
  }

  /** Reduced-cost fixing: the new bounds that hold in every solution within the limit. */
  Tightenings forced(Propagator assignment, long costLimit) {
    BigInteger slack =
        BigInteger.valueOf(scale)
            .multiply(BigInteger.valueOf(costLimit >> droppedBits))
            .subtract(minActivity(assignment))
            .max(BigInteger.ZERO);
    long longSlack = saturated(slack);
    double roughSlack = slack.doubleValue();
    IntList forced = new IntList();
    IntList integers = assignment.integerColumns();
    long[] bounds = new long[integers.size()];
    for (int at = 0; at < integers.size() && integers.get(at) < coefficients.length; at++) {
      long weight = Math.abs(coefficients[integers.get(at)]);
      int cheap = 2 * integers.get(at) + (coefficients[integers.get(at)] > 0 ? 1 : 0);
      long width = assignment.upper(cheap) - assignment.lower(cheap);
      if ((double) weight * (double) width > roughSlack) {
        long room = saturated(slack.divide(BigInteger.valueOf(weight)));
        if (room < width) {
          bounds[forced.size()] = assignment.upper(cheap) - room;
          forced.add(cheap);
        }
      }
    }
    bounds = Arrays.copyOf(bounds, forced.size());
    for (int column = 0; column < coefficients.length; column++) {
      if (Math.abs(coefficients[column]) > longSlack
          && !assignment.isAssigned(2 * column)
          && !assignment.isInteger(2 * column)) {
        forced.add(2 * column + (coefficients[column] > 0 ? 1 : 0));
      }
    }
    return forced.isEmpty() ? Tightenings.NONE : new Tightenings(forced.toArray(), bounds);
  }

  /** Reports the true codes without which the bound would be lower. */
  void causes(Propagator assignment, IntConsumer causes) {
    for (int column = 0; column < coefficients.length; column++) {
      int code = 2 * column + (coefficients[column] < 0 ? 1 : 0);
      if (coefficients[column] != 0 && assignment.isTrue(code)) {
        causes.accept(code);
      }
    }
  }

  double reducedCost(int column) {
    // The column may be newer than this bound.
    return column < coefficients.length
        ? (double) coefficients[column] / scale * (1L << droppedBits)
        : 0;
  }

  private static long saturated(BigInteger natural) {
    return natural.min(GREATEST).longValue();
  }

  private BigInteger minActivity(Propagator assignment) {
    long asBinary = 0;
    for (int column = 0; column < coefficients.length; column++) {
      long coefficient = coefficients[column];
      if (coefficient < 0 ? !assignment.isTrue(2 * column + 1) : assignment.isTrue(2 * column)) {
        asBinary = Math.addExact(asBinary, coefficient);
      }
    }
    WideSum activity = constant.copy();
    activity.add(asBinary, 1);
    IntList integers = assignment.integerColumns();
    for (int at = 0; at < integers.size() && integers.get(at) < coefficients.length; at++) {
      int code = 2 * integers.get(at);
      long coefficient = coefficients[code >> 1];
      // The loop above has taken the integer for a binary column that is not assigned.
      activity.add(
          coefficient, coefficient < 0 ? assignment.upper(code) - 1 : assignment.lower(code));
    }
    return activity.value();
  }

  private void subtractRows(
      List<LpRow> rows, IntToDoubleFunction multipliers, double factor, WorkLimit workLimit) {
    long work = 6L * coefficients.length;
    for (int row = 0; row < rows.size(); row++) {
      long multiplier = Math.round(significant(multipliers.applyAsDouble(row)) * factor);
      if (multiplier != 0) {
        LpRow lpRow = rows.get(row);
        add(lpRow, -multiplier, multiplier > 0 ? lpRow.lower() : lpRow.upper());
        work += 10 + 2L * lpRow.columns().length;
      }
    }
    workLimit.spend(work);
  }

  /** Adds {@code factor · (row − limit)}. */
  private void add(LpRow lpRow, long factor, long limit) {
    for (int entry = 0; entry < lpRow.columns().length; entry++) {
      int column = lpRow.columns()[entry];
      coefficients[column] =
          Math.addExact(coefficients[column], Math.multiplyExact(factor, lpRow.coefficient(entry)));
    }
    constant.add(-factor, limit);
  }

  private static double magnitude(List<LpRow> rows, IntToDoubleFunction multipliers) {
    double magnitude = 0;
    for (int row = 0; row < rows.size(); row++) {
      magnitude += Math.abs(multipliers.applyAsDouble(row)) * rows.get(row).magnitude();
    }
    return magnitude;
  }

  private static double significant(double multiplier) {
    return Math.abs(multiplier) < 1e-14 ? 0 : multiplier;
  }
}
