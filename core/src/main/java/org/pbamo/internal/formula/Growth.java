package org.pbamo.internal.formula;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.normal.NormalSum;
import org.pbamo.internal.rows.Linear;

/**
 * How a tracked sum came from an earlier one. It writes bounds as an {@link Extension} of that
 * one's encoding, for as long as all of them together take fewer clauses than a new encoding would.
 */
final class Growth {
  /** Past this, the arithmetic on bounds could overflow. */
  private static final int MOST_BITS = 61;

  private final Extension earlier;
  private final BigInteger earlierConstant;
  private final Linear more;
  private @Nullable Extension top;
  private BigInteger constant = BigInteger.ZERO;
  private double allowance;

  private Growth(Extension earlier, BigInteger earlierConstant, Linear more) {
    this.earlier = earlier;
    this.earlierConstant = earlierConstant;
    this.more = more;
  }

  /** From a sum that has an encoding of its own. Null if the weights are too large. */
  static @Nullable Growth of(TrackedSum base, Linear terms, Linear more) {
    return terms.total().bitLength() > MOST_BITS
        ? null
        : checked(new Extension(base, terms.total().longValueExact()), terms.constant(), more);
  }

  /** For a sum with yet more terms than this one's. Null if the weights are too large. */
  @Nullable Growth plus(Linear yetMore) {
    if (top != null) {
      return checked(top, constant, yetMore);
    }
    return checked(
        earlier,
        earlierConstant.add(more.constant()).add(yetMore.constant()),
        Linear.of(more.toSum().plus(yetMore.toSum())));
  }

  /**
   * Raises any refusal, and returns what writes a bound under a guard. Empty if it is time for a
   * new encoding.
   *
   * @param newEncoding the clauses of one
   */
  Optional<IntConsumer> prepare(
      BigInteger bound, Planner planner, PlanWriter writer, DoubleSupplier newEncoding) {
    if (top == null) {
      allowance = newEncoding.getAsDouble();
      NormalSum normal = planner.normalForm(more.toTerms().orElseThrow(), writer);
      constant = earlierConstant.add(more.constant()).add(BigInteger.valueOf(normal.offset()));
      top = earlier.plus(normal);
    }
    Extension layers = top;
    long room =
        bound
            .subtract(constant)
            .max(BigInteger.ONE.negate())
            .min(BigInteger.valueOf(layers.greatest()))
            .longValueExact();
    return layers
        .plan(room, allowance)
        .map(
            plan -> {
              IntSupplier node = layers.prepare(plan, room, writer.cnf());
              allowance -= plan.clauses();
              return guard -> writer.cnf().clause(-guard, node.getAsInt());
            });
  }

  private static @Nullable Growth checked(Extension earlier, BigInteger constant, Linear more) {
    return more.total().add(BigInteger.valueOf(earlier.greatest())).bitLength() > MOST_BITS
        ? null
        : new Growth(earlier, constant, more);
  }
}
