package org.pbamo.internal.integers;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The literals of one integer variable, all made on demand. Comparisons get an {@link
 * OrderEncoding}. For sums it has <i>digits</i>: a narrow integer's are all its rungs, which are
 * one group, and a wide one's are the bits of its rank.
 */
public final class IntegerEncoding {
  /** With more values, a literal for each slows the relaxation more than it helps propagation. */
  private static final int MOST_NARROW_VALUES = 8;

  private final Domain domain;
  private final IntegerSink sink;
  private final OrderEncoding order;
  private final @Nullable String name;
  private int @Nullable [] bits;
  private @Nullable Restriction restriction;
  private Object identity = new Object();

  public IntegerEncoding(Domain domain, @Nullable String name, IntegerSink sink) {
    this.domain = domain;
    this.name = name;
    this.sink = sink;
    order = new OrderEncoding(domain, sink, this::tieToBits);
  }

  /** The refusal of an integer whose literals mean something else where it is used. */
  public static IllegalArgumentException foreign(Object integer) {
    return new IllegalArgumentException(
        "this integer belongs to another PbAmo, Encoder or Problem.Builder: "
            + integer
            + ". Make it here with newInteger, or add its problem first.");
  }

  public Domain domain() {
    return domain;
  }

  public @Nullable String name() {
    return name;
  }

  /** The same for an integer and its copies. */
  public Object identity() {
    return identity;
  }

  public OrderEncoding order() {
    return order;
  }

  /** Null unless it is wide and has been in a sum. Not to be changed. */
  public int @Nullable [] bits() {
    return bits;
  }

  /** That of the problem which it is the first integer of. */
  public @Nullable Restriction restriction() {
    return restriction;
  }

  public void restrictBy(Restriction newRestriction) {
    restriction = newRestriction;
  }

  /**
   * Takes the literals of an integer with the same domain, whose constraints its sink is given
   * otherwise.
   */
  public void copyLiteralsOf(IntegerEncoding other) {
    identity = other.identity;
    restriction =
        other.restriction == null ? null : new Restriction.ForOtherQuestions(other.restriction);
    bits = other.bits;
    order.copyLiteralsOf(other.order);
  }

  /** Makes them if need be. Its value is its least, plus the weights of its true digits. */
  public int[] digits() {
    // A caller who has asked for most of the rungs models by them, and gains from their group.
    boolean isWide =
        domain.size() > MOST_NARROW_VALUES
            && domain.isRange()
            && 2L * order.rungs().size() < domain.size();
    if (bits == null && isWide) {
      makeBits();
    }
    return bits == null ? order.allRungs() : bits.clone();
  }

  public boolean hasDigits() {
    return bits != null || order.rungs().size() == domain.size() - 1;
  }

  /** The weight of one of the {@link #digits}. */
  public BigInteger weight(int digit) {
    return bits != null
        ? BigInteger.ONE.shiftLeft(digit)
        : BigInteger.valueOf(domain.value(digit + 1L))
            .subtract(BigInteger.valueOf(domain.value(digit)));
  }

  /** A literal that is younger than the model reads as false, and so changes nothing. */
  public long valueIn(IntPredicate model) {
    long rank = 0;
    for (int place = 0; bits != null && place < bits.length; place++) {
      rank |= model.test(bits[place]) ? 1L << place : 0;
    }
    return domain.value(Math.min(domain.size() - 1, Math.max(rank, order.rankIn(model))));
  }

  private void makeBits() {
    int[] made = new int[Long.SIZE - Long.numberOfLeadingZeros(domain.size() - 1)];
    Arrays.setAll(made, place -> sink.newVariable());
    sink.declareBits(made);
    sink.requireAtMost(IntegerSink.ALWAYS, made, domain.size() - 1);
    bits = made;
    order.rungs().forEach(this::tieToBits);
  }

  private void tieToBits(long rank, int rung) {
    if (bits != null) {
      int[] complement = Arrays.stream(bits).map(bit -> -bit).toArray();
      sink.requireAtMost(rung, complement, DigitTable.rangeOf(bits) - rank);
      sink.requireAtMost(-rung, bits, rank - 1);
    }
  }
}
