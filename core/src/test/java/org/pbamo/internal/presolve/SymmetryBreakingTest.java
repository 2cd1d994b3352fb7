package org.pbamo.internal.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pbamo.Clauses;
import org.pbamo.fixtures.Cases;
import org.pbamo.internal.RandomRows;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

class SymmetryBreakingTest {
  private static final int VARIABLES = 10;

  /** Rows and their images under a signed permutation, so that it is a symmetry, or nearly one. */
  @Test
  void everyCostKeepsASolutionAndManySolutionsGo() {
    int thinned = 0;
    for (int seed = 0; seed < Cases.count(400); seed++) {
      RandomRows problem = symmetric(new Random(seed));
      List<Row> clauses =
          SymmetryBreaking.clauses(
              problem.rows(), problem.cost(), Long.MAX_VALUE, WorkLimit.UNWATCHED);
      Clauses solver =
          new Clauses(
              clauses.stream()
                  .flatMapToInt(clause -> Arrays.stream(clause.terms().literals()))
                  .map(Math::abs)
                  .reduce(VARIABLES, Math::max));
      clauses.forEach(clause -> solver.addClause(Cnf.negated(clause.terms().literals())));
      Set<Long> costs = new HashSet<>();
      Set<Long> keptCosts = new HashSet<>();
      boolean lost = false;
      for (IntPredicate model : problem.solutions().toList()) {
        costs.add(problem.costOf(model));
        if (solver.allows(
            IntStream.rangeClosed(1, VARIABLES).map(v -> model.test(v) ? v : -v).toArray())) {
          keptCosts.add(problem.costOf(model));
        } else {
          lost = true;
        }
      }
      assertEquals(costs, keptCosts, "seed " + seed);
      thinned += lost ? 1 : 0;
    }
    assertTrue(thinned > Cases.reach(50), "only " + thinned);
  }

  /** The two sides of a cut can be swapped, which moves the vertices and none of the edges. */
  @Test
  void aSymmetryOfFewDecisionsWithManyConsequencesIsBroken() {
    int vertices = 8;
    int edge = vertices;
    List<Row> rows = new ArrayList<>();
    for (int first = 1; first <= vertices; first++) {
      for (int second = first + 1; second <= vertices; second++) {
        rows.add(Row.clause(new int[] {first, second, ++edge}));
        rows.add(Row.clause(new int[] {-first, -second, edge}));
      }
    }
    int[] edges = IntStream.rangeClosed(vertices + 1, edge).toArray();
    Terms cost = new Terms(edges, Arrays.stream(edges).asLongStream().toArray());

    List<Row> clauses = SymmetryBreaking.clauses(rows, cost, Long.MAX_VALUE, WorkLimit.UNWATCHED);

    assertEquals(List.of(1), clauses.stream().map(clause -> clause.terms().size()).toList());
  }

  private static RandomRows symmetric(Random random) {
    List<Integer> order = new ArrayList<>(IntStream.rangeClosed(1, VARIABLES).boxed().toList());
    Collections.shuffle(order, random);
    int sign = random.nextInt(4) == 0 ? -1 : 1;
    IntUnaryOperator image =
        literal -> sign * Integer.signum(literal) * order.get(Math.abs(literal) - 1);
    List<Row> rows = new ArrayList<>();
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      Terms first =
          RandomRows.terms(random, VARIABLES, 3 + random.nextInt(4), 1 + random.nextInt(3));
      long[] weights = IntStream.range(0, first.size()).mapToLong(first::weight).toArray();
      Terms terms = first;
      do {
        rows.add(new Row(terms, first.total() * 3 / 4));
        terms = new Terms(Arrays.stream(terms.literals()).map(image).toArray(), weights);
      } while (!terms.sameAs(first));
    }
    if (random.nextInt(4) == 0) {
      Row spoilt = rows.get(0);
      rows.set(0, new Row(spoilt.terms(), Math.max(0, spoilt.bound() - 1)));
    }
    // It names the last variable, after which the new ones come.
    rows.add(
        new Row(
            new Terms(IntStream.rangeClosed(1, VARIABLES).toArray()),
            sign > 0 ? VARIABLES - 1 : VARIABLES));
    rows.add(
        new Row(new Terms(IntStream.rangeClosed(1, VARIABLES).map(v -> -v).toArray()), VARIABLES));
    int[] charged = IntStream.rangeClosed(1, random.nextBoolean() ? VARIABLES : 0).toArray();
    return new RandomRows(
        VARIABLES,
        rows,
        random.nextInt(4) == 0 ? RandomRows.terms(random, VARIABLES, 2, 2) : new Terms(charged));
  }
}
