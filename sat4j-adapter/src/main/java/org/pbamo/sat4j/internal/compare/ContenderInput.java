package org.pbamo.sat4j.internal.compare;

import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pbamo.internal.formula.Problems;
import org.pbamo.internal.rows.Disequality;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Linear;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/**
 * A problem as a contender gets it. The variables keep their numbers, and there may be more.
 *
 * @param valueOf what the number on one of the contender's {@code o} lines is in the original
 */
public record ContenderInput(Problem problem, UnaryOperator<BigInteger> valueOf) {
  /** For a contender that reads all of strict OPB and WBO. */
  public static ContenderInput whole(Problem original) {
    boolean maximizes = original.goal() == Problem.Goal.MAXIMIZE;
    return new ContenderInput(original, value -> maximizes ? value.negate() : value);
  }

  /** For SAT4J and the plain loops: a minimisation over rows that SAT4J gets right. */
  public static ContenderInput plain(Problem original) {
    boolean maximizes = original.goal() == Problem.Goal.MAXIMIZE;
    UnaryOperator<BigInteger> signed = whole(original).valueOf();
    Problem.Builder plain = Problem.builder();
    plain.newVariables(Math.max(1, original.variableCount()));
    List<Constraint> constraints = Problems.hardConstraints(original);
    Sum objective =
        original.goal() == Problem.Goal.MINIMIZE_BROKEN
            ? Problems.relaxSoftConstraints(original, plain::newVariable, constraints)
            : original.objective().times(maximizes ? -1 : 1);
    for (Constraint constraint : constraints) {
      Disequality.eliminate(constraint, plain::newVariable).forEach(side -> addSafely(side, plain));
    }
    Unsigned cost = Unsigned.of(Linear.of(objective));
    if (original.goal() != Problem.Goal.SATISFY) {
      plain.minimize(cost.sum());
    }
    return new ContenderInput(plain.build(), value -> signed.apply(value.add(cost.constant())));
  }

  /** A sum as a constant and terms with no negated literal. */
  private record Unsigned(Sum sum, BigInteger constant) {
    static Unsigned of(Linear linear) {
      Sum.Builder sum = Sum.builder();
      BigInteger constant = linear.constant();
      for (int term = 0; term < linear.size(); term++) {
        boolean negated = linear.literal(term) < 0;
        sum.add(
            negated ? linear.weight(term).negate() : linear.weight(term),
            Math.abs(linear.literal(term)));
        constant = negated ? constant.add(linear.weight(term)) : constant;
      }
      return new Unsigned(sum.build(), constant);
    }
  }

  /** Adds rows of the only form that SAT4J gets right: merged, not trivial, and {@code ≥}. */
  private static void addSafely(Constraint constraint, Problem.Builder plain) {
    List<Inequality> rows = Inequalities.of(constraint);
    for (int condition : constraint.conditions()) {
      rows = rows.stream().flatMap(row -> Inequalities.under(condition, row).stream()).toList();
    }
    for (Inequality row : rows) {
      Unsigned left = Unsigned.of(row.exactTerms().negated());
      if (left.sum().size() == 0) {
        plain.clause(1).add(Sum.count(1).times(-1).atLeast(0));
      } else {
        plain.add(
            Constraint.of(
                left.sum(),
                Relation.AT_LEAST,
                row.exactBound().negate().subtract(left.constant())));
      }
    }
  }
}
