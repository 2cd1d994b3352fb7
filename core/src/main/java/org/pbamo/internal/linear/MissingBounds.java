package org.pbamo.internal.linear;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.IntQueue;

/**
 * Derives the bounds that a program's columns lack, all of them being whole. It also lowers the
 * stated bounds of wide columns, which are often just some large number. Each column has two
 * <i>ends</i>: number {@code 2i} is an upper bound on column i, and {@code 2i + 1} one on its
 * negation.
 */
final class MissingBounds {
  /** A bound beyond this is as good as none, since an integer's range must fit a {@code long}. */
  static final BigInteger FARTHEST = BigInteger.ONE.shiftLeft(60);

  /** Rows in a circle could lower a bound for ever. */
  private static final int MOST_CHANGES = 16;

  private static final BigInteger LEAST_WIDE = BigInteger.valueOf(1000);

  private final LinearProgram program;
  private final List<Side> sides;
  private final @Nullable BigInteger[] ends;
  private final BitSet derivable = new BitSet();
  private boolean isContradictory;
  private boolean usesDominance;

  /** It has only the stated bounds unless it is to derive more. */
  MissingBounds(LinearProgram program, List<Side> sides, boolean derives) {
    this.program = program;
    this.sides = sides;
    ends = new BigInteger[2 * program.columns.size()];
    for (LinearProgram.Column column : program.columns) {
      state(2 * column.number, column.upper, column.isSemi);
      state(
          2 * column.number + 1,
          column.lower == null ? null : column.lower.negate(),
          column.isSemi);
    }
    if (derives && !derivable.isEmpty()) {
      propagate();
      boundByDominance();
      propagate();
    }
  }

  /** What also follows from one more row. */
  MissingBounds(MissingBounds base, Side row) {
    program = base.program;
    sides = new ArrayList<>(base.sides);
    sides.add(row);
    ends = base.ends.clone();
    derivable.or(base.derivable);
    propagate();
  }

  int endCount() {
    return ends.length;
  }

  /** Null if no bound is known. */
  @Nullable BigInteger end(int end) {
    return ends[end];
  }

  /** Whether some bound rules out solutions. */
  boolean usesDominance() {
    return usesDominance;
  }

  /** Whether the bounds show that there is no solution. */
  boolean isContradictory() {
    return isContradictory;
  }

  private void state(int end, @Nullable BigDecimal bound, boolean includesZero) {
    BigInteger whole = bound == null ? null : bound.setScale(0, RoundingMode.FLOOR).toBigInteger();
    if (whole == null || whole.compareTo(FARTHEST) > 0) {
      derivable.set(end);
    } else {
      ends[end] = includesZero ? whole.max(BigInteger.ZERO) : whole;
      derivable.set(end, whole.compareTo(LEAST_WIDE) >= 0);
    }
  }

  private void propagate() {
    IntList[] sidesOf = Side.byColumn(sides, program.columns.size());
    int[] changes = new int[ends.length];
    IntQueue pending = new IntQueue();
    IntStream.range(0, sides.size()).forEach(pending::offer);
    while (!pending.isEmpty()) {
      Side side = sides.get(pending.poll());
      if (side.isConditional()) {
        continue;
      }
      Activity least = new Activity(side, false);
      isContradictory |= least.unbounded == 0 && least.total.compareTo(side.bound()) > 0;
      for (int term = 0; term < side.size() && least.unbounded <= 1; term++) {
        int end = endOf(side, term);
        BigInteger bound =
            derivable.get(end) && changes[end] < MOST_CHANGES ? least.roomFor(term) : null;
        if (bound != null && lower(end, bound)) {
          changes[end]++;
          Arrays.stream(sidesOf[end >> 1].toArray()).forEach(pending::offer);
        }
      }
    }
  }

  /**
   * If the objective does not reward going farther, a column needs go no farther than to where the
   * rows that it helps hold in any case. That loses solutions, but keeps a best one.
   */
  private void boundByDominance() {
    @Nullable BigInteger[] needed = new BigInteger[ends.length];
    BitSet hopeless = new BitSet();
    for (Side side : sides) {
      Activity greatest = new Activity(side, true);
      for (int term = 0; term < side.size(); term++) {
        int helping = endOf(side, term) ^ 1;
        if (ends[helping] == null) {
          BigInteger room = greatest.roomFor(term);
          BigInteger known = needed[helping];
          if (room == null) {
            hopeless.set(helping);
          } else {
            needed[helping] = known == null ? room.negate() : known.max(room.negate());
          }
        }
      }
    }
    for (int end = 0; end < ends.length; end++) {
      LinearProgram.Column column = program.columns.get(end >> 1);
      boolean isRewarded =
          column.cost.signum() * (program.maximizes == ((end & 1) == 0) ? 1 : -1) > 0;
      if (ends[end] == null && !hopeless.get(end) && !isRewarded && !column.isSemi) {
        BigInteger opposite = ends[end ^ 1];
        BigInteger need = needed[end];
        BigInteger least = opposite == null ? BigInteger.ZERO : opposite.negate();
        usesDominance |= lower(end, need == null ? least : need.max(least));
      }
    }
  }

  private boolean lower(int end, BigInteger bound) {
    BigInteger known = ends[end];
    BigInteger opposite = ends[end ^ 1];
    // A bound that would cross the other stops at it. The row that it came from still rules that
    // out.
    BigInteger kept = bound.max(opposite == null ? FARTHEST.negate() : opposite.negate());
    boolean isNews = kept.compareTo(FARTHEST) <= 0 && (known == null || kept.compareTo(known) < 0);
    ends[end] = isNews ? kept : known;
    return isNews;
  }

  /** The end towards which a term grows. */
  private static int endOf(Side side, int term) {
    return 2 * side.columns()[term] + (side.weights()[term].signum() > 0 ? 0 : 1);
  }

  /** The least or the greatest sum of a side's terms, but for those that have none. */
  private final class Activity {
    BigInteger total = BigInteger.ZERO;
    int unbounded;
    private final Side side;
    private final @Nullable BigInteger[] parts;

    Activity(Side side, boolean isGreatest) {
      this.side = side;
      parts = new BigInteger[side.size()];
      for (int term = 0; term < parts.length; term++) {
        BigInteger end = ends[endOf(side, term) ^ (isGreatest ? 0 : 1)];
        if (end == null) {
          unbounded++;
        } else {
          BigInteger part = side.weights()[term].abs().multiply(isGreatest ? end : end.negate());
          parts[term] = part;
          total = total.add(part);
        }
      }
    }

    /** How far a term's column may go towards its end, if the other terms have their parts. */
    @Nullable BigInteger roomFor(int term) {
      BigInteger own = parts[term];
      if (unbounded > (own == null ? 1 : 0)) {
        return null;
      }
      BigInteger others = own == null ? total : total.subtract(own);
      return Decimals.floorDivide(side.bound().subtract(others), side.weights()[term].abs());
    }
  }
}
