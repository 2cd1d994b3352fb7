package org.pbamo.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable comparison of a sum with a number, perhaps under conditions. {@link Sum#atMost} and
 * its siblings make one.
 */
public final class Constraint {
  private static final int[] ALWAYS = {};

  private final Sum left;
  private final Relation relation;

  /** Null if it is the bound, as it is for nearly all of what may be millions of constraints. */
  private final @Nullable BigDecimal right;

  private final Sum sum;
  private final BigInteger bound;
  private final int[] conditions;
  private final @Nullable String name;

  private Constraint(
      Sum left,
      Relation relation,
      @Nullable BigDecimal right,
      Sum sum,
      BigInteger bound,
      int[] conditions,
      @Nullable String name) {
    this.left = left;
    this.relation = Objects.requireNonNull(relation, "relation");
    this.right = right;
    this.sum = sum;
    this.bound = bound;
    this.conditions = conditions;
    this.name = name;
  }

  /** The constraint {@code sum relation bound}, for a bound of any size. */
  public static Constraint of(Sum sum, Relation relation, BigInteger bound) {
    Objects.requireNonNull(bound, "bound");
    return Objects.requireNonNull(sum, "sum").constant().signum() == 0 && sum.decimalPlaces() == 0
        ? new Constraint(sum, relation, null, sum, bound, ALWAYS, null)
        : of(sum, relation, new BigDecimal(bound));
  }

  /** The constraint {@code sum relation bound}, for a bound that need not be whole. */
  public static Constraint of(Sum sum, Relation relation, BigDecimal bound) {
    Sum terms = sum.with(BigDecimal.ZERO, sum.integers());
    BigDecimal rest = Exact.shortest(bound.subtract(sum.constant()));
    int places = Math.max(terms.decimalPlaces(), rest.scale());
    return new Constraint(
        sum,
        relation,
        bound,
        terms.times(BigDecimal.TEN.pow(places)),
        rest.movePointRight(places).toBigIntegerExact(),
        ALWAYS,
        null);
  }

  /** This constraint, required only where the literal (and every earlier condition) is true. */
  public Constraint onlyIf(int literal) {
    int[] more = Arrays.copyOf(conditions, conditions.length + 1);
    more[conditions.length] = Literals.checked(literal);
    return new Constraint(left, relation, right, sum, bound, more, name);
  }

  /**
   * This constraint under a name, for explanations and files. Constraints that share a name are one
   * rule. A name does not count in {@link #equals}.
   */
  public Constraint named(String newName) {
    return new Constraint(
        left, relation, right, sum, bound, conditions, Objects.requireNonNull(newName, "name"));
  }

  /** The name that it was given, or the label that it has in its file. */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /**
   * The left side as it was given. If two sums were compared, the terms of the second are moved
   * here.
   */
  public Sum left() {
    return left;
  }

  /** The right side as it was given. */
  public BigDecimal right() {
    return right == null ? new BigDecimal(bound) : right;
  }

  /** The left side with its constant moved to the right, and both sides scaled to whole numbers. */
  public Sum sum() {
    return sum;
  }

  /** The same over plain literals, which any solver may be given. */
  Constraint withoutIntegers() {
    return left.integers().isEmpty()
        ? this
        : new Constraint(
            left.with(left.constant(), List.of()),
            relation,
            right,
            sum.with(BigDecimal.ZERO, List.of()),
            bound,
            conditions,
            name);
  }

  /** How the two sides compare. */
  public Relation relation() {
    return relation;
  }

  /** The right side that goes with {@link #sum}. */
  public BigInteger bound() {
    return bound;
  }

  /** The literals given to {@link #onlyIf}; none if the constraint always holds. */
  public int[] conditions() {
    return conditions.length == 0 ? ALWAYS : conditions.clone();
  }

  /** Whether a model, which tells which variables are true, satisfies this constraint. */
  public boolean holdsIn(IntPredicate model) {
    for (int condition : conditions) {
      if (!Literals.isTrue(condition, model)) {
        return true;
      }
    }
    return relation.accepts(sum.exactValueIn(model).compareTo(bound));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Constraint that
        && sum.equals(that.sum)
        && relation == that.relation
        && bound.equals(that.bound)
        && Arrays.equals(conditions, that.conditions);
  }

  @Override
  public int hashCode() {
    return Objects.hash(sum, relation.symbol(), bound, Arrays.hashCode(conditions));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(sum + " " + relation.symbol() + " " + bound);
    for (int condition : conditions) {
      text.append(" if ").append(Literals.text(condition));
    }
    return text.toString();
  }
}
