package org.pbamo.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.pbamo.internal.integers.Domain;
import org.pbamo.internal.integers.IntegerEncoding;
import org.pbamo.internal.integers.OrderEncoding;

/**
 * A variable that takes a whole number, from a range of up to 2⁶² or from a list. Get one from
 * {@link ModelBuilder#newInteger(long, long)}, and use it only there, or where its problem has been
 * added.
 *
 * <pre>{@code
 * IntegerVariable start = pb.newInteger(0, 40);
 * IntegerVariable end = pb.newInteger(0, 40);
 * pb.add(end.toSum().minus(start.toSum()).atLeast(5));
 * long first = start.valueIn(pb.minimize(end.toSum()).model());
 * }</pre>
 *
 * <p>Its literals are made when they are first asked for, and are then the caller's like any other.
 * Each is true exactly when its comparison holds. Ask for one before the {@code build()} or the
 * search that should know of it: an earlier model has no value for it, but {@link #valueIn} works
 * on any.
 *
 * <p>In a sum, a narrow variable is one group, with a literal for each value. A wide one is a
 * binary number, so its cost grows with the logarithm of its range. The search knows both as
 * integers.
 */
public final class IntegerVariable {
  /** The most values that one can list, and the most that get a literal each. */
  public static final int MAX_SIZE = Domain.MAX_LISTED;

  // The encoder's package reads this field, and calls the constructor, by reflection.
  private final IntegerEncoding encoding;
  private final OrderEncoding order;
  private final Domain domain;

  IntegerVariable(IntegerEncoding encoding) {
    this.encoding = encoding;
    order = encoding.order();
    domain = encoding.domain();
  }

  /** The name that it was given. A column of an LP or MPS file has its name from there. */
  public Optional<String> name() {
    return Optional.ofNullable(encoding.name());
  }

  /** Its least value. */
  public long min() {
    return domain.value(0);
  }

  /** Its greatest value. */
  public long max() {
    return domain.value(domain.size() - 1);
  }

  /** The literal for {@code this ≤ bound}, for any bound. */
  public int literalAtMost(long bound) {
    return -order.from(domain.countUpTo(bound));
  }

  /** The literal for {@code this ≥ bound}, for any bound. */
  public int literalAtLeast(long bound) {
    return order.from(domain.countBelow(bound));
  }

  /** The literal for {@code this = value}. It is always false if that is none of its values. */
  public int literalEqualTo(long value) {
    long rank = domain.countBelow(value);
    return rank < domain.countUpTo(value) ? order.at(rank) : -order.truth();
  }

  /**
   * Literals that tell all its values apart, to name when you ask for models one by one. Up to
   * {@value #MAX_SIZE} values, they are those for {@link #literalAtLeast} each value but the least.
   * Beyond, they are its bits.
   */
  public int[] literals() {
    return domain.size() <= MAX_SIZE ? order.allRungs() : encoding.digits();
  }

  /** A sum of the same value. */
  public Sum toSum() {
    Sum.Builder sum = Sum.builder();
    int[] digits = encoding.digits();
    for (int digit = 0; digit < digits.length; digit++) {
      sum.add(encoding.weight(digit), digits[digit]);
    }
    if (min() != 0) {
      // Just one of a literal and its negation counts. Programs of 0.2.0 look for no constant.
      int any = digits.length > 0 ? digits[0] : order.truth();
      sum.add(min(), any).add(min(), -any);
    }
    return sum.build().with(BigDecimal.ZERO, List.of(this));
  }

  /** A sum of so many times its value. */
  public Sum times(long factor) {
    return toSum().times(factor);
  }

  /** The same for all the copies of one integer. */
  Object identity() {
    return encoding.identity();
  }

  /**
   * Its value under a model that tells which variables are true. Where the literals made so far
   * leave a choice, it is the least.
   */
  public long valueIn(IntPredicate model) {
    return encoding.valueIn(model);
  }

  @Override
  public String toString() {
    String name = encoding.name();
    return (name == null ? "" : name + ", ")
        + "integer of "
        + domain.size()
        + " values from "
        + min()
        + " to "
        + max();
  }
}
