package org.pbamo.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * A full assignment, the rows that it violates, and each row's penalty: its penalty weight times
 * its violation. The cost limit is one more row, whose penalty counts the whole cost, not just the
 * excess over the limit.
 *
 * <p>A wide integer is one {@link Folding#byColumns column}. A move lowers one code's value, and so
 * raises that of its complement.
 */
final class Penalties {
  static final int COST_ROW = 0;

  /** The cost's penalty weight rises more slowly than a constraint's, to favour feasibility. */
  private static final double COST_STEP = 0.1;

  final VariableIndex index = new VariableIndex();

  /** The rows that became violated since the caller last cleared this list. Some may hold again. */
  final IntList newlyViolated = new IntList();

  private final int[][] rowCodes;

  // For each code, the rows that it is in and its weights there.
  private final int[][] rowsOf;
  private final long[][] weightsOf;

  /** For each row, its left side less its bound. */
  private final long[] excess;

  private final double[] penaltyWeights;

  /** For each row, the inverse of its mean weight, which makes the rows comparable. */
  private final double[] scales;

  private final long[] values;
  private final int[] violated;
  private final int[] positionInViolated;
  private int violatedCount;
  private long costLimit;
  private long work;

  /** Starts with every column at 0. */
  Penalties(List<Row> constraints, Terms cost, Folding folding, WorkLimit workLimit) {
    List<Row> rows = new ArrayList<>(List.of(new Row(cost, cost.total())));
    rows.addAll(constraints);
    if (!folding.digits().isEmpty()) {
      rows.replaceAll(row -> new Row(folding.byColumns(row.terms()), row.bound()));
    }
    costLimit = cost.total();
    rowCodes = new int[rows.size()][];
    for (int row = 0; row < rows.size(); row++) {
      rowCodes[row] = rows.get(row).terms().literals();
      for (int term = 0; term < rowCodes[row].length; term++) {
        rowCodes[row][term] = index.add(rowCodes[row][term]);
      }
      workLimit.spend(60L * rowCodes[row].length);
    }
    values = new long[2 * index.size()];
    rowsOf = new int[values.length][];
    weightsOf = new long[values.length][];
    excess = new long[rows.size()];
    scales = new double[rows.size()];
    violated = new int[rows.size()];
    positionInViolated = new int[rows.size()];
    Arrays.fill(positionInViolated, -1);
    for (int code = 1; code < values.length; code += 2) {
      values[code] = folding.rangeOf(index.literal(code));
    }
    indexRows(rows);
    penaltyWeights = scales.clone();
  }

  long valueOf(int code) {
    return values[code];
  }

  boolean isInteger(int code) {
    return values[code] + values[code ^ 1] > 1;
  }

  /** The value of each code. */
  long[] snapshot() {
    work += values.length / 4;
    return values.clone();
  }

  /** The codes of a row's terms. Callers must not change the array. */
  int[] codesOf(int row) {
    return rowCodes[row];
  }

  boolean isViolated(int row) {
    return excess[row] > 0;
  }

  int violatedCount() {
    return violatedCount;
  }

  int violatedRow(int position) {
    return violated[position];
  }

  long cost() {
    return costLimit + excess[COST_ROW];
  }

  long costLimit() {
    return costLimit;
  }

  void lowerLimit(long limit) {
    if (limit < costLimit) {
      addToExcess(COST_ROW, costLimit - limit);
      costLimit = limit;
    }
  }

  void raisePenalty(int row) {
    penaltyWeights[row] += scales[row] * (row == COST_ROW ? COST_STEP : 1);
  }

  /** The least step down for a code that satisfies a violated row, or else all of its value. */
  long repairingStep(int row, int code) {
    int at = 0;
    while (rowsOf[code][at] != row) {
      at++;
    }
    work += at;
    return Math.min(values[code], (excess[row] - 1) / weightsOf[code][at] + 1);
  }

  /** The longest step down for a code that breaks no row which holds. */
  long freeStep(int code) {
    long step = values[code];
    int[] rows = rowsOf[code ^ 1];
    for (int at = 0; at < rows.length; at++) {
      step =
          excess[rows[at]] <= 0
              ? Math.min(step, -excess[rows[at]] / weightsOf[code ^ 1][at])
              : step;
    }
    work += 5L * rows.length;
    return step;
  }

  /** By how much the total penalty falls if a code's value is lowered by a step. */
  double gain(int code, long step) {
    double gain = 0;
    int[] rows = rowsOf[code];
    long[] weights = weightsOf[code];
    for (int at = 0; at < rows.length; at++) {
      long change = weights[at] * step;
      long decrease = Math.max(0, Math.min(excess[rows[at]], change));
      gain += penaltyWeights[rows[at]] * (rows[at] == COST_ROW ? change : decrease);
    }
    work += 10 + 3L * rows.length;
    rows = rowsOf[code ^ 1];
    weights = weightsOf[code ^ 1];
    for (int at = 0; at < rows.length; at++) {
      long change = weights[at] * step;
      long increase = Math.max(0, Math.min(excess[rows[at]], 0) + change);
      gain -= penaltyWeights[rows[at]] * (rows[at] == COST_ROW ? change : increase);
    }
    work += 3L * rows.length;
    return gain;
  }

  /** A negative step takes a move back. */
  void lower(int code, long step) {
    values[code] -= step;
    values[code ^ 1] += step;
    for (int at = 0; at < rowsOf[code].length; at++) {
      addToExcess(rowsOf[code][at], -weightsOf[code][at] * step);
    }
    for (int at = 0; at < rowsOf[code ^ 1].length; at++) {
      addToExcess(rowsOf[code ^ 1][at], weightsOf[code ^ 1][at] * step);
    }
  }

  /** Returns the work done since the last call. */
  long takeWork() {
    long done = work;
    work = 0;
    return done;
  }

  private void indexRows(List<Row> rows) {
    int[] counts = new int[values.length];
    Arrays.stream(rowCodes).flatMapToInt(Arrays::stream).forEach(code -> counts[code]++);
    Arrays.setAll(rowsOf, code -> new int[counts[code]]);
    Arrays.setAll(weightsOf, code -> new long[counts[code]]);
    for (int row = 0; row < rows.size(); row++) {
      Terms terms = rows.get(row).terms();
      long activity = 0;
      for (int term = 0; term < terms.size(); term++) {
        int code = rowCodes[row][term];
        rowsOf[code][--counts[code]] = row;
        weightsOf[code][counts[code]] = terms.weight(term);
        activity += values[code] * terms.weight(term);
      }
      scales[row] = (double) terms.size() / Math.max(1, terms.total());
      addToExcess(row, activity - rows.get(row).bound());
    }
  }

  private void addToExcess(int row, long amount) {
    excess[row] += amount;
    work += 5;
    int position = positionInViolated[row];
    if (excess[row] > 0 && position < 0) {
      positionInViolated[row] = violatedCount;
      violated[violatedCount++] = row;
      newlyViolated.add(row);
    } else if (excess[row] <= 0 && position >= 0) {
      violated[position] = violated[--violatedCount];
      positionInViolated[violated[position]] = position;
      positionInViolated[row] = -1;
    }
  }
}
