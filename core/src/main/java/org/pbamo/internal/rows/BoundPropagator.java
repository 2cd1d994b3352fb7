package org.pbamo.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.IntQueue;
import org.pbamo.internal.collect.Occurrences;

/**
 * Propagates rows over integers and literals: it narrows the integers' bounds, and implies
 * literals. It follows the trail of literals of the propagator that it is a part of.
 *
 * <p>Rows that push each other up in a circle would take a step for each value. A circle of
 * differences is therefore found, and is a conflict at once. Any other is cut short, which only
 * leaves the bounds weaker.
 */
public final class BoundPropagator {
  /** The true literals, by their codes. */
  public interface Literals {
    int size();

    int get(int position);

    boolean isTrue(int code);

    /** Makes an unassigned literal true, because of a row. */
    void imply(int code, int row);
  }

  /** How often a bound may rise after one decision. */
  private static final int MOST_RAISES = 256;

  /** A bound is checked for a circle when it has risen so often, and then at each doubling. */
  private static final int RAISES_BEFORE_CIRCLE = 4;

  private final Literals literals;
  private final BoundTrail bounds = new BoundTrail();
  private final List<MixedRow> rows = new ArrayList<>();
  private final IntQueue pending = new IntQueue();
  private final IntList circle = new IntList();
  private Occurrences rowsOfView = new Occurrences();
  private Occurrences rowsOfCode = new Occurrences();
  private int codeCount;

  /** For each row, its slack less its reach. It implies nothing unless this is negative. */
  private long[] margins = new long[16];

  /** For each row, the most that one of its terms can add. */
  private long[] reaches = new long[16];

  private int[] raises = new int[0];
  private final IntList raised = new IntList();
  private int head;
  private int violatedRow = BoundTrail.NONE;
  private long steps;

  public BoundPropagator(Literals literals) {
    this.literals = literals;
  }

  public BoundTrail bounds() {
    return bounds;
  }

  public MixedRow row(int number) {
    return rows.get(number);
  }

  public int rowCount() {
    return rows.size();
  }

  /** A new integer from 0 to a range. Returns its first view. */
  public int addInteger(long range) {
    int view = bounds.addInteger(range);
    if (view == raises.length) {
      raises = Arrays.copyOf(raises, 2 * view + 16);
      rowsOfView.growTo(raises.length);
    }
    return view;
  }

  /** Adds a row while nothing is assigned that will be unwound. */
  public void add(MixedRow row) {
    countLiterals();
    long counted = 0;
    for (int at = 0; at < row.codes().length; at++) {
      counted += literals.isTrue(row.codes()[at]) ? row.weights()[at] : 0;
    }
    add(row, counted);
  }

  private void add(MixedRow row, long counted) {
    int number = rows.size();
    rows.add(row);
    if (number == margins.length) {
      margins = Arrays.copyOf(margins, 2 * number);
      reaches = Arrays.copyOf(reaches, 2 * number);
    }
    long slack = row.bound() - counted;
    long reach = row.weights().length == 0 ? 0 : row.weights()[0];
    for (int at = 0; at < row.views().length; at++) {
      int view = row.views()[at];
      rowsOfView.add(view, number, row.viewWeights()[at]);
      slack -= row.viewWeights()[at] * bounds.lower(view);
      reach = Math.max(reach, row.viewWeights()[at] * (bounds.upper(view) - bounds.lower(view)));
    }
    for (int at = 0; at < row.codes().length; at++) {
      if (row.codes()[at] >= codeCount) {
        codeCount = row.codes()[at] + row.codes()[at] / 4 + 2;
        rowsOfCode.growTo(codeCount);
      }
      rowsOfCode.add(row.codes()[at], number, row.weights()[at]);
    }
    reaches[number] = reach;
    margins[number] = slack - reach;
    pending.offer(number);
  }

  /** Keeps some of the rows, under new numbers. The present bounds stay for good. */
  public void retain(Predicate<MixedRow> stays) {
    List<MixedRow> kept = rows.stream().filter(stays).toList();
    bounds.commit();
    rows.clear();
    pending.clear();
    head = 0;
    rowsOfView = new Occurrences();
    rowsOfView.growTo(raises.length);
    rowsOfCode = new Occurrences();
    rowsOfCode.growTo(codeCount);
    kept.forEach(row -> add(row, 0));
  }

  /** Raises a view's lower bound, which must stay within its upper. The row may be none. */
  public void raise(int view, long bound, int row) {
    lowerMargins(rowsOfView.of(view), bound - bounds.lower(view));
    bounds.raise(view, bound, row, literals.size());
  }

