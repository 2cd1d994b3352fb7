package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.fixtures.Cases;
import org.pbamo.fixtures.Instances;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ISolver;

/** Searches on several threads give the answers of one, and leave no thread behind. */
@Timeout(60)
class ThreadsTest {
  private static final Problem HARD = Instances.knapsack(100, 15, 1);

  private static SearchOptions helped(int threads) {
    return SearchOptions.defaults()
        .withThreadsWhateverTheCores(threads)
        .withFirstSlice(1000)
        .withStopSignal(
            () -> {
              Helpers.letThemWork();
              return false;
            });
  }

  private static PbAmo fresh() {
    return PbAmo.on(SolverFactory.newResolution());
  }

  @AfterEach
  void noThreadIsLeft() {
    assertEquals(0, Helpers.running());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void problemsOfEveryGoalAgreeWithBruteForce(int threads) {
    for (int seed = 0; seed < Cases.count(300); seed++) {
      Problem problem = Instances.problem(new Random(seed), 12, seed % 8 == 0);

      Result result = fresh().solve(problem, helped(threads).withLastingBounds(seed % 2 == 0));

      assertEquals(
          Instances.optimum(problem),
          Optional.of(result).filter(Result::hasModel).map(Result::exactValue),
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void treesThatLendTheirNodesFindTheSameOptimum(int threads) {
    for (int seed = 0; seed < Cases.count(3); seed++) {
      Problem problem = Instances.knapsack(12, 4, seed);

      Result result =
          fresh()
              .solve(
                  problem,
                  SearchOptions.defaults()
                      .withThreadsWhateverTheCores(threads)
                      .withFirstSlice(100_000));

      assertEquals(
          List.of(Status.OPTIMAL, fresh().solve(problem).value()),
          List.of(result.status(), result.value()));
    }
  }

  /** The relaxation of an independent set is weak, so the depth-first tree takes the lead. */
  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void depthFirstTreesThatAreSharedFindTheSameOptimum(int threads) {
    for (int seed = 0; seed < Cases.count(10); seed++) {
      Random random = new Random(seed);
      Problem.Builder graph = Problem.builder();
      int[] vertices = graph.newVariables(110);
      for (int vertex : vertices) {
        for (int other = 1; other < vertex; other++) {
          if (random.nextInt(4) == 0) {
            graph.add(Sum.count(vertex, other).atMost(1));
          }
        }
      }
      Problem problem =
          graph.maximize(Sum.of(random.longs(vertices.length, 1, 100).toArray(), vertices)).build();

      Result result =
          PbAmo.create()
              .solve(
                  problem,
                  SearchOptions.defaults()
                      .withThreadsWhateverTheCores(threads)
                      .withFirstSlice(500_000));

      assertEquals(
          List.of(Status.OPTIMAL, PbAmo.create().solve(problem).value()),
          List.of(result.status(), result.value()));
    }
  }

  /**
   * Clauses that hold only for better models, or under assumptions, must not stay in the solver.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void sharedClausesLoseNoModel(int threads) {
    for (int seed = 0; seed < Cases.count(15); seed++) {
      Random random = new Random(seed);
      Problem problem = Instances.colouring(random, 14, 7).build();
      PbAmo pb = fresh();
      PbAmo alone = fresh();
      pb.add(problem);
      alone.add(problem);
      for (int call = 0; call < 4; call++) {
        int[] assumed = random.ints(call % 2 * 3L, 1, problem.variableCount() + 1).toArray();
        Sum cost = problem.objective().times(call < 2 ? 1 : -1);

        Result result =
            pb.minimize(cost, helped(threads).withSearch(Search.LINEAR).withAssumptions(assumed));

        assertEquals(
            alone.minimize(cost, SearchOptions.defaults().withAssumptions(assumed)).toString(),
            result.toString(),
            "seed " + seed);
      }
    }
  }

  @Test
  void constraintsThatHelpersCannotSeeHold() {
    for (int seed = 0; seed < Cases.count(10); seed++) {
      Problem problem = Instances.knapsack(5, 2, seed);
      Constraint hidden = problem.objective().atMost(fresh().solve(problem).value() - 500);
      List<Long> values = new ArrayList<>();
      for (int threads : new int[] {1, 3}) {
        ISolver solver = SolverFactory.newResolution();
        solver.newVar(problem.variableCount());
        PbAmo pb = PbAmo.on(solver);
        pb.add(problem);
        PbAmo.on(solver).add(hidden);
        values.add(pb.maximize(problem.objective(), helped(threads)).value());
      }

      assertEquals(values.get(0), values.get(1), "seed " + seed);
    }
  }

  @Test
  void theListenerHearsOfTheHelpersModelsOnTheCallingThread() {
    Set<Thread> callers = new HashSet<>();
    Cancellation cancellation = new Cancellation();

    Result result =
        fresh()
            .solve(
                HARD,
                helped(2)
                    // The tree could find so good a model that no helper ever beats it.
                    .without(Mechanism.BRANCHING)
                    .withCancellation(cancellation)
                    .withListener(
                        soFar -> {
                          callers.add(Thread.currentThread());
                          // While there are helpers, only they run these two.
                          if (Helpers.running() > 0
                              && Set.of("neighbourhoods", "local search")
                                  .contains(soFar.statistics().strategy())) {
                            cancellation.cancel();
                          }
                        }));

    assertEquals(Set.of(Thread.currentThread()), callers);
    assertTrue(HARD.isSolvedBy(result.model()) && cancellation.isCancelled());
  }

  @Test
  void anInterruptStopsAllAndStaysSet() {
    Result result =
        fresh()
            .solve(
                HARD,
                helped(4)
                    .withStopSignal(
                        () -> {
                          if (Helpers.running() == 3) {
                            Thread.currentThread().interrupt();
                          }
                          return false;
                        }));

    assertTrue(Thread.interrupted());
    assertNotEquals(Status.OPTIMAL, result.status());
  }

  @Test
  void aListenerThatThrowsEndsAllAndTheSolverStaysUsable() {
    PbAmo pb = fresh();
    SearchOptions throwing =
        helped(4)
            .withListener(
                soFar -> {
                  if (Helpers.running() > 0) {
                    throw new UnsupportedOperationException();
                  }
                });

    assertThrows(UnsupportedOperationException.class, () -> pb.solve(HARD, throwing));
    assertEquals(0, Helpers.running());
    assertTrue(pb.solve().hasModel());
  }

  @Test
  void oneThreadOrAnEasyCallStartsNone() {
    BooleanSupplier watch =
        () -> {
          assertEquals(0, Helpers.running());
          return false;
        };

    fresh().solve(Instances.knapsack(10, 3, 1), helped(1).withStopSignal(watch));
    fresh()
        .solve(
            Instances.knapsack(3, 1, 1),
            SearchOptions.defaults().withThreads(8).withStopSignal(watch));
  }

  @Test
  void fewerThanOneIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> SearchOptions.defaults().withThreads(0));
    assertThrows(IllegalArgumentException.class, () -> org.pbamo.sat4j.SolverFactory.newDefault(0));
  }
}
