package org.pbamo.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/** Spells out a problem's products and soft constraints as constraints. */
public final class Problems {
  private Problems() {}

  /** The hard constraints, and those that define the products. */
  public static List<Constraint> hardConstraints(Problem problem) {
    List<Constraint> constraints = new ArrayList<>(problem.constraints());
    for (Problem.Product product : problem.products()) {
      Sum.Builder unlessAll = Sum.builder().add(1, product.variable());
      for (int factor : product.factors()) {
        constraints.add(Sum.count(-product.variable(), factor).atLeast(1));
        unlessAll.add(1, -factor);
      }
      constraints.add(unlessAll.build().atLeast(1));
    }
    return constraints;
  }

  /**
   * A sum to minimise whose least value, over the new variables, is the cost of the broken soft
   * constraints. What ties the two together, and the top cost, are added to the list.
   */
  public static Sum relaxSoftConstraints(
      Problem problem, IntSupplier newVariable, List<Constraint> constraints) {
    Sum.Builder cost = Sum.builder();
    for (Problem.Soft soft : problem.softConstraints()) {
      int broken = breakingLiteral(soft.constraint());
      if (broken == 0) {
        broken = newVariable.getAsInt();
        constraints.add(soft.constraint().onlyIf(-broken));
      }
      cost.add(soft.cost(), broken);
    }
    Sum total = cost.build();
    problem.top().ifPresent(top -> constraints.add(Constraint.of(total, Relation.LESS_THAN, top)));
    return total;
  }

  /** Starts a problem with a sink's variables and integers, and these constraints over them. */
  public static Problem.Builder restate(ConstraintSink sink, List<StoredConstraint> stated) {
    int highest = sink.variables().lastOfCaller();
    for (StoredConstraint constraint : stated) {
      for (int literal : constraint.literals()) {
        highest = Math.max(highest, Math.abs(literal));
      }
      if (constraint instanceof StoredConstraint.Comparison comparison) {
        for (int literal : comparison.constraint().conditions()) {
          highest = Math.max(highest, Math.abs(literal));
        }
      }
    }
    Problem.Builder problem = Problem.builder();
    IntStream.rangeClosed(1, highest)
        .forEach(variable -> problem.newVariable(sink.variables().name(variable)));
    sink.variables().integers().forEach(integer -> Integers.copy(integer, problem));
    stated.forEach(constraint -> constraint.restated(problem::newVariable).forEach(problem::add));
    return problem;
  }

  /** For a constraint that just fixes one variable, the literal that breaks it; else 0. */
  private static int breakingLiteral(Constraint constraint) {
    if (constraint.sum().size() != 1 || constraint.conditions().length > 0) {
      return 0;
    }
    int variable = Math.abs(constraint.sum().literal(0));
    boolean ifTrue = constraint.holdsIn(any -> true);
    boolean ifFalse = constraint.holdsIn(any -> false);
    return ifTrue == ifFalse ? 0 : ifTrue ? -variable : variable;
  }
}
