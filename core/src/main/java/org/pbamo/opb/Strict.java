package org.pbamo.opb;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.pbamo.internal.formula.Problems;
import org.pbamo.internal.rows.Disequality;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Linear;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/**
 * Restates a problem with no negated literals, products, conditions or maximum, and only ≥ and =.
 */
final class Strict {
  private final Problem.Builder strict = Problem.builder();

  private Strict() {}

  static Problem of(Problem problem) {
    return new Strict().restate(problem);
  }

  private Problem restate(Problem problem) {
    strict.newVariables(problem.variableCount());
    strict.decimalPlaces(problem.decimalPlaces());
    switch (problem.goal()) {
      case MINIMIZE -> minimize(problem.objective());
      case MAXIMIZE -> minimize(problem.objective().times(-1));
      case MINIMIZE_BROKEN -> strict.minimizeBroken();
      case SATISFY -> {}
    }
    problem.top().ifPresent(strict::top);
    Problems.hardConstraints(problem).forEach(this::addHard);
    for (Problem.Soft soft : problem.softConstraints()) {
      Constraint constraint = soft.constraint();
      if (constraint.conditions().length == 0 && constraint.relation() != Relation.NOT_EQUAL_TO) {
        strict.addSoft(positive(oriented(constraint)), soft.cost());
      } else {
        int kept = strict.newVariable();
        addHard(constraint.onlyIf(kept));
        strict.addSoft(Sum.count(kept).atLeast(1), soft.cost());
      }
    }
    return strict.build();
  }

  /** The format has no constant, so a variable that must be true keeps the values as they are. */
  private void minimize(Sum objective) {
    Sum.Builder sum = Sum.builder().add(positiveTerms(objective));
    BigInteger constant = constantOf(objective);
    if (constant.signum() != 0) {
      int alwaysTrue = strict.newVariable();
      strict.clause(alwaysTrue);
      sum.add(constant, alwaysTrue);
    }
    strict.minimize(sum.build());
  }

  private void addHard(Constraint constraint) {
    Disequality.eliminate(constraint, strict::newVariable).forEach(this::addComparison);
  }

  private void addComparison(Constraint constraint) {
    int[] conditions = constraint.conditions();
    if (conditions.length == 0) {
      strict.add(positive(oriented(constraint)));
    } else if (constraint.relation() == Relation.EQUAL_TO) {
      addComparison(Inequalities.restated(constraint, Relation.AT_MOST));
      addComparison(Inequalities.restated(constraint, Relation.AT_LEAST));
    } else {
      Constraint atLeast = oriented(constraint);
      BigInteger shortfall = atLeast.bound().subtract(Linear.of(atLeast.sum()).constant());
      Sum.Builder sum = Sum.builder().add(atLeast.sum());
      for (int condition : conditions) {
        sum.add(shortfall.max(BigInteger.ZERO), -condition);
      }
      strict.add(positive(Constraint.of(sum.build(), Relation.AT_LEAST, atLeast.bound())));
    }
  }

  /** A constraint that has no conditions, without negated literals. */
  private static Constraint positive(Constraint constraint) {
    return Constraint.of(
        positiveTerms(constraint.sum()),
        constraint.relation(),
        constraint.bound().subtract(constantOf(constraint.sum())));
  }

  /** The sum less its {@link #constantOf constant}, since {@code w ~x} is {@code w - w x}. */
  private static Sum positiveTerms(Sum sum) {
    if (sum.constant().signum() == 0
        && IntStream.range(0, sum.size()).allMatch(term -> sum.literal(term) > 0)) {
      return sum;
    }
    // Merged, so that x and ~x do not become a repeated variable, which some solvers misjudge.
    Map<Integer, BigInteger> weights = new LinkedHashMap<>();
    for (int term = 0; term < sum.size(); term++) {
      int literal = sum.literal(term);
      BigInteger weight = sum.exactWeight(term);
      weights.merge(Math.abs(literal), literal > 0 ? weight : weight.negate(), BigInteger::add);
    }
    Sum.Builder terms = Sum.builder();
    weights.forEach((variable, weight) -> terms.add(weight, variable));
    return terms.build();
  }

  /** The value of a sum when every variable is false. */
  private static BigInteger constantOf(Sum sum) {
    return sum.exactValueIn(variable -> false);
  }

  /** The comparison as ≥ or =, without its conditions. */
  private static Constraint oriented(Constraint constraint) {
    Sum sum = constraint.sum();
    BigInteger bound = constraint.bound();
    return switch (constraint.relation()) {
      case GREATER_THAN -> Constraint.of(sum, Relation.AT_LEAST, bound.add(ONE));
      case AT_MOST -> Constraint.of(sum.times(-1), Relation.AT_LEAST, bound.negate());
      case LESS_THAN -> Constraint.of(sum.times(-1), Relation.AT_LEAST, ONE.subtract(bound));
      default -> Constraint.of(sum, constraint.relation(), bound);
    };
  }
}
