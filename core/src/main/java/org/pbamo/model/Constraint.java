package org.pbamo.model;

import java.math.BigInteger;
import java.util.Arrays;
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

  private final Sum sum;
  private final Relation relation;
  private final BigInteger bound;
  private final int[] conditions;
  private final @Nullable String name;

  private Constraint(
      Sum sum, Relation relation, BigInteger bound, int[] conditions, @Nullable String name) {
    this.name = name;
    this.sum = Objects.requireNonNull(sum, "sum");
    this.relation = Objects.requireNonNull(relation, "relation");
    this.bound = Objects.requireNonNull(bound, "bound");
    this.conditions = conditions;
  }

  /** The constraint {@code sum relation bound}, for a bound of any size. */
  public static Constraint of(Sum sum, Relation relation, BigInteger bound) {
    return new Constraint(sum, relation, bound, ALWAYS, null);
  }

  /** This constraint, required only where the literal (and every earlier condition) is true. */
  public Constraint onlyIf(int literal) {
    int[] more = Arrays.copyOf(conditions, conditions.length + 1);
    more[conditions.length] = Literals.checked(literal);
    return new Constraint(sum, relation, bound, more, name);
  }

  /**
   * This constraint under a name, for the files that it is written to. A name does not count in
   * {@link #equals}.
   */
  public Constraint named(String newName) {
    return new Constraint(
        sum, relation, bound, conditions, Objects.requireNonNull(newName, "name"));
  }

  /** The name that it was given. A row of an LP or MPS file has its name from there. */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** The left side. */
  public Sum sum() {
    return sum;
  }

  /** How the two sides compare. */
  public Relation relation() {
    return relation;
  }

  /** The right side. */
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
