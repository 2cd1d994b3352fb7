package org.pbamo.opb;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import org.pbamo.internal.formula.Problems;
import org.pbamo.internal.rows.Disequality;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Linear;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/** Restates a problem with no products, no conditions, no maximum, and only ≥ and =. */
final class Strict {
  private final Problem.Builder strict = Problem.builder();

  private Strict() {}

  static Problem of(Problem problem) {
    return new Strict().restate(problem);
  }

  private Problem restate(Problem problem) {
    strict.newVariables(problem.variableCount());
    switch (problem.goal()) {
      case MINIMIZE -> strict.minimize(problem.objective());
      case MAXIMIZE -> strict.minimize(problem.objective().times(-1));
      case MINIMIZE_BROKEN -> strict.minimizeBroken();
      case SATISFY -> {}
    }
    problem.top().ifPresent(strict::top);
    Problems.hardConstraints(problem).forEach(this::addHard);
    for (Problem.Soft soft : problem.softConstraints()) {
      Constraint constraint = soft.constraint();
      if (constraint.conditions().length == 0 && constraint.relation() != Relation.NOT_EQUAL_TO) {
        strict.addSoft(oriented(constraint), soft.cost());
      } else {
        int kept = strict.newVariable();
        addHard(constraint.onlyIf(kept));
        strict.addSoft(Sum.count(kept).atLeast(1), soft.cost());
      }
    }
    return strict.build();
  }

  private void addHard(Constraint constraint) {
    Disequality.eliminate(constraint, strict::newVariable).forEach(this::addComparison);
  }

  private void addComparison(Constraint constraint) {
    int[] conditions = constraint.conditions();
    if (conditions.length == 0) {
      strict.add(oriented(constraint));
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
      strict.add(Constraint.of(sum.build(), Relation.AT_LEAST, atLeast.bound()));
    }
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
