package org.pbamo.internal.mip.cuts;

import java.util.Arrays;
import java.util.Optional;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * Strengthens rows by probing (Savelsbergh, 1994). If a literal rules out so many terms that the
 * rest cannot reach the bound, the literal can take up the room that is left. For a capacity whose
 * users all need a facility to be open, that turns {@code load ≤ C} into {@code load ≤ C · open}.
 */
public final class RowStrengthening {
  /** A literal is a candidate if it rules out all of so many terms, spread over the row. */
  private static final int SAMPLES = 3;

  private static final int MAX_CANDIDATES = 4;

  /** A cut's weights must be exact in floating point. */
  private static final long MAX_TOTAL_WEIGHT = 1L << 46;

  private final VariableIndex index;
  private final ConflictGraph graph;
  private final WorkLimit workLimit;

  public RowStrengthening(VariableIndex index, ConflictGraph graph, WorkLimit workLimit) {
    this.index = index;
    this.graph = graph;
    this.workLimit = workLimit;
  }

  /** A stronger row, if one is found. Every variable of the row must be in the index. */
  public Optional<Cut> of(Row row) {
    Terms terms = row.terms();
    if (row.isPlain() || terms.size() == 0 || terms.total() >= MAX_TOTAL_WEIGHT) {
      return Optional.empty();
    }
    int[] codes = index.findAll(terms.literals());
    workLimit.spend(50 + 12L * codes.length);
    int best = -1;
    long mostRoom = 0;
    for (int candidate : candidates(codes)) {
      long room = row.bound() - maxActivityUnder(candidate, codes, terms);
      best = room > mostRoom ? candidate : best;
      mostRoom = Math.max(mostRoom, room);
    }
    return best < 0 ? Optional.empty() : Optional.of(withTerm(codes, row, best, mostRoom));
  }

  private int[] candidates(int[] codes) {
    int[] common = null;
    int count = 0;
    for (int sample = 0; sample < SAMPLES && (common == null || count > 0); sample++) {
      int code = codes[(sample + 1) * codes.length / (SAMPLES + 1)];
      if (graph.isOpen(code)) {
        int[] neighbours = graph.neighboursOf(code);
        count = common == null ? neighbours.length : retain(common, count, neighbours);
        common = common == null ? neighbours.clone() : common;
      }
    }
    return common == null ? new int[0] : Arrays.copyOf(common, Math.min(count, MAX_CANDIDATES));
  }

  private int retain(int[] codes, int count, int[] sorted) {
    int kept = 0;
    for (int at = 0; at < count; at++) {
      codes[kept] = codes[at];
      kept += Arrays.binarySearch(sorted, codes[at]) >= 0 ? 1 : 0;
    }
    workLimit.spend(20L * count);
    return kept;
  }

  private long maxActivityUnder(int code, int[] codes, Terms terms) {
    int[] excluded = graph.neighboursOf(code);
    long activity = 0;
    for (int term = 0; term < codes.length; term++) {
      boolean isFalse =
          codes[term] == (code ^ 1)
              || graph.isFalse(codes[term])
              || Arrays.binarySearch(excluded, codes[term]) >= 0;
      activity += isFalse ? 0 : terms.weight(term);
    }
    workLimit.spend(20L * codes.length);
    return activity;
  }

  /** The row with one more term, whose variable it may have already. */
  private static Cut withTerm(int[] rowCodes, Row row, int code, long weight) {
    int[] codes = new int[rowCodes.length + 1];
    long[] weights = new long[codes.length];
    long bound = row.bound();
    long own = weight;
    int count = 0;
    for (int term = 0; term < rowCodes.length; term++) {
      long present = row.terms().weight(term);
      if (rowCodes[term] == code) {
        own += present;
      } else if (rowCodes[term] == (code ^ 1)) {
        own -= present;
        bound -= present;
      } else {
        codes[count] = rowCodes[term];
        weights[count++] = present;
      }
    }
    if (own != 0) {
      codes[count] = own > 0 ? code : code ^ 1;
      weights[count++] = Math.abs(own);
    }
    return new Cut(
        Arrays.copyOf(codes, count), Arrays.copyOf(weights, count), bound - Math.min(0, own));
  }
}
