package org.pbamo.internal.presolve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pbamo.fixtures.Cases;
import org.pbamo.internal.RandomRows;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

class PresolverTest {
  private static final int VARIABLES = 10;

  static List<Reduction> reductions() {
    return Presolver.REDUCTIONS;
  }

  @ParameterizedTest
  @MethodSource("reductions")
  void eachReductionKeepsTheOptimum(Reduction reduction) {
    int changed = 0;
    for (int seed = 0; seed < Cases.count(1500); seed++) {
      RandomRows problem = problem(new Random(seed));
      CodedRows coded = new CodedRows(problem.rows(), problem.cost(), WorkLimit.UNWATCHED);
      Changes changes = new Changes(coded);
      ReducedProblem reduced = new ReducedProblem(problem.rows(), problem.cost());

      reduction.find(coded, changes, WorkLimit.UNWATCHED);
      reduced.apply(changes);

      assertEquivalent(problem, reduced, seed);
      changed += changes.isEmpty() ? 0 : 1;
    }
    assertTrue(changed > Cases.reach(300), "only " + changed);
  }

  @Test
  void allRoundsKeepTheOptimumWhereverTheyAreStopped() {
    for (int seed = 0; seed < Cases.count(3000); seed++) {
      Random random = new Random(seed);
      RandomRows problem = problem(random);
      Presolver presolver = new Presolver(problem.rows(), problem.cost());
      int[] reportsLeft = {random.nextInt(200)};
      WorkLimit stopsOnce =
          work -> {
            if (reportsLeft[0]-- == 0) {
              throw new WorkLimit.Stopped();
            }
          };

      ReducedProblem reduced;
      try {
        reduced = presolver.run(stopsOnce);
      } catch (WorkLimit.Stopped stopped) {
        reduced = presolver.run(stopsOnce);
      }

      assertEquivalent(problem, reduced, seed);
    }
  }

  @Test
  void aCoverLosesItsNeedlessSetsAndDefinitions() {
    // Sets 1 to 3 cover a triangle. Set 4 is a dearer part of set 1, and 5 stands for "1 or 2".
    List<Row> rows =
        List.of(Row.clause(5), Row.clause(-5, 1, 2, 4), Row.clause(2, 3), Row.clause(1, 3));
    Terms cost = new Terms(new int[] {1, 2, 3, 4}, new long[] {2, 3, 4, 5});

    ReducedProblem reduced = new Presolver(rows, cost).run(WorkLimit.UNWATCHED);

    assertEquals("{1, 2, 3}", reduced.variables().toString());
  }

  /** The optimum is the same, and each solution is restored to one of the same cost. */
  private static void assertEquivalent(RandomRows problem, ReducedProblem reduced, int seed) {
    RandomRows left = new RandomRows(VARIABLES, reduced.rows(), reduced.cost());
    for (IntPredicate solution : left.solutions().toList()) {
      int[] literals = reduced.variables().stream().map(v -> solution.test(v) ? v : -v).toArray();
      IntPredicate restored = RandomRows.model(reduced.restore(literals));
      assertTrue(problem.holdIn(restored), "seed " + seed);
      assertEquals(
          left.costOf(solution) + reduced.fixedCost(), problem.costOf(restored), "seed " + seed);
    }
    assertEquals(optimum(problem, 0), optimum(left, reduced.fixedCost()), "seed " + seed);
  }

  private static OptionalLong optimum(RandomRows problem, long more) {
    return problem.solutions().mapToLong(model -> problem.costOf(model) + more).min();
  }

  /** Short clauses, equivalences, groups and weighted rows. Some have no solution. */
  private static RandomRows problem(Random random) {
    List<Row> rows = new ArrayList<>();
    boolean oneSign = random.nextInt(3) == 0;
    for (int count = 2 + random.nextInt(12); count > 0; count--) {
      int[] literals =
          IntStream.of(RandomRows.terms(random, VARIABLES, 2 + random.nextInt(3), 1).literals())
              .map(literal -> oneSign ? Math.abs(literal) : literal)
              .toArray();
      switch (random.nextInt(10)) {
        case 0, 1 -> rows.addAll(Inequalities.simplified(new Row(new Terms(literals), 1)));
        case 2 -> {
          Terms terms = RandomRows.terms(random, VARIABLES, 6, random.nextBoolean() ? 5 : 1L << 60);
          rows.addAll(Inequalities.simplified(new Row(terms, terms.total() / 2)));
        }
        case 3 -> {
          rows.add(Row.clause(literals));
          rows.addAll(Inequalities.simplified(new Row(new Terms(literals), 1)));
        }
        default -> rows.add(Row.clause(literals));
      }
    }
    return new RandomRows(
        VARIABLES, rows, RandomRows.terms(random, VARIABLES, random.nextInt(2 * VARIABLES), 4));
  }
}
