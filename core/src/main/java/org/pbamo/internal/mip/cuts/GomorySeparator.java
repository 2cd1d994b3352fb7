package org.pbamo.internal.mip.cuts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.lp.DualSimplex;
import org.pbamo.internal.lp.LpRow;

/**
 * Gomory's mixed-integer cuts (1960), from the rows of the simplex tableau. The tableau only
 * proposes multipliers. They are rounded to integers, and the cut is derived from the exact sum of
 * the rows, as in Cook, Dash, Fukasawa and Goycoolea (2009).
 */
public final class GomorySeparator implements Separator {
  private static final int MAX_TRIALS = 60;
  private static final int MAX_CUTS = 20;

  /** A value nearer to a whole number gives a cut that rounding errors would spoil. */
  private static final double MIN_FRACTIONALITY = 0.02;

  /** A cut may have so many terms, and this fraction of the columns more. */
  private static final int FEW_TERMS = 100;

  private static final double MAX_DENSITY = 0.1;

  /** Of two cuts with a greater cosine, the weaker is left out. */
  private static final double MAX_PARALLELISM = 0.7;

  /** The sum of the rows stays below this, so that it fits a {@code long}. */
  private static final double MAX_MAGNITUDE = 0x1p60;

  /** The cut's right side is the modulus over this, which bounds the error of its divisions. */
  private static final long PRECISION = 1 << 20;

  private final DualSimplex simplex;
  private final WorkLimit workLimit;

  /** For a simplex method that stands at an optimum. */
  public GomorySeparator(DualSimplex simplex, WorkLimit workLimit) {
    this.simplex = simplex;
    this.workLimit = workLimit;
  }

  @Override
  public List<Cut> separate(Point point) {
    int[] order = Indices.byFallingScore(point.columns(), point::fractionality);
    List<Cut> cuts = new ArrayList<>();
    for (int at = 0; at < Math.min(MAX_TRIALS, order.length); at++) {
      if (point.fractionality(order[at]) >= MIN_FRACTIONALITY) {
        cutFrom(simplex.tableauMultipliers(order[at]), point)
            .filter(cut -> cut.codes().length <= FEW_TERMS + MAX_DENSITY * point.columns())
            .ifPresent(cuts::add);
      }
    }
    return CutSelection.diverse(cuts, point, MAX_CUTS, MAX_PARALLELISM, workLimit);
  }

  private Optional<Cut> cutFrom(double[] multipliers, Point point) {
    List<LpRow> rows = simplex.rows();
    double magnitude = 1;
    for (int row = 0; row < multipliers.length; row++) {
      magnitude += Math.abs(multipliers[row]) * rows.get(row).magnitude();
    }
    long modulus = Long.highestOneBit((long) (MAX_MAGNITUDE / magnitude));
    if (modulus < PRECISION * PRECISION) {
      return Optional.empty();
    }
    long[] factors = new long[multipliers.length];
    for (int row = 0; row < factors.length; row++) {
      factors[row] = Math.round(multipliers[row] * modulus);
    }
    try {
      return round(rows, factors, modulus, point);
    } catch (ArithmeticException overflow) {
      return Optional.empty();
    }
  }

  /**
   * Each row is an equality with a whole slack, and each column and slack is measured from its
   * nearer bound. The sum of the rows is then {@code Σ a·z = b} for whole {@code z ≥ 0}.
   */
  private Optional<Cut> round(List<LpRow> rows, long[] factors, long modulus, Point point) {
    RowSum equality = new RowSum(point, workLimit);
    boolean[] atUpper = new boolean[factors.length];
    // Only its remainder counts, and the modulus is a power of two. So it is right even if it
    // wraps.
    long rightSide = 0;
    for (int row = 0; row < factors.length; row++) {
      if (factors[row] != 0) {
        LpRow lpRow = rows.get(row);
        atUpper[row] = simplex.isNearerUpperLimit(row);
        equality.add(lpRow, factors[row], 0);
        rightSide += factors[row] * (atUpper[row] ? lpRow.upper() : lpRow.lower());
      }
    }
    for (int column = 0; column < point.columns(); column++) {
      rightSide -= equality.coefficient(column) * point.nearerBound(column);
    }
    Rounding rounding = new Rounding(modulus, rightSide);
    if (!rounding.isUsable()) {
      return Optional.empty();
    }
    // The cut is Σ weight(a)·z ≥ rightSide. It is negated, and stated over the columns again.
    RowSum cut = new RowSum(point, workLimit);
    cut.addToBound(-rounding.rightSide);
    for (int column = 0; column < point.columns(); column++) {
      long coefficient = equality.coefficient(column);
      if (coefficient != 0 && point.isNearerUpperBound(column)) {
        cut.addColumn(column, rounding.weight(-coefficient), point.nearerBound(column));
      } else if (coefficient != 0) {
        cut.addColumn(column, -rounding.weight(coefficient), point.nearerBound(column));
      }
    }
    for (int row = 0; row < factors.length; row++) {
      LpRow lpRow = rows.get(row);
      if (factors[row] != 0 && lpRow.lower() < lpRow.upper()) {
        if (atUpper[row]) {
          cut.add(lpRow, rounding.weight(factors[row]), lpRow.upper());
        } else {
          cut.add(lpRow, -rounding.weight(-factors[row]), lpRow.lower());
        }
      }
    }
    return cut.toCut();
  }

  /**
   * Modulo some number, the left side of the equality has to go up by the remainder of its right
   * side, or down by the rest. Each term's weight is its part of the nearer way, rounded up.
   */
  private static final class Rounding {
    final long rightSide;
    private final long modulus;
    private final long unitUp;
    private final long unitDown;

    Rounding(long modulus, long bound) {
      this.modulus = modulus;
      rightSide = modulus / PRECISION;
      long remainder = Math.floorMod(bound, modulus);
      unitUp = remainder / rightSide;
      unitDown = (modulus - remainder) / rightSide;
    }

    boolean isUsable() {
      return Math.min(unitUp, unitDown) >= PRECISION * MIN_FRACTIONALITY / 2;
    }

    long weight(long coefficient) {
      long remainder = Math.floorMod(coefficient, modulus);
      return Math.min(
          -Math.floorDiv(-remainder, unitUp), -Math.floorDiv(remainder - modulus, unitDown));
    }
  }
}
