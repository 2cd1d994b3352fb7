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

  // The rows that a code is in and its weights there, from its start up to the next code's.
  private final int[] starts;
  private final int[] rows;
  private final long[] weights;

  /** For each row, its left side less its bound. */
  private final long[] excess;

  private final double[] penaltyWeights;

  /** For each row, the inverse of its mean weight, which makes the rows comparable. */
  private final double[] scales;

  private final long[] values;
  private final SavedValues saved;
  private final int[] violated;
  private final int[] positionInViolated;
  private int violatedCount;
  private long costLimit;
  private long work;

  /** Starts with every column at 0. */
  Penalties(List<Row> constraints, Terms cost, Folding folding, WorkLimit workLimit) {
    List<Row> all = new ArrayList<>(List.of(new Row(cost, cost.total())));
    all.addAll(constraints);
    if (!folding.digits().isEmpty()) {
      all.replaceAll(row -> new Row(folding.byColumns(row.terms()), row.bound()));
    }
    costLimit = cost.total();
    rowCodes = new int[all.size()][];
    for (int row = 0; row < all.size(); row++) {
      rowCodes[row] = codesOf(all.get(row).terms());
      workLimit.spend(60L * rowCodes[row].length);
    }
    values = new long[2 * index.size()];
    for (int code = 1; code < values.length; code += 2) {
      values[code] = folding.rangeOf(index.literal(code));
    }
    saved = new SavedValues(index.size());
    starts = endsOfOccurrences();
    rows = new int[starts[values.length]];
    weights = new long[rows.length];
    excess = new long[all.size()];
    scales = new double[all.size()];
    violated = new int[all.size()];
    positionInViolated = new int[all.size()];
    Arrays.fill(positionInViolated, -1);
    for (int row = 0; row < all.size(); row++) {
      enter(row, all.get(row));
    }
    penaltyWeights = scales.clone();
  }

  long valueOf(int code) {
    return values[code];
  }

  boolean isInteger(int code) {
    return values[code] + values[code ^ 1] > 1;
  }

  /** Keeps the present values for {@link #savedValueOf}. */
  void save() {
    work += 3L * saved.update(values);
  }

  /** The value that a column, by its number in the index, had when it was last saved. */
  long savedValueOf(int number) {
    return saved.valueOf(number);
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
    int at = starts[code];
    while (rows[at] != row) {
      at++;
    }
    work += at - starts[code];
    return Math.min(values[code], (excess[row] - 1) / weights[at] + 1);
  }

  /** The longest step down for a code that breaks no row which holds. */
  long freeStep(int code) {
    long step = values[code];
    for (int at = starts[code ^ 1], end = endOf(code ^ 1); at < end; at++) {
      step = excess[rows[at]] <= 0 ? Math.min(step, -excess[rows[at]] / weights[at]) : step;
    }
    work += 5L * (endOf(code ^ 1) - starts[code ^ 1]);
    return step;
  }

  /** By how much the total penalty falls if a code's value is lowered by a step. */
  double gain(int code, long step) {
    double gain = 0;
    for (int at = starts[code], end = endOf(code); at < end; at++) {
      long change = weights[at] * step;
      long decrease = Math.max(0, Math.min(excess[rows[at]], change));
      gain += penaltyWeights[rows[at]] * (rows[at] == COST_ROW ? change : decrease);
    }
    for (int at = starts[code ^ 1], end = endOf(code ^ 1); at < end; at++) {
      long change = weights[at] * step;
      long increase = Math.max(0, Math.min(excess[rows[at]], 0) + change);
      gain -= penaltyWeights[rows[at]] * (rows[at] == COST_ROW ? change : increase);
    }
    work += 10 + 3L * (endOf(code | 1) - starts[code & ~1]);
    return gain;
  }

  /** A negative step takes a move back. */
  void lower(int code, long step) {
    values[code] -= step;
    values[code ^ 1] += step;
    saved.noteChange(code >> 1);
    for (int at = starts[code], end = endOf(code); at < end; at++) {
      addToExcess(rows[at], -weights[at] * step);
    }
    for (int at = starts[code ^ 1], end = endOf(code ^ 1); at < end; at++) {
      addToExcess(rows[at], weights[at] * step);
    }
  }

  /** Returns the work done since the last call. */
  long takeWork() {
    long done = work;
    work = 0;
    return done;
  }

  private int endOf(int code) {
    return starts[code + 1];
  }

  private int[] codesOf(Terms terms) {
    int[] codes = terms.literals();
    for (int term = 0; term < codes.length; term++) {
      codes[term] = index.add(codes[term]);
    }
    return codes;
  }

  /** Each end moves down to its code's start, as the rows are {@link #enter entered}. */
  private int[] endsOfOccurrences() {
    int[] ends = new int[values.length + 1];
    for (int[] codes : rowCodes) {
      for (int code : codes) {
        ends[code]++;
      }
    }
    for (int code = 1; code < ends.length; code++) {
      ends[code] += ends[code - 1];
    }
    return ends;
  }

  private void enter(int number, Row row) {
    Terms terms = row.terms();
    long activity = 0;
    for (int term = 0; term < terms.size(); term++) {
      int code = rowCodes[number][term];
      int at = --starts[code];
      rows[at] = number;
      weights[at] = terms.weight(term);
      activity += values[code] * terms.weight(term);
    }
    scales[number] = (double) terms.size() / Math.max(1, terms.total());
    addToExcess(number, activity - row.bound());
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
