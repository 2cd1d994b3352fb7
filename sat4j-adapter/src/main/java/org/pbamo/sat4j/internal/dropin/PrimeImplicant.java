package org.pbamo.sat4j.internal.dropin;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.bridge.Vectors;

/**
 * Drops from a model, one by one, the literals without which every constraint still holds. It
 * counts each constraint's slack, after Déharbe et al., <i>Computing prime implicants</i> (2013).
 */
final class PrimeImplicant {
  /** By how much a constraint's true literals exceed what it needs. */
  private static final class Slack {
    BigInteger left;

    Slack(BigInteger left) {
      this.left = left;
    }
  }

  /** What a constraint loses with one variable, and the next such for the same variable. */
  private record Support(Slack slack, BigInteger weight, @Nullable Support next) {}

  private final Assignment model;
  private final @Nullable Support[] supports;
  private final BitSet needed = new BitSet();

  private PrimeImplicant(Assignment model) {
    this.model = model;
    supports = new Support[model.used().length()];
  }

  /** Constraints that the model breaks came after it, and are left aside. */
  static int[] of(Assignment model, Stream<ConstraintHandle> constraints) {
    PrimeImplicant implicant = new PrimeImplicant(model);
    constraints.forEach(implicant::add);
    return Arrays.stream(model.allLiterals())
        .filter(literal -> !implicant.drop(Math.abs(literal)))
        .toArray();
  }

  private void add(ConstraintHandle handle) {
    Constraint atMost = handle.asAtMost();
    if (atMost != null) {
      addAtMost(atMost);
    } else if (handle.constraint() instanceof StoredConstraint.Clause clause) {
      addClause(clause.literals());
    } else if (handle.constraint() instanceof StoredConstraint.Comparison comparison) {
      for (Inequality each : Inequalities.withConditions(comparison.constraint())) {
        addAtMost(Constraint.of(each.exactTerms().toSum(), Relation.AT_MOST, each.exactBound()));
      }
    } else {
      Arrays.stream(handle.constraint().literals()).forEach(needed::set);
    }
  }

  private void addClause(int[] literals) {
    if (Vectors.repeatsAVariable(literals.length, at -> literals[at])) {
      addAtMost(Sum.count(Arrays.stream(literals).distinct().toArray()).times(-1).atMost(-1));
      return;
    }
    Slack slack = new Slack(BigInteger.ZERO);
    int trueLiterals = 0;
    for (int literal : literals) {
      if (model.test(literal)) {
        trueLiterals++;
        support(slack, BigInteger.ONE, literal);
      }
    }
    slack.left = BigInteger.valueOf(trueLiterals - 1L);
  }

  /** A false literal of a {@code ≤} row takes up its weight as soon as it is left open. */
  private void addAtMost(Constraint constraint) {
    Slack slack = new Slack(constraint.bound().subtract(constraint.sum().exactValueIn(model)));
    Linear terms = Linear.of(constraint.sum());
    for (int term = 0; term < terms.size() && slack.left.signum() >= 0; term++) {
      if (!model.test(terms.literal(term))) {
        support(slack, terms.weight(term), terms.literal(term));
      }
    }
  }

  private void support(Slack slack, BigInteger weight, int literal) {
    int variable = Math.abs(literal);
    if (variable < supports.length) {
      supports[variable] = new Support(slack, weight, supports[variable]);
    }
  }

  private boolean drop(int variable) {
    boolean spare = !needed.get(variable);
    for (Support each = supports[variable]; each != null && spare; each = each.next()) {
      spare = each.weight().compareTo(each.slack().left) <= 0;
    }
    for (Support each = supports[variable]; each != null && spare; each = each.next()) {
      each.slack().left = each.slack().left.subtract(each.weight());
    }
    return spare;
  }
}
