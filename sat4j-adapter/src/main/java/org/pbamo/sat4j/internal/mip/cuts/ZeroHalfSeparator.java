package org.pbamo.sat4j.internal.mip.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.sat4j.internal.lp.LpRow;

/**
 * Zero-half cuts (Caprara and Fischetti, 1996): a sum of rows whose coefficients are even and whose
 * limit is odd can be halved and rounded. Such sums are found by Gaussian elimination modulo 2
 * (Koster, Zymolka and Kutschka, 2009). They state the parity arguments that neither a relaxation
 * nor clause learning can make.
 */
public final class ZeroHalfSeparator implements Separator {
  private static final int MOST_ROWS = 3000;
  private static final int MOST_CUTS = 50;

  /**
   * A sum is of use while its slack and its odd columns' distances from their bounds stay below
   * this.
   */
  private static final double MOST_LOSS = 0.9;

  /** Some rows, added up modulo 2. */
  private static final class Combination {
    final BitSet rows = new BitSet();

    /** By their rank in the order. */
    final BitSet oddColumns = new BitSet();

    boolean oddLimit;
    double slack;

    void add(Combination other) {
      rows.xor(other.rows);
      oddColumns.xor(other.oddColumns);
      oddLimit ^= other.oddLimit;
      slack += other.slack;
    }
  }

  private final List<LpRow> ranges;

  /** The columns that are to be made even, the most urgent first. */
  private final Function<Point, int[]> columnOrder;

  private final Effort effort;

  private ZeroHalfSeparator(List<LpRow> ranges, Function<Point, int[]> columnOrder, Effort effort) {
    this.ranges = ranges;
    this.columnOrder = columnOrder;
    this.effort = effort;
  }

  /** Looks for sums that are even in the fractional columns. */
  public static Separator ofTightRows(List<LpRow> ranges, Effort effort) {
    return new ZeroHalfSeparator(ranges, Point::mostFractionalFirst, effort);
  }

  /**
   * Looks for sums that are even in all columns, or in all but the cost's. Such a cut holds up at
   * any point.
   */
  public static Separator ofEqualities(List<LpRow> equalities, LpRow cost, Effort effort) {
    return new ZeroHalfSeparator(
        equalities,
        point ->
            IntStream.concat(
                    IntStream.range(0, point.columns())
                        .filter(column -> Arrays.binarySearch(cost.columns(), column) < 0),
                    Arrays.stream(cost.columns()))
                .toArray(),
        effort);
  }

  @Override
  public List<Cut> separate(Point point) {
    int[] ranked = columnOrder.apply(point);
    int[] ranks = new int[point.columns()];
    Arrays.fill(ranks, -1);
    double[] distances = new double[ranked.length];
    for (int rank = 0; rank < ranked.length; rank++) {
      ranks[ranked[rank]] = rank;
      distances[rank] = point.fractionality(ranked[rank]);
    }
    List<Combination> combinations = nearlyTightRows(point, ranks);
    eliminate(combinations);
    List<Cut> cuts = new ArrayList<>();
    combinations.removeIf(sum -> !sum.oddLimit || loss(sum, distances) > MOST_LOSS);
    combinations.sort(Comparator.comparingInt(sum -> sum.rows.cardinality()));
    for (Combination sum : combinations.subList(0, Math.min(MOST_CUTS, combinations.size()))) {
      Aggregation aggregation = new Aggregation(point);
      sum.rows.stream()
          .mapToObj(ranges::get)
          .forEach(row -> aggregation.add(row, row.isNearerUpper(point.values()) ? 1 : -1));
      aggregation.rounded(2, effort).ifPresent(cuts::add);
    }
    return cuts;
  }

  /** The tightest first. */
  private List<Combination> nearlyTightRows(Point point, int[] ranks) {
    List<Combination> rows = new ArrayList<>();
    for (int row = 0; row < ranges.size() && rows.size() < MOST_ROWS; row++) {
      LpRow range = ranges.get(row);
      Combination alone = new Combination();
      alone.rows.set(row);
      alone.slack = range.slackAt(point.values());
      alone.oddLimit =
          (range.isNearerUpper(point.values()) ? range.upper() : range.lower()) % 2 != 0;
      for (int place = 0; place < range.columns().length; place++) {
        int column = range.columns()[place];
        if (range.coefficient(place) % 2 != 0) {
          alone.oddLimit ^= point.valueOf(2 * column) > 0.5;
          if (ranks[column] >= 0) {
            alone.oddColumns.set(ranks[column]);
          }
        }
      }
      if (alone.slack < MOST_LOSS) {
        rows.add(alone);
      }
      effort.spend(200 + 10L * range.columns().length);
    }
    rows.sort(Comparator.comparingDouble(row -> row.slack));
    return rows;
  }

  /** Each row in turn clears its first odd column from all the others. */
  @SuppressWarnings("ReferenceEquality")
  private void eliminate(List<Combination> rows) {
    for (Combination pivot : rows) {
      int column = pivot.oddColumns.nextSetBit(0);
      if (column >= 0 && pivot.slack < MOST_LOSS) {
        long work = 4L * rows.size();
        for (Combination other : rows) {
          if (other != pivot
              && other.oddColumns.get(column)
              && other.slack + pivot.slack < MOST_LOSS) {
            other.add(pivot);
            work += 20 + (pivot.rows.length() + pivot.oddColumns.length()) / Long.SIZE;
          }
        }
        effort.spend(work);
      }
    }
  }

  private static double loss(Combination sum, double[] distances) {
    double loss = sum.slack;
    for (int rank = sum.oddColumns.nextSetBit(0);
        rank >= 0 && loss <= MOST_LOSS;
        rank = sum.oddColumns.nextSetBit(rank + 1)) {
      loss += distances[rank];
    }
    return loss;
  }
}
