package org.pbamo.internal.shared;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.formula.Integers;
import org.pbamo.internal.integers.Restriction;
import org.pbamo.internal.rows.Linear;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/**
 * What a search minimises. Its <i>cost</i> is the objective counted from its least conceivable
 * value, in steps of the weights' common divisor, and negated if it is to be maximised.
 *
 * <p>Other objectives may follow it, in order of priority. One step of its cost then counts for
 * more than all their costs together, but the value that is reported is still that of the first.
 */
public final class Objective {
  /** For a search in which any model will do. */
  public static final Objective ANY_MODEL = minimizing(List.of(Sum.count()));

  private final Linear cost;
  private final BigInteger origin;
  private final BigInteger step;

  /** A model's true value, which may be better than the sum's. */
  private final Function<IntPredicate, BigInteger> valueOf;

  private final @Nullable Objective next;
  private final BigInteger unit;
  private final BigInteger greatestCost;
  private final int decimalPlaces;
  private final @Nullable Restriction restriction;

  /** The least or the greatest value of a sum. */
  public static Objective of(Sum sum, boolean maximize) {
    return of(sum, maximize, null);
  }

  private static Objective of(Sum sum, boolean maximize, @Nullable Objective next) {
    int places = sum.decimalPlaces();
    Sum whole = places == 0 ? sum : sum.times(BigDecimal.TEN.pow(places));
    return new Objective(whole, maximize, whole::exactValueIn, next, places, null);
  }

  /**
   * That of a problem, given a sum whose least or greatest value is the problem's.
   *
   * @param isAlone whether the solver has no other constraints
   */
  public Objective(Sum sum, Problem problem, boolean isAlone) {
    this(
        sum,
        problem.goal() == Problem.Goal.MAXIMIZE,
        problem::valueIn,
        null,
        problem.decimalPlaces(),
        isAlone ? Integers.restrictionOf(problem) : null);
  }

  private Objective(
      Sum sum,
      boolean maximize,
      Function<IntPredicate, BigInteger> valueOf,
      @Nullable Objective next,
      int decimalPlaces,
      @Nullable Restriction restriction) {
    this.decimalPlaces = decimalPlaces;
    this.restriction = restriction;
    Linear minimized = maximize ? Linear.of(sum).negated() : Linear.of(sum);
    BigInteger divisor = minimized.divisor();
    cost = minimized.reduced();
    origin = maximize ? minimized.constant().negate() : minimized.constant();
    step = maximize ? divisor.negate() : divisor;
    this.valueOf = valueOf;
    this.next = next;
    unit = next == null ? BigInteger.ONE : next.greatestCost.add(BigInteger.ONE);
    greatestCost = cost.total().add(BigInteger.ONE).multiply(unit).subtract(BigInteger.ONE);
  }

  /** Minimises each sum among the optima of those before it. There must be one. */
  public static Objective minimizing(List<Sum> sums) {
    Objective first = null;
    for (int rank = sums.size() - 1; rank >= 0; rank--) {
      first = of(sums.get(rank), false, first);
    }
    return Objects.requireNonNull(first);
  }

  /**
   * Its own cost, without the objectives that follow it. The weights are positive, and there is no
   * constant.
   */
  public Linear cost() {
    return cost;
  }

  BigInteger greatestCost() {
    return greatestCost;
  }

  /** Whether any model is as good as any other. */
  public boolean isConstant() {
    return greatestCost.signum() == 0;
  }

  public boolean maximizes() {
    return step.signum() < 0;
  }

  /** As {@link Problem#decimalPlaces}. */
  public int decimalPlaces() {
    return decimalPlaces;
  }

  /**
   * Null unless it is that of a file which has lost solutions, and which is all that the solver
   * has.
   */
  public @Nullable Restriction restriction() {
    return restriction;
  }

  /** What a step of its own cost counts for. */
  public BigInteger unit() {
    return unit;
  }

  /** This objective, and those that follow it. */
  public List<Objective> ranks() {
    List<Objective> ranks = new ArrayList<>();
    for (Objective rank = this; rank != null; rank = rank.next) {
      ranks.add(rank);
    }
    return ranks;
  }

  public BigInteger costOf(IntPredicate model) {
    BigInteger total = BigInteger.ZERO;
    for (Objective rank = this; rank != null; rank = rank.next) {
      total =
          total.add(
              rank.valueOf
                  .apply(model)
                  .subtract(rank.origin)
                  .divide(rank.step)
                  .multiply(rank.unit));
    }
    return total;
  }

  BigInteger valueAt(BigInteger someCost) {
    return origin.add(someCost.divide(unit).multiply(step));
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean sameAs(Objective other) {
    return this == other
        || (origin.equals(other.origin)
            && step.equals(other.step)
            && decimalPlaces == other.decimalPlaces
            && restriction == other.restriction
            && costs().equals(other.costs()));
  }

  private List<Linear> costs() {
    return ranks().stream().map(Objective::cost).toList();
  }
}
