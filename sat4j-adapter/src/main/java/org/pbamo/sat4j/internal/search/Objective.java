package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.pbamo.internal.rows.Linear;
import org.pbamo.model.Sum;

/**
 * What a search minimises. Its <i>cost</i> is the objective counted from its least conceivable
 * value, in steps of the weights' common divisor, and negated if it is to be maximised.
 */
public final class Objective {
  private final Linear cost;
  private final BigInteger origin;
  private final BigInteger step;
  private final Function<IntPredicate, BigInteger> valueOf;

  /**
   * An objective over a sum.
   *
   * @param valueOf a model's true value, which may be better than the sum's
   */
  public Objective(Sum sum, boolean maximize, Function<IntPredicate, BigInteger> valueOf) {
    Linear minimized = maximize ? Linear.of(sum).negated() : Linear.of(sum);
    BigInteger divisor = minimized.divisor();
    cost = minimized.reweighted(weight -> weight.divide(divisor));
    origin = maximize ? minimized.constant().negate() : minimized.constant();
    step = maximize ? divisor.negate() : divisor;
    this.valueOf = valueOf;
  }

  /** Positive weights, and no constant. */
  Linear cost() {
    return cost;
  }

  BigInteger costOf(IntPredicate model) {
    return valueOf.apply(model).subtract(origin).divide(step);
  }

  BigInteger valueAt(BigInteger someCost) {
    return origin.add(someCost.multiply(step));
  }
}
