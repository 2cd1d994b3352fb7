package org.pbamo.internal.sat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.Occurrences;
import org.pbamo.internal.rows.Terms;

/**
 * Propagates rows {@code Σ weight · literal ≤ bound} by keeping their slack, and explains on demand
 * what they implied (Ohrimenko, Stuckey and Codish, 2009).
 */
final class CountedRows {
  /**
   * A row is busy after so many conflicts for each term. Explaining it has then cost about as much
   * as encoding it would.
   */
  private static final int USES_PER_TERM = 8;

  /** The terms, heaviest first. */
  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  private record SortedRow(int[] literals, long[] weights, long bound, @Nullable Runnable onBusy) {}

  private final Trail trail;
  private final List<SortedRow> rows = new ArrayList<>();

  /**
   * For each row, its slack less its greatest weight. It implies nothing unless this is negative.
   */
  private long[] margins = new long[16];

  private Occurrences occurrences = new Occurrences();

  /** For each row, the number of conflicts after which it will be busy. */
  private long[] usesLeft = new long[16];

  private final Deque<Runnable> busy = new ArrayDeque<>();
  private int head;
  private long steps;

  CountedRows(Trail trail) {
    this.trail = trail;
  }

  void growTo(int capacity) {
    occurrences.growTo(2 * capacity);
  }

  int count() {
    return rows.size();
  }

  /** At the root level, with all propagated. Returns the row if it is violated, or no reason. */
  int add(int[] literals, Terms terms, long bound, @Nullable Runnable onBusy) {
    int[] order = terms.heaviestFirst();
    SortedRow sorted = new SortedRow(new int[order.length], new long[order.length], bound, onBusy);
    for (int place = 0; place < order.length; place++) {
      sorted.literals()[place] = literals[order[place]];
      sorted.weights()[place] = terms.weight(order[place]);
    }
    int row = index(sorted, (long) USES_PER_TERM * literals.length);
    for (int term = 0; term < literals.length; term++) {
      margins[row] -= trail.isTrue(literals[term]) ? terms.weight(term) : 0;
    }
    head = trail.size();
    return falsifyHeavyLiterals(row, 0);
  }

  /** While the trail is empty, removes the rows that mention one of these variables. */
  void removeVariables(BitSet variables) {
    Predicate<SortedRow> stays =
        row -> Arrays.stream(row.literals()).noneMatch(literal -> variables.get(literal >> 1));
    if (rows.stream().allMatch(stays)) {
      return;
    }
    List<SortedRow> before = List.copyOf(rows);
    rows.clear();
    occurrences = new Occurrences();
    growTo(trail.capacity());
    for (int row = 0; row < before.size(); row++) {
      if (stays.test(before.get(row))) {
        index(before.get(row), usesLeft[row]);
      }
    }
  }

  /** Takes back the literal that has just left the trail. */
  void undo(int literal) {
    if (head > trail.size()) {
      head--;
      occurrences.addWeightsTo(margins, literal);
    }
  }

  /** Goes on until a row has implied something. Returns a row that is violated, or no reason. */
  int propagate() {
    int end = rows.isEmpty() ? 0 : trail.size();
    int conflict = Reason.NONE;
    while (head < end && trail.size() == end && conflict == Reason.NONE) {
      int cause = trail.get(head++);
      long[] list = occurrences.of(cause);
      steps += list[0];
      for (int at = 1; at < list[0]; at += 2) {
        int row = (int) list[at];
        margins[row] -= list[at + 1];
        if (margins[row] < 0 && conflict == Reason.NONE) {
          conflict = falsifyHeavyLiterals(row, cause);
        }
      }
    }
    return conflict;
  }

  /**
   * Adds true literals that are enough to make a row imply a literal, or for 0, to violate it. They
   * are the heaviest, and so the fewest, of those that were true before.
   */
  void explain(int row, int implied, IntList causes) {
    SortedRow sorted = rows.get(row);
    int[] literals = sorted.literals();
    int before = implied == 0 ? trail.size() : trail.position(implied);
    long slack = sorted.bound();
    int term = 0;
    for (; term < literals.length; term++) {
      int literal = literals[term];
      if (literal == (implied ^ 1) || trail.isFixed(literal)) {
        slack -= sorted.weights()[term];
      }
    }
    for (term = 0; slack >= 0; term++) {
      int literal = literals[term];
      if (trail.isTrue(literal) && trail.position(literal) < before && trail.level(literal) > 0) {
        slack -= sorted.weights()[term];
        causes.add(literal);
      }
    }
    steps += literals.length + term;
  }

  /** Takes note that a row has a part in a conflict. */
  void noteUse(int row) {
    Runnable onBusy = --usesLeft[row] == 0 ? rows.get(row).onBusy() : null;
    if (onBusy != null) {
      busy.push(onBusy);
    }
  }

  void markAllBusy() {
    for (int row = rows.size() - 1; row >= 0; row--) {
      usesLeft[row] = Math.min(usesLeft[row], 1);
      noteUse(row);
    }
  }

  /** Runs the action of each row that has become busy, once. An action may add constraints. */
  void runBusyRowActions() {
    while (!busy.isEmpty()) {
      busy.pop().run();
    }
  }

  /** The terms that were looked at so far. */
  long steps() {
    return steps;
  }

  /** Gives a row its number, with the slack that it has on an empty trail. */
  private int index(SortedRow sorted, long uses) {
    int row = rows.size();
    rows.add(sorted);
    if (row == margins.length) {
      margins = Arrays.copyOf(margins, 2 * row);
      usesLeft = Arrays.copyOf(usesLeft, 2 * row);
    }
    usesLeft[row] = uses;
    margins[row] = sorted.bound() - sorted.weights()[0];
    for (int term = 0; term < sorted.literals().length; term++) {
      occurrences.add(sorted.literals()[term], row, sorted.weights()[term]);
    }
    return row;
  }

  /** The cause is the literal that has just been counted, or 0 at the root level. */
  private int falsifyHeavyLiterals(int row, int cause) {
    SortedRow sorted = rows.get(row);
    int[] literals = sorted.literals();
    long[] weights = sorted.weights();
    long slack = margins[row] + weights[0];
    if (slack < 0) {
      return Reason.row(row);
    }
    // In an at-most-one row the cause is the whole reason, which spares a search of the row for it.
    int reason = cause != 0 && sorted.bound() == 1 ? Reason.binary(cause ^ 1) : Reason.row(row);
    int term = 0;
    for (; term < literals.length && weights[term] > slack; term++) {
      if (trail.isUnassigned(literals[term])) {
        trail.assign(literals[term] ^ 1, reason);
      }
    }
    steps += term;
    return Reason.NONE;
  }
}
