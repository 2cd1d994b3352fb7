package org.pbamo.internal.mip.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.lp.LpRow;

/**
 * Zero-half cuts (Caprara and Fischetti, 1996): a sum of equalities with even coefficients and an
 * odd right side can be halved and rounded. Gaussian elimination modulo 2 finds such sums (Koster,
 * Zymolka and Kutschka, 2009). The cuts state parity arguments that neither the LP nor clause
 * learning can make. Inequalities are left out: their sums slow the LP by more than they gain.
 */
public final class ZeroHalfSeparator implements Separator {
  private static final int MAX_ROWS = 3000;
  private static final int MAX_CUTS = 50;

  /** A sum is used only if its odd columns' distances from their bounds add up to at most this. */
  private static final double MAX_LOSS = 0.9;

  /** Some rows, added up modulo 2. */
  private static final class Combination {
    final BitSet rows = new BitSet();

    /** The columns with an odd coefficient, indexed by their rank in the order of elimination. */
    final BitSet oddColumns = new BitSet();

    boolean oddRightSide;

    void add(Combination other) {
      rows.xor(other.rows);
      oddColumns.xor(other.oddColumns);
      oddRightSide ^= other.oddRightSide;
    }
  }

  private final List<LpRow> equalities;
  private final LpRow cost;
  private final WorkLimit workLimit;

  /**
   * Eliminates the cost's columns last, to find sums that are even in all other columns. The cut of
   * such a sum stays strong when the LP solution moves.
   */
  public ZeroHalfSeparator(List<LpRow> equalities, LpRow cost, WorkLimit workLimit) {
    this.equalities = equalities.subList(0, Math.min(MAX_ROWS, equalities.size()));
    this.cost = cost;
    this.workLimit = workLimit;
  }

  @Override
  public List<Cut> separate(Point point) {
    int[] ranked = eliminationOrder(point.columns());
    int[] ranks = new int[ranked.length];
    double[] distances = new double[ranked.length];
    for (int rank = 0; rank < ranked.length; rank++) {
      ranks[ranked[rank]] = rank;
      distances[rank] = point.distance(ranked[rank]);
    }
    List<Combination> combinations = new ArrayList<>();
    for (int row = 0; row < equalities.size(); row++) {
      combinations.add(parityOf(row, point, ranks));
    }
    eliminate(combinations);
    combinations.removeIf(sum -> !sum.oddRightSide || loss(sum, distances) > MAX_LOSS);
    combinations.sort(Comparator.comparingInt(sum -> sum.rows.cardinality()));
    List<Cut> cuts = new ArrayList<>();
    for (Combination sum : combinations.subList(0, Math.min(MAX_CUTS, combinations.size()))) {
      ChvatalGomoryRounding.of(
              sum.rows.stream().mapToObj(equalities::get).toList(), point, workLimit)
          .ifPresent(cuts::add);
    }
    return cuts;
  }

  private int[] eliminationOrder(int columns) {
    return IntStream.concat(
            IntStream.range(0, columns)
                .filter(column -> Arrays.binarySearch(cost.columns(), column) < 0),
            Arrays.stream(cost.columns()))
        .toArray();
  }

  /** One equality modulo 2, with each column measured from its nearer bound. */
  private Combination parityOf(int row, Point point, int[] ranks) {
    LpRow equality = equalities.get(row);
    Combination parity = new Combination();
    parity.rows.set(row);
    parity.oddRightSide = equality.upper() % 2 != 0;
    for (int entry = 0; entry < equality.columns().length; entry++) {
      int column = equality.columns()[entry];
      if (equality.coefficient(entry) % 2 != 0) {
        parity.oddRightSide ^= point.nearerBound(column) % 2 != 0;
        parity.oddColumns.set(ranks[column]);
      }
    }
    workLimit.spend(200 + 10L * equality.columns().length);
    return parity;
  }

  /** Each row in turn clears its first odd column from all the others. */
  @SuppressWarnings("ReferenceEquality")
  private void eliminate(List<Combination> rows) {
    for (Combination pivot : rows) {
      int column = pivot.oddColumns.nextSetBit(0);
      if (column >= 0) {
        long work = 4L * rows.size();
        for (Combination other : rows) {
          if (other != pivot && other.oddColumns.get(column)) {
            other.add(pivot);
            work += 20 + (pivot.rows.length() + pivot.oddColumns.length()) / Long.SIZE;
          }
        }
        workLimit.spend(work);
      }
    }
  }

  private static double loss(Combination sum, double[] distances) {
    double loss = 0;
    for (int rank = sum.oddColumns.nextSetBit(0);
        rank >= 0 && loss <= MAX_LOSS;
        rank = sum.oddColumns.nextSetBit(rank + 1)) {
      loss += distances[rank];
    }
    return loss;
  }
}
