package org.pbamo.internal.mip.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;

/**
 * Clique cuts (Padberg, 1973): at-most-one rows over cliques of literals that exclude each other by
 * propagation.
 */
public final class CliqueSeparator implements Separator {
  private static final int MAX_CUTS = 400;

  /** A clique that is already violated stops growing once this many candidates were scanned. */
  private static final int MAX_SCANNED = 5000;

  private final ConflictGraph graph;
  private final WorkLimit workLimit;

  public CliqueSeparator(ConflictGraph graph, WorkLimit workLimit) {
    this.graph = graph;
    this.workLimit = workLimit;
  }

  /** Grows a clique greedily from each fractional literal, and returns the violated cliques. */
  @Override
  public List<Cut> separate(Point point) {
    List<Cut> cuts = new ArrayList<>();
    int[] fractional =
        IntStream.range(0, 2 * point.columns())
            .filter(code -> Math.abs(point.valueOf(code) - 0.5) < 0.499 && graph.isOpen(code))
            .toArray();
    BitSet covered = new BitSet();
    int[] order = Indices.byFallingScore(fractional.length, at -> point.valueOf(fractional[at]));
    for (int at = 0; at < order.length && cuts.size() < MAX_CUTS; at++) {
      int seed = fractional[order[at]];
      int[] clique = covered.get(seed) ? new int[0] : grow(seed, point);
      if (Arrays.stream(clique).mapToDouble(code -> point.valueOf(code)).sum() > 1.01) {
        Arrays.stream(clique).forEach(covered::set);
        long[] ones = new long[clique.length];
        Arrays.fill(ones, 1);
        cuts.add(new Cut(clique, ones, 1));
      }
    }
    return cuts;
  }

  private int[] grow(int seed, Point point) {
    IntList clique = new IntList();
    clique.add(seed);
    double total = point.valueOf(seed);
    int[] candidates = graph.neighboursOf(seed).clone();
    int count = candidates.length;
    for (long scanned = 0;
        count > 0 && (scanned < MAX_SCANNED || total <= 1.01);
        scanned += count) {
      int best = candidates[0];
      for (int at = 1; at < count; at++) {
        best = point.valueOf(candidates[at]) > point.valueOf(best) ? candidates[at] : best;
      }
      if (total <= 1.01 && point.valueOf(best) < 1e-6) {
        break;
      }
      clique.add(best);
      total += point.valueOf(best);
      int[] others = graph.neighboursOf(best);
      int kept = 0;
      for (int at = 0; at < count; at++) {
        if (Arrays.binarySearch(others, candidates[at]) >= 0) {
          candidates[kept++] = candidates[at];
        }
      }
      workLimit.spend(40L * count);
      count = kept;
    }
    return clique.toArray();
  }
}
