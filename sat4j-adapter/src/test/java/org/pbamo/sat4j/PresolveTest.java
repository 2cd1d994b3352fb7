package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.fixtures.Cases;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ISolver;

/** Searches that are hard enough to move to a presolved copy. */
class PresolveTest {
  private static final int ITEMS = 36;
  private static final SearchOptions QUICK = SearchOptions.defaults().withFirstSlice(20_000);

  /** A knapsack whose profits are on copies of copies of the items, which presolve removes. */
  private static Problem knapsack(int seed) {
    Random random = new Random(seed);
    Problem.Builder problem = Problem.builder();
    int[] items = problem.newVariables(ITEMS);
    for (int dimension = 0; dimension < 3; dimension++) {
      problem.add(Sum.of(random.longs(ITEMS, 100, 900).toArray(), items).atMost(250L * ITEMS));
    }
    Sum.Builder profit = Sum.builder();
    for (int item : items) {
      int[] copies = problem.newVariables(2);
      problem.add(Sum.count(-copies[0], item).atLeast(1));
      problem.add(Sum.count(-copies[1], copies[0]).atLeast(1));
      profit.add(400 + random.nextInt(100), copies[1]);
    }
    return problem.maximize(profit.build()).build();
  }

  private static PbAmo holding(Problem problem, ISolver solver) {
    solver.newVar(problem.variableCount());
    PbAmo pb = PbAmo.on(solver);
    pb.add(problem);
    return pb;
  }

  private static long optimum(Problem problem) {
    Result result = PbAmo.create().solve(problem, QUICK.without(Mechanism.PRESOLVE));
    assertFalse(isPresolved(result));
    return result.value();
  }

  private static boolean isPresolved(Result result) {
    return result.statistics().timeByStrategy().containsKey("presolve");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theOptimumIsTheSameAndTheSolverKeepsItsModels(int threads) {
    for (int seed = 0; seed < Cases.count(5); seed++) {
      Problem problem = knapsack(seed);
      PbAmo pb = holding(problem, SolverFactory.newResolution());

      Result result = pb.maximize(problem.objective(), QUICK.withThreadsWhateverTheCores(threads));

      assertTrue(isPresolved(result) || threads > 1, "seed " + seed);
      assertEquals(
          List.of(Status.OPTIMAL, optimum(problem)), List.of(result.status(), result.value()));
      assertTrue(problem.isSolvedBy(result.model()));
      // An item without its copies is what presolve rules out.
      assertTrue(pb.solve(SearchOptions.defaults().withAssumptions(1, -(ITEMS + 1))).hasModel());
    }
  }

  @Test
  void callsThatAreStoppedGoOnToTheOptimum() {
    for (int seed = 0; seed < Cases.count(5); seed++) {
      Problem problem = knapsack(seed);
      PbAmo pb = holding(problem, SolverFactory.newResolution());
      boolean presolved = false;
      Result result;
      int calls = 0;
      do {
        result = pb.maximize(problem.objective(), QUICK.withWorkLimit(1_000_000));
        presolved |= isPresolved(result);
      } while (result.status() != Status.OPTIMAL && ++calls < 2000);

      assertEquals(
          List.of(true, Status.OPTIMAL, optimum(problem)),
          List.of(presolved, result.status(), result.value()));
    }
  }

  @Test
  void aConstraintThatComesBetweenTwoCallsHolds() {
    for (int seed = 0; seed < Cases.count(5); seed++) {
      Problem problem = knapsack(seed);
      PbAmo pb = holding(problem, SolverFactory.newResolution());
      PbAmo fresh = holding(problem, SolverFactory.newResolution());
      Result best = PbAmo.create().solve(problem);
      Result early;
      do {
        early = pb.maximize(problem.objective(), QUICK.withWorkLimit(1_000_000));
      } while (!isPresolved(early) && early.status() != Status.OPTIMAL);
      Sum.Builder taken = Sum.builder();
      for (int item = 1; item <= ITEMS; item++) {
        taken.add(best.model().isTrue(item) ? 1 : 0, item);
      }
      long most = taken.build().valueIn(best.model()) - 1;

      pb.add(taken.build().atMost(most));
      fresh.add(taken.build().atMost(most));

      assertEquals(
          fresh.maximize(problem.objective()).value(),
          pb.maximize(problem.objective(), QUICK).value());
    }
  }

  @Test
  void aWorkLimitStopsTwoRunsAtTheSamePlace() {
    Problem problem = knapsack(0);
    long limit = PbAmo.create().solve(problem, QUICK).statistics().work() * 9 / 10;

    Result first = PbAmo.create().solve(problem, QUICK.withWorkLimit(limit));
    Result second = PbAmo.create().solve(problem, QUICK.withWorkLimit(first.statistics().work()));

    assertEquals(List.of(true, Status.FEASIBLE), List.of(isPresolved(first), first.status()));
    assertEquals(
        List.of(first.toString(), first.statistics().nodes()),
        List.of(second.toString(), second.statistics().nodes()));
  }
}
