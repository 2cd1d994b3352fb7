package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.fixtures.Cases;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/** Searches that are hard enough for a copy without symmetries to take over the proof. */
class SymmetryTest {
  private static final int VERTICES = 13;
  private static final int COLOURS = 3;
  private static final SearchOptions QUICK = SearchOptions.defaults().withFirstSlice(20_000);

  /** A dense graph to colour, where an edge costs its weight if its ends have the same colour. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Clashes(long[][] weights, int colourCount) {
    static Clashes random(int vertices, int colourCount, int seed) {
      Random random = new Random(seed);
      long[][] weights = new long[vertices][];
      for (int vertex = 0; vertex < vertices; vertex++) {
        weights[vertex] = random.longs(vertex, 1, 10).toArray();
      }
      return new Clashes(weights, colourCount);
    }

    int has(int vertex, int colour) {
      return 1 + colourCount * vertex + colour;
    }

    Problem problem() {
      Problem.Builder problem = Problem.builder();
      for (int vertex = 0; vertex < weights.length; vertex++) {
        problem.add(Sum.count(problem.newVariables(colourCount)).equalTo(1));
      }
      Sum.Builder cost = Sum.builder();
      for (int vertex = 0; vertex < weights.length; vertex++) {
        for (int other = 0; other < vertex; other++) {
          int clash = problem.newVariables(1)[0];
          cost.add(weights[vertex][other], clash);
          for (int colour = 0; colour < colourCount; colour++) {
            problem.add(Sum.count(-has(vertex, colour), -has(other, colour), clash).atLeast(1));
          }
        }
      }
      return problem.minimize(cost.build()).build();
    }

    /** By enumeration, with the colours of the first vertices given. */
    long optimum(int... given) {
      int[] colours = Arrays.copyOf(given, weights.length);
      return cheapest(colours, 0, given.length);
    }

    private long cheapest(int[] colours, int vertex, int given) {
      long least = vertex == weights.length ? 0 : Long.MAX_VALUE;
      for (int colour = 0; vertex < weights.length && colour < colourCount; colour++) {
        if (vertex >= given || colours[vertex] == colour) {
          colours[vertex] = colour;
          long cost = 0;
          for (int other = 0; other < vertex; other++) {
            cost += colours[other] == colour ? weights[vertex][other] : 0;
          }
          least = Math.min(least, cost + cheapest(colours, vertex + 1, given));
        }
      }
      return least;
    }
  }

  private static PbAmo holding(Problem problem) {
    PbAmo pb = PbAmo.create();
    pb.newVariables(problem.variableCount());
    pb.add(problem);
    return pb;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theOptimumIsRightAndItsTwinsAreKept(int threads) {
    for (int seed = 0; seed < Cases.count(5); seed++) {
      Clashes clashes = Clashes.random(VERTICES, COLOURS, seed);
      Problem problem = clashes.problem();
      PbAmo pb = holding(problem);
      SearchOptions options = QUICK.withThreadsWhateverTheCores(threads);

      Result first = pb.minimize(problem.objective(), options);
      Result twin = pb.minimize(problem.objective(), options.withAssumptions(clashes.has(0, 2)));

      long optimum = clashes.optimum(0);
      assertEquals(
          List.of(Status.OPTIMAL, optimum, optimum),
          List.of(first.status(), first.value(), twin.value()));
    }
  }

  @Test
  void theProofTakesLessWork() {
    Problem problem = Clashes.random(16, 5, 0).problem();

    long with = PbAmo.create().solve(problem).statistics().work();
    long without =
        PbAmo.create()
            .solve(problem, SearchOptions.defaults().without(Mechanism.SYMMETRY))
            .statistics()
            .work();

    assertTrue(2 * with < without, with + " against " + without);
  }

  @Test
  void aConstraintThatComesBetweenTwoCallsMayBreakTheSymmetry() {
    for (int seed = 0; seed < Cases.count(5); seed++) {
      Clashes clashes = Clashes.random(VERTICES, COLOURS, seed);
      Problem problem = clashes.problem();
      PbAmo pb = holding(problem);
      Result early = pb.minimize(problem.objective(), QUICK.withWorkLimit(10_000_000));
      assertEquals(Status.FEASIBLE, early.status());
      assertTrue(early.statistics().timeByStrategy().containsKey("symmetry"));

      pb.add(Sum.count(clashes.has(0, 2), clashes.has(1, 2)).atLeast(2));

      assertEquals(clashes.optimum(2, 2), pb.minimize(problem.objective(), QUICK).value());
    }
  }
}