  /** Goes on until it has implied a literal, or nothing is left. Returns false on a conflict. */
  public boolean propagate() {
    int end = literals.size();
    countLiterals();
    while (!pending.isEmpty() && literals.size() == end) {
      if (!infer(pending.poll())) {
        return false;
      }
    }
    if (literals.size() == end) {
      forgetRaises();
    }
    return true;
  }

  /** Call just before the trail of literals is cut down to a size at which all was propagated. */
  public void backtrack(int size) {
    for (; head > size; head--) {
      if (literals.get(head - 1) < codeCount) {
        rowsOfCode.addWeightsTo(margins, literals.get(head - 1));
      }
    }
    for (int last = bounds.size() - 1; last >= 0 && bounds.timeOf(last) > size; last--) {
      long rise = bounds.boundAfter(last) - bounds.boundBefore(last);
      long[] uses = rowsOfView.of(bounds.viewOf(last));
      for (int at = 1; at < uses[0]; at += 2) {
        margins[(int) uses[at]] += uses[at + 1] * rise;
      }
      bounds.undoLast();
    }
    pending.clear();
    forgetRaises();
  }

  /** After a conflict: the row whose least sum is too great, or else none, for a circle. */
  public int violatedRow() {
    return violatedRow;
  }

  /**
   * After a conflict without a violated row: changes of which each follows from the next by a
   * difference. The first and the last are of the same view.
   */
  public IntList circle() {
    return circle;
  }

  public long steps() {
    return steps;
  }

  private void countLiterals() {
    for (; head < literals.size(); head++) {
      if (literals.get(head) < codeCount) {
        lowerMargins(rowsOfCode.of(literals.get(head)), 1);
      }
    }
  }

  private void lowerMargins(long[] uses, long rise) {
    steps += 4 + uses[0];
    for (int at = 1; at < uses[0]; at += 2) {
      int row = (int) uses[at];
      margins[row] -= uses[at + 1] * rise;
      if (margins[row] < 0) {
        pending.offer(row);
      }
    }
  }

  private boolean infer(int number) {
    MixedRow row = rows.get(number);
    long slack = margins[number] + reaches[number];
    violatedRow = slack < 0 ? number : BoundTrail.NONE;
    if (slack < 0) {
      return false;
    }
    int[] views = row.views();
    for (int at = 0; at < views.length; at++) {
      long weight = row.viewWeights()[at];
      long lower = bounds.lower(views[at]);
      if (weight * (bounds.upper(views[at]) - lower) > slack
          && !lowerUpperBound(views[at], lower + (weight == 1 ? slack : slack / weight), number)) {
        return false;
      }
    }
    int[] codes = row.codes();
    int heavy = 0;
    for (; heavy < codes.length && row.weights()[heavy] > slack; heavy++) {
      if (!literals.isTrue(codes[heavy]) && !literals.isTrue(codes[heavy] ^ 1)) {
        literals.imply(codes[heavy] ^ 1, number);
      }
    }
    steps += 8 + 3L * views.length + heavy;
    return true;
  }

  private boolean lowerUpperBound(int view, long upper, int row) {
    int count = ++raises[view ^ 1];
    if (count == 1) {
      raised.add(view ^ 1);
    }
    if (count > MOST_RAISES && !rows.get(row).definesBits()) {
      return true;
    }
    raise(view ^ 1, bounds.range(view) - upper, row);
    steps += 12;
    return count < RAISES_BEFORE_CIRCLE || Integer.bitCount(count) > 1 || !endsCircle();
  }

  /** Follows the last change back, each time to the latest change that its row has used. */
  private boolean endsCircle() {
    int last = bounds.size() - 1;
    circle.clear();
    circle.add(last);
    for (int change = last; bounds.reasonOf(change) != BoundTrail.NONE; ) {
      MixedRow row = rows.get(bounds.reasonOf(change));
      int target = bounds.viewOf(change) ^ 1;
      int cause = BoundTrail.NONE;
      for (int view : row.views()) {
        cause = view == target ? cause : Math.max(cause, bounds.changeBefore(view, change));
      }
      steps += 6L * row.views().length;
      if (cause == BoundTrail.NONE
          || raises[bounds.viewOf(cause)] == 0
          || row.weightOf(bounds.viewOf(cause)) != row.weightOf(target)) {
        return false;
      }
      circle.add(cause);
      if (bounds.viewOf(cause) == bounds.viewOf(last)) {
        return true;
      }
      change = cause;
    }
    return false;
  }

  private void forgetRaises() {
    while (!raised.isEmpty()) {
      raises[raised.removeLast()] = 0;
    }
  }
}
