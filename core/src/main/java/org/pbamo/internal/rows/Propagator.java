package org.pbamo.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.Occurrences;
import org.pbamo.internal.collect.VariableIndex;

/**
 * Unit propagation over rows, with a trail that can be unwound. It speaks in the literal codes of a
 * {@link VariableIndex}.
 *
 * <p>A wide integer is one {@link Folding#byColumns column}, and has bounds. Its odd code stands
 * for its complement. Its codes are never true, and are on the trail only to mark a decision.
 */
public final class Propagator {
  private static final IntList NONE = new IntList();

  /** Any other reason is a counter's number, or the complement of a code that implies. */
  private static final int DECISION = Integer.MAX_VALUE;

  /** The reason of what rows with integers imply. It has no causes to report. */
  private static final int BOUNDS = Integer.MAX_VALUE - 1;

  /** A row that is longer than a binary clause, heaviest term first. */
  @SuppressWarnings("ArrayRecordComponent") // Counters are never compared.
  private record Counter(int[] codes, long[] weights, boolean plain) {}

  private final VariableIndex index;
  private final Folding folding;
  private final IntegerColumns integers;
  private final List<Counter> counters = new ArrayList<>();
  private final IntList trail = new IntList();
  private @Nullable IntList[] implications = new IntList[0];

  private final Occurrences occurrences = new Occurrences();

  /**
   * For each counter, its slack less its greatest weight. It implies nothing unless this is
   * negative.
   */
  private long[] margins = new long[16];

  private boolean[] isTrue = new boolean[0];
  private int[] reasons = new int[0];
  private int conflictReason;

  /** The false code that the conflict's reason wants true, or −1. */
  private int conflictCode;

  private int implicationsDone;
  private int countersDone;
  private boolean conflict;
  private int plainPrefix = Integer.MAX_VALUE;
  private long steps;

  public Propagator(VariableIndex index, Folding folding) {
    this.index = index;
    this.folding = folding;
    integers = new IntegerColumns(index, folding, new TrueLiterals());
  }

  /** The codes of some {@link Folding#byColumns columns}, which it gains if they are new. */
  public int[] addColumns(Terms columns) {
    int[] codes = new int[columns.size()];
    for (int term = 0; term < codes.length; term++) {
      codes[term] = index.add(columns.literal(term));
    }
    makeRoom();
    return codes;
  }

  /**
   * Adds a row, while the trail holds nothing that will be unwound. A plain row is propagated at
   * once. Another waits until a later assignment touches it, so that what is assigned for good
   * follows from plain rows alone.
   */
  public void add(Row row) {
    if (folding.mentionsDigit(row.terms())) {
      Terms columns = folding.byColumns(row.terms());
      integers.add(addColumns(columns), columns, row.bound());
      return;
    }
    Terms terms = row.terms();
    int[] order = terms.heaviestFirst();
    int[] codes = new int[order.length];
    Arrays.setAll(codes, place -> index.add(terms.literal(order[place])));
    makeRoom();
    if (codes.length == 2 && row.isClause()) {
      addImplication(codes[0], codes[1] ^ 1);
      addImplication(codes[1], codes[0] ^ 1);
    } else {
      long[] weights = new long[order.length];
      Arrays.setAll(weights, place -> terms.weight(order[place]));
      addCounter(new Counter(codes, weights, row.isPlain()), row.bound());
    }
    propagate(false, Long.MAX_VALUE);
  }

  /** Makes a literal true; its consequences wait for {@link #propagate}. */
  public void assign(int code) {
    makeRoom();
    enqueue(code, DECISION);
  }

  /** As {@link #assign}, for any column: makes a code's value at least so great. */
  public void raise(int code, long bound) {
    if (!integers.has(code)) {
      assign(code);
    } else if (bound > upper(code)) {
      fail(-1, BOUNDS);
    } else if (bound > lower(code)) {
      trail.add(code);
      integers.propagator.raise(integers.viewOf(code), bound, BoundTrail.NONE);
    }
  }

