package org.pbamo.model;

import java.util.Arrays;

/**
 * The ways to state a model. A {@code PbAmo}, an {@code Encoder} and a {@link Problem.Builder} all
 * have them, so one method can state a model to any of the three.
 *
 * <p>A Boolean variable is a positive {@code int}. A <i>literal</i> is a variable {@code x}, or its
 * negation {@code -x}.
 *
 * <pre>{@code
 * int van = model.newVariable("van");
 * IntegerVariable load = model.newInteger("load", 0, 900);
 * model.addConstraint(load.toSum().atMost(200).onlyIf(-van).named("a car takes 200 kg"));
 * }</pre>
 */
public interface ModelBuilder {
  /** A new Boolean variable. */
  int newVariable();

  /** A new Boolean variable, under a name. */
  int newVariable(String name);

  /** So many new Boolean variables. */
  default int[] newVariables(int count) {
    if (count < 0) {
      throw new IllegalArgumentException(
          "the number of new variables must be 0 or more, not " + count);
    }
    int[] variables = new int[count];
    Arrays.setAll(variables, unused -> newVariable());
    return variables;
  }

  /** The name that a variable was given, or else {@code x} and its number. */
  String name(int variable);

  /** A new variable that takes a whole number from {@code min} to {@code max}, both included. */
  IntegerVariable newInteger(long min, long max);

  /** As {@link #newInteger(long, long)}, under a name. */
  IntegerVariable newInteger(String name, long min, long max);

  /** A new variable that takes one of these values. */
  IntegerVariable newIntegerOf(long... values);

  /**
   * Requires a constraint.
   *
   * @throws IllegalArgumentException if it has an integer variable from another instance
   */
  void addConstraint(Constraint constraint);

  /** Requires that at least one of the literals is true. */
  default void addClause(int... literals) {
    addConstraint(Sum.count(literals).atLeast(1));
  }

  /** Requires that at most one of the literals is true. */
  default void addAtMostOne(int... literals) {
    addConstraint(Sum.count(literals).atMost(1));
  }

  /** Requires that exactly one of the literals is true. */
  default void addExactlyOne(int... literals) {
    addConstraint(Sum.count(literals).equalTo(1));
  }

  /** Requires that the second literal is true if the first is. */
  default void addImplication(int condition, int consequence) {
    addClause(-condition, consequence);
  }

  /** Requires that two literals are both true or both false. */
  default void addEquivalence(int first, int second) {
    addConstraint(Sum.count(first, -second).equalTo(1));
  }

  /** A new variable that is true exactly when all these literals are. */
  default int newProduct(int... factors) {
    return Definitions.product(this, factors);
  }

  /**
   * A new variable that is true exactly when a constraint holds. The constraint itself is not
   * required.
   */
  default int literalOf(Constraint constraint) {
    return Definitions.literalOf(this, constraint);
  }

  /**
   * A soft constraint: a sum to add to an objective, which is the cost if the constraint is broken,
   * and otherwise 0.
   */
  default Sum costIfBroken(Constraint constraint, long cost) {
    return Sum.builder().add(cost, -literalOf(constraint)).build();
  }

  /** A new variable that equals the greatest of some sums. Their weights must be whole. */
  default IntegerVariable newMax(Sum... sums) {
    return Definitions.extreme(this, 1, sums);
  }

  /** A new variable that equals the least of some sums. Their weights must be whole. */
  default IntegerVariable newMin(Sum... sums) {
    return Definitions.extreme(this, -1, sums);
  }

  /** A new variable that equals the absolute value of a sum. Its weights must be whole. */
  default IntegerVariable newAbs(Sum sum) {
    return newMax(sum, sum.times(-1), Sum.count());
  }
}
