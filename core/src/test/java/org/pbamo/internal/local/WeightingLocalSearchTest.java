package org.pbamo.internal.local;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pbamo.internal.RandomRows;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.mip.PartialAssignment;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

class WeightingLocalSearchTest {
  @Test
  void itProposesOnlySolutionsAndMostlyEndsOnTheOptimum() {
    int optima = 0;
    for (int seed = 0; seed < 200; seed++) {
      RandomRows problem = RandomRows.planted(new Random(seed), 12);
      WeightingLocalSearch search =
          new WeightingLocalSearch(
              problem.rows(), problem.cost(), Folding.NONE, 0, WorkLimit.UNWATCHED);
      long limit = problem.cost().total();
      for (int turn = 0; turn < 20; turn++) {
        Optional<int[]> found = search.run(limit, 20_000, WorkLimit.UNWATCHED);
        if (found.isPresent()) {
          IntPredicate model = RandomRows.model(found.get());
          assertTrue(problem.holdIn(model) && problem.costOf(model) <= limit, "seed " + seed);
          limit = problem.costOf(model) - 1;
        }
      }
      long optimum = problem.solutions().mapToLong(problem::costOf).min().orElseThrow();
      optima += limit == optimum - 1 ? 1 : 0;
    }
    assertTrue(optima > 180, "only " + optima);
  }

  @Test
  void aSolutionThatItHadWhenItWasStoppedIsNotLost() {
    Terms cost = new Terms(new int[] {1, 2});
    WeightingLocalSearch search =
        new WeightingLocalSearch(List.of(), cost, Folding.NONE, 0, WorkLimit.UNWATCHED);
    WorkLimit stopping =
        work -> {
          throw new WorkLimit.Stopped();
        };
    assertThrows(WorkLimit.Stopped.class, () -> search.run(2, 1000, stopping));

    assertEquals(
        0, new PartialAssignment(search.run(2, 1000, stopping).orElseThrow()).valueOf(cost));
  }

  /** The least move between two permutations is four flips. Without chains, it stays at 2,042. */
  @Test
  void itFindsTheCheapestPermutation() {
    int size = 20;
    List<Row> rows = new ArrayList<>();
    for (int line = 0; line < size; line++) {
      int at = line;
      for (int[] group :
          List.of(
              IntStream.range(0, size).map(column -> at * size + column + 1).toArray(),
              IntStream.range(0, size).map(row -> row * size + at + 1).toArray())) {
        rows.add(Row.clause(group));
        rows.add(new Row(new Terms(group), 1));
      }
    }
    Random random = new Random(1);
    Terms cost =
        new Terms(
            IntStream.rangeClosed(1, size * size).toArray(),
            IntStream.range(0, size * size)
                .mapToLong(cell -> cell / size == cell % size ? 100 : 101 + random.nextInt(20))
                .toArray());
    WeightingLocalSearch search =
        new WeightingLocalSearch(rows, cost, Folding.NONE, 0, WorkLimit.UNWATCHED);
    search.moveTo(
        variable ->
            (variable > 0 && ((variable - 1) / size + 1) % size == (variable - 1) % size) ? 1 : 0);

    int[] best = search.run(cost.total(), 30_000_000, WorkLimit.UNWATCHED).orElseThrow();

    assertEquals(100L * size, new PartialAssignment(best).valueOf(cost));
  }
}