  /** As {@link #assign}, for any column and value. */
  public void fix(int column, long value) {
    if (value > 0) {
      raise(2 * column, value);
    }
    if (value < range(2 * column)) {
      raise(2 * column + 1, range(2 * column) - value);
    }
  }

  /** Propagates for about so many steps at most, and returns false on a conflict. */
  public boolean propagate(long stepLimit) {
    return propagate(true, stepLimit);
  }

  /** Unwinds the trail to a size at which it was propagated and had no conflict. */
  public void backtrack(int trailSize) {
    integers.propagator.backtrack(trailSize);
    while (trail.size() > trailSize) {
      int code = trail.removeLast();
      isTrue[code] = false;
      if (trail.size() < countersDone) {
        occurrences.addWeightsTo(margins, code);
      }
    }
    implicationsDone = Math.min(implicationsDone, trailSize);
    countersDone = Math.min(countersDone, trailSize);
    conflict = false;
    plainPrefix = Integer.MAX_VALUE;
  }

  public boolean isTrue(int code) {
    return code < isTrue.length && isTrue[code];
  }

  public boolean isAssigned(int code) {
    return isTrue(code) || isTrue(code ^ 1);
  }

  public boolean isInteger(int code) {
    return integers.has(code);
  }

  /** The columns that are integers. Not to be changed. */
  public IntList integerColumns() {
    return integers.columns();
  }

  public long range(int code) {
    return integers.has(code) ? integers.range(code) : 1;
  }

  public long lower(int code) {
    return integers.has(code) ? integers.lower(code) : isTrue(code) ? 1 : 0;
  }

  public long upper(int code) {
    return range(code) - lower(code ^ 1);
  }

  public boolean isFixed(int column) {
    return lower(2 * column) == upper(2 * column);
  }

  /** The DIMACS literals that are true, with the bits of the integers that are fixed. */
  public int[] trueLiterals() {
    IntList literals = new IntList();
    for (int position = 0; position < trail.size(); position++) {
      if (isTrue[trail.get(position)]) {
        literals.add(index.literal(trail.get(position)));
      }
    }
    for (int column : integers.columns().toArray()) {
      if (isFixed(column)) {
        folding.addLiterals(index.literal(2 * column), lower(2 * column), literals);
      }
    }
    return literals.toArray();
  }

  public boolean hasConflict() {
    return conflict;
  }

  public int trailSize() {
    return trail.size();
  }

  public int trailAt(int position) {
    return trail.get(position);
  }

  /** Whether plain rows alone led to this position of the trail, or to a conflict at its end. */
  public boolean followsFromPlainRows(int position) {
    return position < plainPrefix;
  }

  /** Whether a true code was assigned, and not propagated. */
  public boolean isDecision(int code) {
    return reasons[code] == DECISION;
  }

  /** Reports true codes that together force a true one. Some may have come after it. */
  public void causesOf(int code, IntConsumer causes) {
    report(reasons[code], causes);
  }

  /** Reports the true codes behind the conflict, and any decision that was refused. */
  public void causesOfConflict(IntConsumer causes, IntConsumer refusedDecision) {
    report(conflictReason, causes);
    if (conflictCode >= 0) {
      causes.accept(conflictCode ^ 1);
    }
    if (conflictReason == DECISION) {
      refusedDecision.accept(conflictCode);
    }
  }

  /** All the work so far. */
  public long steps() {
    return steps + integers.propagator.steps();
  }

  private void report(int reason, IntConsumer causes) {
    if (reason < 0) {
      causes.accept(~reason);
    } else if (reason < BOUNDS) {
      for (int code : counters.get(reason).codes) {
        if (isTrue[code]) {
          causes.accept(code);
        }
      }
    }
  }

  private void addImplication(int premise, int conclusion) {
    growingListAt(implications, premise).add(conclusion);
    if (isTrue[premise]) {
      enqueue(conclusion, ~premise);
    }
  }

