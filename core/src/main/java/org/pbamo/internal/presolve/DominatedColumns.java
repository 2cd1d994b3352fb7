package org.pbamo.internal.presolve;

import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.rows.Row;

/**
 * Makes a literal false if another can always take its place (Gamrath et al., 2015). That one must
 * add no more to the cost or to any row, and the two must never be needed together.
 */
final class DominatedColumns {
  private static final long STEPS_PER_TERM = 20;

  private final CodedRows rows;
  private final Changes changes;

  /** By row, what the literal in question adds when it becomes true. That may be negative. */
  private final long[] effects;

  private long steps;

  private DominatedColumns(CodedRows rows, Changes changes) {
    this.rows = rows;
    this.changes = changes;
    effects = new long[rows.size()];
  }

  static void find(CodedRows rows, Changes changes, WorkLimit workLimit) {
    DominatedColumns search = new DominatedColumns(rows, changes);
    long mostSteps = STEPS_PER_TERM * rows.termCount();
    for (int code = 0; code < rows.codeCount() && search.steps < mostSteps; code++) {
      long before = search.steps;
      if (changes.isFree(code)) {
        search.noteEffects(code, 1);
        if (search.isDominated(code)) {
          changes.fix(code ^ 1);
        }
        search.noteEffects(code, 0);
      }
      workLimit.spend(3 * (search.steps - before));
    }
  }

  private void noteEffects(int code, int factor) {
    for (int at = 0; at < rows.rowsOf(code).length; at++) {
      effects[rows.rowsOf(code)[at]] = factor * rows.weightsOf(code)[at];
    }
    for (int at = 0; at < rows.rowsOf(code ^ 1).length; at++) {
      effects[rows.rowsOf(code ^ 1)[at]] = -factor * rows.weightsOf(code ^ 1)[at];
    }
    steps += 1 + rows.rowsOf(code).length + rows.rowsOf(code ^ 1).length;
  }

  private boolean isDominated(int code) {
    // The other literal must relieve each row that this one does. Failing that, they share a row.
    boolean relieves = rows.rowsOf(code ^ 1).length > 0;
    int shortest = -1;
    for (int row : rows.rowsOf(relieves ? code ^ 1 : code)) {
      if (shortest < 0 || rows.codes(row).length < rows.codes(shortest).length) {
        shortest = row;
      }
    }
    for (int member : shortest < 0 ? new int[0] : rows.codes(shortest)) {
      int other = relieves ? member ^ 1 : member;
      steps++;
      if (other != code && changes.isFree(other) && canReplace(other, code)) {
        return true;
      }
    }
    return false;
  }

  private boolean canReplace(int other, int code) {
    if (netCost(other) > netCost(code)
        || rows.rowsOf(other).length > rows.rowsOf(code).length
        || rows.rowsOf(other ^ 1).length < rows.rowsOf(code ^ 1).length) {
      return false;
    }
    boolean exclude = false;
    for (int at = 0; at < rows.rowsOf(other).length; at++, steps++) {
      int row = rows.rowsOf(other)[at];
      long weight = rows.weightsOf(other)[at];
      if (weight > effects[row]) {
        return false;
      }
      exclude |= weight + effects[row] > rows.row(row).bound();
    }
    int relieved = 0;
    int satisfied = 0;
    for (int at = 0; at < rows.rowsOf(other ^ 1).length; at++, steps++) {
      int row = rows.rowsOf(other ^ 1)[at];
      long weight = rows.weightsOf(other ^ 1)[at];
      if (effects[row] < 0 && weight >= -effects[row]) {
        Row whole = rows.row(row);
        relieved++;
        satisfied += whole.terms().total() - weight <= whole.bound() ? 1 : 0;
      }
    }
    int needed = rows.rowsOf(code ^ 1).length;
    return relieved == needed && (exclude || (satisfied == needed && netCost(code) >= 0));
  }

  private long netCost(int code) {
    return rows.costOf(code) - rows.costOf(code ^ 1);
  }
}
