package org.pbamo.internal.rows;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.integers.DigitTable;
import org.pbamo.internal.integers.DigitTable.Digit;
import org.pbamo.internal.rows.FoldedRow.IntegerTerm;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/**
 * Finds the wide integers in rows over their bits. An integer is in a row if all its bits are, with
 * one sign and with doubling weights.
 *
 * <p>{@link Inequalities} would cut some of those weights down. So it also has twins of their
 * methods, which leave a row with an integer as it is.
 */
public final class Folding {
  /** For rows that are taken bit by bit. */
  public static final Folding NONE = new Folding(new DigitTable());

  private final DigitTable digits;

  public Folding(DigitTable digits) {
    this.digits = digits;
  }

  public DigitTable digits() {
    return digits;
  }

  public boolean mentionsDigit(Terms terms) {
    for (int term = 0; !digits.isEmpty() && term < terms.size(); term++) {
      if (digits.isDigit(terms.literal(term))) {
        return true;
      }
    }
    return false;
  }

  public boolean hasInteger(Terms terms) {
    return mentionsDigit(terms) && !fold(new Row(terms, 0)).integers().isEmpty();
  }

  /** Whether each of its digits is part of a whole integer. */
  public boolean foldsFully(Terms terms) {
    return !mentionsDigit(terms) || !mentionsDigit(fold(new Row(terms, 0)).rest());
  }

  public FoldedRow fold(Row row) {
    Terms terms = row.terms();
    List<IntegerTerm> integers = new ArrayList<>();
    // For each integer whose lowest bit is here: that term, and the number of terms that suit it.
    IdentityHashMap<int[], int[]> found = new IdentityHashMap<>();
    for (int term = 0; term < terms.size(); term++) {
      Digit digit = digitAt(terms, term);
      if (digit != null && digit.place() == 0) {
        found.put(digit.bits(), new int[] {term, 0});
      }
    }
    for (int term = 0; term < terms.size(); term++) {
      Digit digit = digitAt(terms, term);
      int[] lowest = digit == null ? null : found.get(digit.bits());
      if (digit != null && lowest != null && suits(terms, term, digit.place(), lowest[0])) {
        lowest[1]++;
      }
    }
    int[] literals = new int[terms.size()];
    long[] weights = new long[literals.length];
    int rest = 0;
    for (int term = 0; term < terms.size(); term++) {
      Digit digit = digitAt(terms, term);
      int[] lowest = digit == null ? null : found.get(digit.bits());
      if (digit == null || lowest == null || lowest[1] < digit.bits().length) {
        literals[rest] = terms.literal(term);
        weights[rest++] = terms.weight(term);
      } else if (digit.place() == 0) {
        integers.add(new IntegerTerm(digit.bits(), terms.literal(term) < 0, terms.weight(term)));
      }
    }
    return new FoldedRow(
        row, integers, new Terms(Arrays.copyOf(literals, rest), Arrays.copyOf(weights, rest)));
  }

  /**
   * The terms as a linear program has them. An integer is one term, under the literal of its lowest
   * bit. Digits that make up no whole integer are left out, which only weakens a row.
   */
  public Terms byColumns(Terms terms) {
    if (!mentionsDigit(terms)) {
      return terms;
    }
    FoldedRow folded = fold(new Row(terms, 0));
    int[] literals = new int[terms.size()];
    long[] weights = new long[literals.length];
    int count = 0;
    for (IntegerTerm integer : folded.integers()) {
      literals[count] = integer.isComplement() ? -integer.bits()[0] : integer.bits()[0];
      weights[count++] = integer.weight();
    }
    for (int term = 0; term < folded.rest().size(); term++) {
      literals[count] = folded.rest().literal(term);
      weights[count] = folded.rest().weight(term);
      count += digits.isDigit(literals[count]) ? 0 : 1;
    }
    return new Terms(Arrays.copyOf(literals, count), Arrays.copyOf(weights, count));
  }

  /** The reverse of {@link #byColumns}. */
  public Terms byBits(Terms columns) {
    if (!mentionsDigit(columns)) {
      return columns;
    }
    IntList literals = new IntList();
    LongStream.Builder weights = LongStream.builder();
    for (int term = 0; term < columns.size(); term++) {
      int[] bits = bitsOf(columns.literal(term));
      for (int place = 0; place < bits.length; place++) {
        literals.add(Integer.signum(columns.literal(term)) * bits[place]);
        weights.add(Math.multiplyExact(columns.weight(term), 1L << place));
      }
    }
    return new Terms(literals.toArray(), weights.build().toArray());
  }

  /** The greatest value of a {@link #byColumns column}. */
  public long rangeOf(int column) {
    return digits.isDigit(column) ? DigitTable.rangeOf(bitsOf(column)) : 1;
  }

