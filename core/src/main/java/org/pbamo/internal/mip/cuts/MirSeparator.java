package org.pbamo.internal.mip.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.lp.LpRow;

/**
 * Mixed-integer rounding cuts (Marchand and Wolsey, 2001). It starts from a tight row with an
 * integer, and adds other tight rows to cancel the integers that are far from their bounds. After
 * each, it divides the sum by one of its coefficients, and rounds.
 */
public final class MirSeparator implements Separator {
  private static final int MAX_STARTS = 300;
  private static final int MAX_AGGREGATED = 8;
  private static final int MAX_DIVISORS = 6;
  private static final int MAX_TERMS = 200;
  private static final int MAX_CUTS = 50;
  private static final double MAX_PARALLELISM = 0.9;
  private static final double MAX_SLACK = 1e-3;

  /** One side of a row, as {@code sign · row ≤ sign · limit}. */
  private record Side(LpRow row, int sign) {
    long limit() {
      return sign > 0 ? row.upper() : row.lower();
    }

    long coefficientOf(int column) {
      return sign * row.coefficient(Arrays.binarySearch(row.columns(), column));
    }
  }

  private final List<LpRow> rows;
  private final WorkLimit workLimit;

  /** The sides that are tight at the point, by their integer columns. */
  private final Map<Integer, List<Side>> tightSides = new HashMap<>();

  public MirSeparator(List<LpRow> rows, WorkLimit workLimit) {
    this.rows = rows;
    this.workLimit = workLimit;
  }

  @Override
  public List<Cut> separate(Point point) {
    List<Side> starts = findTightSides(point);
    List<Cut> cuts = new ArrayList<>();
    for (int at = 0; at < starts.size(); at += starts.size() / MAX_STARTS + 1) {
      try {
        cutFrom(starts.get(at), point).ifPresent(cuts::add);
      } catch (ArithmeticException overflow) {
        // The other rows may still give cuts.
      }
    }
    return CutSelection.diverse(cuts, point, MAX_CUTS, MAX_PARALLELISM, workLimit);
  }

  private List<Side> findTightSides(Point point) {
    List<Side> tight = new ArrayList<>();
    for (LpRow row : rows) {
      workLimit.spend(10 + 6L * row.columns().length);
      int[] integers = Arrays.stream(row.columns()).filter(point.bounds()::isInteger).toArray();
      double value = 0;
      for (int entry = 0; entry < row.columns().length; entry++) {
        value += (double) row.coefficient(entry) * point.valueOf(2 * row.columns()[entry]);
      }
      for (Side side : List.of(new Side(row, 1), new Side(row, -1))) {
        if (integers.length > 0
            && row.columns().length <= MAX_TERMS
            && Math.abs(value - (double) side.limit()) < MAX_SLACK) {
          tight.add(side);
          for (int column : integers) {
            tightSides.computeIfAbsent(column, unused -> new ArrayList<>()).add(side);
          }
        }
      }
    }
    return tight;
  }

  private Optional<Cut> cutFrom(Side start, Point point) {
    Aggregation sum = new Aggregation(point, workLimit);
    Set<LpRow> used = new HashSet<>();
    Side next = start;
    long factor = 1;
    while (next != null && used.size() < MAX_AGGREGATED && sum.size() <= MAX_TERMS) {
      used.add(next.row());
      sum.add(next.row(), factor * next.sign(), next.limit());
      Optional<Cut> cut = sum.bestRounding(MAX_DIVISORS);
      if (cut.isPresent()) {
        return cut;
      }
      next = null;
      for (int column : sum.integersByFallingDistance()) {
        next = sideToCancel(column, sum.coefficient(column), used);
        if (next != null) {
          factor = sum.scaleToCancel(column, next.coefficientOf(column));
          break;
        }
      }
    }
    return Optional.empty();
  }

  /** The shortest unused side in which a column has the opposite sign. */
  private @Nullable Side sideToCancel(int column, long coefficient, Set<LpRow> used) {
    Side best = null;
    for (Side side : tightSides.getOrDefault(column, List.of())) {
      workLimit.spend(30);
      if (side.coefficientOf(column) > 0 != coefficient > 0
          && !used.contains(side.row())
          && (best == null || side.row().columns().length < best.row().columns().length)) {
        best = side;
      }
    }
    return best;
  }
}
