package org.pbamo.opb;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.pbamo.internal.linear.Decimals;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/**
 * The soft clauses of a WCNF file, each of which costs its weight when it is false. They become
 * soft constraints, or an objective if some weight is negative, which no soft constraint's can be.
 */
final class SoftClauses {
  private record Clause(BigDecimal weight, Sum literals) {}

  private final Queue<Clause> clauses = new ArrayDeque<>();

  /** The clauses of negative weight. */
  private final Queue<Clause> rewarded = new ArrayDeque<>();

  private int places;

  void add(BigDecimal weight, int[] literals) {
    // Without its repeats, a clause of one literal is seen to need no variable of its own.
    Sum distinct = Sum.count(Arrays.stream(literals).distinct().toArray());
    (weight.signum() < 0 ? rewarded : clauses).add(new Clause(weight, distinct));
    places = Math.max(places, weight.scale());
  }

  /** Sets the goal. The file's variables must all be declared, since products come after them. */
  void moveTo(Problem.Builder problem) {
    problem.decimalPlaces(places);
    if (rewarded.isEmpty()) {
      problem.minimizeBroken();
      while (!clauses.isEmpty()) {
        Clause clause = clauses.remove();
        problem.addSoft(clause.literals().atLeast(1), Decimals.scaled(clause.weight(), places));
      }
      return;
    }
    Sum.Builder cost = Sum.builder();
    while (!clauses.isEmpty() || !rewarded.isEmpty()) {
      Clause clause = (clauses.isEmpty() ? rewarded : clauses).remove();
      cost.add(Decimals.scaled(clause.weight(), places), falsified(clause.literals(), problem));
    }
    problem.minimize(cost.build());
  }

  /** A literal that is true exactly when a clause is false. */
  private static int falsified(Sum literals, Problem.Builder problem) {
    int[] negated = new int[literals.size()];
    Arrays.setAll(negated, term -> -literals.literal(term));
    return negated.length == 1 ? negated[0] : problem.newProduct(negated);
  }
}