  private void addCounter(Counter counter, long bound) {
    int number = counters.size();
    counters.add(counter);
    if (number == margins.length) {
      margins = Arrays.copyOf(margins, 2 * number);
    }
    margins[number] = bound - heaviest(counter);
    for (int place = 0; place < counter.codes.length; place++) {
      occurrences.add(counter.codes[place], number, counter.weights[place]);
      margins[number] -= isTrue[counter.codes[place]] ? counter.weights[place] : 0;
    }
    if (counter.plain) {
      infer(number);
    }
  }

  private static long heaviest(Counter counter) {
    return counter.weights.length == 0 ? 0 : counter.weights[0];
  }

  private boolean propagate(boolean useAllRows, long stepLimit) {
    long start = steps();
    while (!conflict && steps() - start < stepLimit) {
      if (countersDone == trail.size()) {
        if (!useAllRows || !impliesByBounds()) {
          break;
        }
      } else if (implicationsDone < trail.size()) {
        int premise = trail.get(implicationsDone++);
        IntList conclusions = listAt(implications, premise);
        steps += 1 + conclusions.size();
        for (int next = 0; next < conclusions.size(); next++) {
          enqueue(conclusions.get(next), ~premise);
        }
      } else {
        count(trail.get(countersDone++), useAllRows);
      }
    }
    return !conflict;
  }

  private boolean impliesByBounds() {
    if (integers.propagator.rowCount() > 0 && !integers.propagator.propagate()) {
      fail(-1, BOUNDS);
    }
    return countersDone < trail.size();
  }

  private void count(int code, boolean useAllRows) {
    long[] uses = occurrences.of(code);
    int end = (int) uses[0];
    steps += end;
    for (int use = 1; use < end; use += 2) {
      int number = (int) uses[use];
      margins[number] -= uses[use + 1];
      if (margins[number] < 0 && (useAllRows || counters.get(number).plain)) {
        infer(number);
      }
    }
  }

  private void infer(int number) {
    if (conflict) {
      return;
    }
    Counter counter = counters.get(number);
    long slack = margins[number] + heaviest(counter);
    int sizeBefore = trail.size();
    if (slack < 0) {
      fail(-1, number);
    }
    int[] codes = counter.codes;
    for (int at = 0; !conflict && at < codes.length && counter.weights[at] > slack; at++) {
      steps++;
      if (!isTrue[codes[at]]) {
        enqueue(codes[at] ^ 1, number);
      }
    }
    if (!counter.plain && (conflict || trail.size() > sizeBefore)) {
      plainPrefix = Math.min(plainPrefix, sizeBefore);
    }
  }

  private void enqueue(int code, int reason) {
    if (isTrue[code ^ 1]) {
      fail(code, reason);
    } else if (!isTrue[code]) {
      isTrue[code] = true;
      reasons[code] = reason;
      trail.add(code);
    }
  }

  private void fail(int code, int reason) {
    if (!conflict) {
      conflict = true;
      conflictCode = code;
      conflictReason = reason;
    }
  }

  private void makeRoom() {
    integers.followIndex();
    if (isTrue.length < 2 * index.size()) {
      int length = Math.max(2 * index.size(), 2 * isTrue.length);
      isTrue = Arrays.copyOf(isTrue, length);
      reasons = Arrays.copyOf(reasons, length);
      implications = Arrays.copyOf(implications, length);
      occurrences.growTo(length);
    }
  }

  private static IntList listAt(@Nullable IntList[] lists, int code) {
    IntList list = lists[code];
    return list == null ? NONE : list;
  }

  private static IntList growingListAt(@Nullable IntList[] lists, int code) {
    IntList list = lists[code];
    if (list == null) {
      list = new IntList();
      lists[code] = list;
    }
    return list;
  }

  private final class TrueLiterals implements BoundPropagator.Literals {
    @Override
    public int size() {
      return trail.size();
    }

    @Override
    public int get(int position) {
      return trail.get(position);
    }

    @Override
    public boolean isTrue(int code) {
      return isTrue[code];
    }

    @Override
    public void imply(int code, int row) {
      enqueue(code, BOUNDS);
    }
  }
}
