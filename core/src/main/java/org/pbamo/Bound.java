package org.pbamo;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.formula.ConstraintSink;
import org.pbamo.internal.formula.UpperBounds;
import org.pbamo.model.Sum;

/**
 * The bounds on one sum. The sum is encoded once for each direction, at its first bound or on a PB
 * solver perhaps later. Further bounds add little or nothing to that, so a solver keeps what it has
 * learned.
 *
 * <p>Every method may throw {@link EncodingTooLargeException}, and has then written nothing.
 */
public final class Bound {
  private final ConstraintSink sink;
  private final Sum sum;

  /** The power of ten that makes the weights whole. */
  private final BigDecimal scale;

  private final UpperBounds onSum;
  private final UpperBounds onNegation;

  Bound(ConstraintSink sink, Sum sum) {
    this.sink = sink;
    this.sum = sum;
    scale = BigDecimal.TEN.pow(sum.decimalPlaces());
    sink.variables().register(sum);
    onSum = sink.track(sum.times(scale));
    onNegation = sink.track(sum.times(scale.negate()));
  }

  private Bound(Bound earlier, Sum more) {
    sink = earlier.sink;
    sum = earlier.sum.plus(more);
    scale = earlier.scale;
    sink.variables().register(more);
    onSum = earlier.onSum.plus(more.times(scale));
    onNegation = earlier.onNegation.plus(more.times(scale.negate()));
  }

  /**
   * Tracks this sum with more terms. Its bounds add to this one's encoding, for as long as that
   * takes fewer clauses than a new one. This object, its bounds and its literals stay as they are,
   * on the sum without them.
   */
  public Bound plus(Sum more) {
    return sink.call(
        () ->
            more.times(scale).decimalPlaces() == 0
                ? new Bound(this, more)
                : new Bound(sink, sum.plus(more)));
  }

  /** Requires {@code sum ≤ bound} for good. An impossible bound leaves no model. */
  public void atMost(long bound) {
    sink.run(() -> onSum.require(scaled(bound)));
  }

  /** Requires {@code sum ≥ bound} for good. An impossible bound leaves no model. */
  public void atLeast(long bound) {
    sink.run(() -> onNegation.require(scaled(bound).negate()));
  }

  /**
   * A literal that implies {@code sum ≤ bound}, to assume for one call or to use in clauses. When
   * false it says nothing. It stays valid whatever bounds follow.
   */
  public int literalAtMost(long bound) {
    return sink.call(() -> onSum.literal(scaled(bound)));
  }

  /** A literal that implies {@code sum ≥ bound}, like {@link #literalAtMost}. */
  public int literalAtLeast(long bound) {
    return sink.call(() -> onNegation.literal(scaled(bound).negate()));
  }

  private BigInteger scaled(long bound) {
    return BigDecimal.valueOf(bound).multiply(scale).toBigIntegerExact();
  }
}
