package org.pbamo.sat4j.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * Local search with constraint weighting, after Morris's breakout method (AAAI 1993). It flips one
 * variable at a time toward an assignment that violates no row, where the cost's limit is one more
 * row. A row gains weight each time that no flip for it helps, which leads out of local minima.
 */
public final class WeightingLocalSearch {
  private static final int COST_ROW = 0;

  /** The cost gains weight more slowly than a constraint, so that solutions keep turning up. */
  private static final double COST_WEIGHT_STEP = 0.03;

  private static final int SAMPLES = 24;
  private static final int SHORTEST_TABU = 3;
  private static final int TABU_SPREAD = 8;

  private final VariableIndex index = new VariableIndex();
  private final SplittableRandom random = new SplittableRandom(1);
  private final int[][] rowCodes;

  // For each code, the rows that it is in and its weights there.
  private final int[][] rowsOf;
  private final long[][] weightsOf;

  /** For each row, its left side less its bound. */
  private final long[] excess;

  private final double[] rowWeights;

  /** For each row, the inverse of its mean weight, which makes the rows comparable. */
  private final double[] unit;

  private final boolean[] isTrue;
  private final long[] tabuUntil;
  private final int[] violated;
  private final int[] placeInViolated;
  private int violatedCount;
  private long costLimit;
  private long flips;
  private long work;

  /** Starts with every variable false. */
  public WeightingLocalSearch(List<Row> constraints, Terms cost, Effort effort) {
    List<Row> rows = new ArrayList<>(List.of(new Row(cost, cost.total())));
    rows.addAll(constraints);
    costLimit = cost.total();
    rowCodes = new int[rows.size()][];
    for (int row = 0; row < rows.size(); row++) {
      rowCodes[row] = rows.get(row).terms().literals();
      for (int term = 0; term < rowCodes[row].length; term++) {
        rowCodes[row][term] = index.add(rowCodes[row][term]);
      }
      effort.spend(60L * rowCodes[row].length);
    }
    isTrue = new boolean[2 * index.size()];

    tabuUntil = new long[index.size()];
    rowsOf = new int[isTrue.length][];
    weightsOf = new long[isTrue.length][];
    excess = new long[rows.size()];
    unit = new double[rows.size()];
    violated = new int[rows.size()];
    placeInViolated = new int[rows.size()];
    Arrays.fill(placeInViolated, -1);
    for (int code = 1; code < isTrue.length; code += 2) {
      isTrue[code] = true;
    }
    indexRows(rows);
    rowWeights = unit.clone();
  }

  /** Takes the values that a model, which tells which variables are true, gives. */
  public void moveTo(IntPredicate model) {
    for (int code = 0; code < isTrue.length; code += 2) {
      if (isTrue[code] != model.test(index.literal(code))) {
        falsify(isTrue[code] ? code : code + 1);
      }
    }
  }

  /**
   * Searches for about so much work.
   *
   * @return the true literals of the cheapest assignment met that is within the limit and the rows
   */
  public Optional<int[]> run(long limit, long budget, Effort effort) {
    lowerLimit(limit);
    boolean[] best = null;
    for (long spent = 0; spent < budget && costLimit >= 0; spent += work) {
      work = 0;
      if (violatedCount == 0) {
        best = isTrue.clone();
        work += isTrue.length / 8;
        lowerLimit(costLimit + excess[COST_ROW] - 1);
      } else {
        repair(violated[random.nextInt(violatedCount)]);
      }
      effort.spend(work += 40);
    }
    return Optional.ofNullable(best)
        .map(
            values ->
                IntStream.range(0, values.length)
                    .filter(code -> values[code])
                    .map(index::literal)
                    .toArray());
  }

  private void indexRows(List<Row> rows) {
    int[] counts = new int[isTrue.length];
    Arrays.stream(rowCodes).flatMapToInt(Arrays::stream).forEach(code -> counts[code]++);
    Arrays.setAll(rowsOf, code -> new int[counts[code]]);
    Arrays.setAll(weightsOf, code -> new long[counts[code]]);
    for (int row = 0; row < rows.size(); row++) {
      Terms terms = rows.get(row).terms();
      long left = 0;
      for (int term = 0; term < terms.size(); term++) {
        int code = rowCodes[row][term];
        rowsOf[code][--counts[code]] = row;
        weightsOf[code][counts[code]] = terms.weight(term);
        left += isTrue[code] ? terms.weight(term) : 0;
      }
      unit[row] = (double) terms.size() / Math.max(1, terms.total());
      change(row, left - rows.get(row).bound());
    }
  }

  private void lowerLimit(long limit) {
    if (limit < costLimit) {
      change(COST_ROW, costLimit - limit);
      costLimit = limit;
    }
  }

  private void repair(int row) {
    int[] codes = rowCodes[row];
    int best = -1;
    double bestGain = Double.NEGATIVE_INFINITY;
    int samples = 0;
    int at = codes.length == 0 ? 0 : random.nextInt(codes.length);
    for (int seen = 0; seen < codes.length && samples < SAMPLES; seen++) {
      int code = codes[at];
      at = at + 1 == codes.length ? 0 : at + 1;
      work += 2;
      if (isTrue[code] && tabuUntil[code >> 1] <= flips) {
        samples++;
        double gain = gain(code);
        if (gain > bestGain || (gain == bestGain && tabuUntil[code >> 1] < tabuUntil[best >> 1])) {
          best = code;
          bestGain = gain;
        }
      }
    }
    flips++;
    if (bestGain <= 0) {
      rowWeights[row] += unit[row] * (row == COST_ROW ? COST_WEIGHT_STEP : 1);
    }
    if (best >= 0 && (bestGain > 0 || row == COST_ROW)) {
      falsify(best);
      tabuUntil[best >> 1] = flips + SHORTEST_TABU + random.nextInt(TABU_SPREAD);
    }
  }

  /** By how much the rows' weighted excess falls if a true code is made false. */
  private double gain(int code) {
    double gain = 0;
    int[] rows = rowsOf[code];
    for (int at = 0; at < rows.length; at++) {
      gain += rowWeights[rows[at]] * Math.max(0, Math.min(excess[rows[at]], weightsOf[code][at]));
    }
    int[] others = rowsOf[code ^ 1];
    for (int at = 0; at < others.length; at++) {
      gain -=
          rowWeights[others[at]]
              * Math.max(0, Math.min(excess[others[at]], 0) + weightsOf[code ^ 1][at]);
    }
    work += 10 + 3L * (rows.length + others.length);
    return gain;
  }

  private void falsify(int code) {
    isTrue[code] = false;
    isTrue[code ^ 1] = true;
    for (int at = 0; at < rowsOf[code].length; at++) {
      change(rowsOf[code][at], -weightsOf[code][at]);
    }
    for (int at = 0; at < rowsOf[code ^ 1].length; at++) {
      change(rowsOf[code ^ 1][at], weightsOf[code ^ 1][at]);
    }
  }

  private void change(int row, long amount) {
    excess[row] += amount;
    work += 5;
    int place = placeInViolated[row];
    if (excess[row] > 0 && place < 0) {
      placeInViolated[row] = violatedCount;
      violated[violatedCount++] = row;
    } else if (excess[row] <= 0 && place >= 0) {
      violated[place] = violated[--violatedCount];
      placeInViolated[violated[place]] = place;
      placeInViolated[row] = -1;
    }
  }
}