  /** A {@link #byColumns column}'s value where these literals are true. */
  public long valueOf(int column, IntPredicate isTrue) {
    int[] bits = bitsOf(column);
    long value = 0;
    for (int place = 0; place < bits.length; place++) {
      value |= isTrue.test(bits[place]) ? 1L << place : 0;
    }
    return value;
  }

  /** Adds the literals that are true if a {@link #byColumns column} has this value. */
  public void addLiterals(int column, long value, IntList literals) {
    if (!digits.isDigit(column)) {
      literals.add(value > 0 ? column : -column);
      return;
    }
    int[] bits = bitsOf(column);
    for (int place = 0; place < bits.length; place++) {
      literals.add((value >> place & 1) == 1 ? bits[place] : -bits[place]);
    }
  }

  /** As {@link Inequalities#of(Constraint)}. */
  public List<Inequality> inequalitiesOf(Constraint constraint) {
    Linear sum = mentionsDigit(constraint.sum()) ? Linear.of(constraint.sum()) : null;
    if (sum == null || !keepsIntegers(sum)) {
      return Inequalities.of(constraint);
    }
    Relation relation = constraint.relation();
    boolean isStrict = relation == Relation.LESS_THAN || relation == Relation.GREATER_THAN;
    BigInteger margin = isStrict ? BigInteger.ONE : BigInteger.ZERO;
    List<Inequality> rows = new ArrayList<>();
    if (relation != Relation.AT_LEAST && relation != Relation.GREATER_THAN) {
      rows.addAll(atMost(sum, constraint.bound().subtract(margin)));
    }
    if (relation != Relation.AT_MOST && relation != Relation.LESS_THAN) {
      rows.addAll(atMost(sum.negated(), constraint.bound().negate().subtract(margin)));
    }
    return rows;
  }

  /** As {@link Inequalities#under(int, Inequality)}. */
  public List<Inequality> under(int guard, Inequality inequality) {
    if (Math.abs(guard) != Cnf.TRUE && inequality instanceof Row row && hasInteger(row.terms())) {
      Linear terms = row.exactTerms();
      BigInteger excess = terms.total().subtract(row.exactBound());
      Linear guarded = Linear.of(Sum.builder().add(terms.toSum()).add(excess, guard).build());
      if (keepsIntegers(guarded)) {
        return List.copyOf(atMost(guarded, terms.total()));
      }
    }
    return Inequalities.under(guard, inequality);
  }

  /** Rows that say, as far as {@code long}s can: this one holds if all the conditions do. */
  public List<Row> rowsUnder(int[] conditions, Inequality inequality) {
    List<Inequality> guarded = List.of(inequality);
    for (int condition : conditions) {
      List<Inequality> further = new ArrayList<>(guarded.size());
      for (Inequality each : guarded) {
        further.addAll(under(condition, each));
      }
      guarded = further;
    }
    List<Row> rows = new ArrayList<>(guarded.size());
    for (Inequality each : guarded) {
      if (each instanceof Row row) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** As {@link Inequalities#simplified}. */
  public List<Row> simplified(Row row) {
    return hasInteger(row.terms())
        ? atMost(row.exactTerms(), row.exactBound())
        : Inequalities.simplified(row);
  }

  private boolean mentionsDigit(Sum sum) {
    for (int term = 0; !digits.isEmpty() && term < sum.size(); term++) {
      if (digits.isDigit(sum.literal(term))) {
        return true;
      }
    }
    return false;
  }

  private boolean keepsIntegers(Linear sum) {
    return sum.reduced().toTerms().filter(this::hasInteger).isPresent();
  }

  private int[] bitsOf(int column) {
    return digits.isDigit(column) ? digits.digitOf(column).bits() : new int[] {Math.abs(column)};
  }

  private static List<Row> atMost(Linear sum, BigInteger bound) {
    BigInteger room = bound.subtract(sum.constant());
    if (room.signum() < 0 || room.compareTo(sum.total()) >= 0) {
      return room.signum() < 0 ? List.of(Row.CONTRADICTION) : List.of();
    }
    return List.of(
        new Row(
            sum.reduced().toTerms().orElseThrow(), room.divide(sum.divisor()).longValueExact()));
  }

  private @Nullable Digit digitAt(Terms terms, int term) {
    return digits.isDigit(terms.literal(term)) ? digits.digitOf(terms.literal(term)) : null;
  }

  private static boolean suits(Terms terms, int term, int place, int lowestTerm) {
    return terms.literal(term) < 0 == terms.literal(lowestTerm) < 0
        && Long.numberOfTrailingZeros(terms.weight(term)) >= place
        && terms.weight(term) >> place == terms.weight(lowestTerm);
  }
}
