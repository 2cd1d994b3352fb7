package org.pbamo.sat4j.internal.local;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.sat4j.internal.RandomRows;
import org.pbamo.sat4j.internal.mip.Restriction;

class WeightingLocalSearchTest {
  @Test
  void itProposesOnlySolutionsAndMostlyEndsOnTheOptimum() {
    int optima = 0;
    for (int seed = 0; seed < 200; seed++) {
      RandomRows problem = RandomRows.planted(new Random(seed), 12);
      WeightingLocalSearch search =
          new WeightingLocalSearch(problem.rows(), problem.cost(), Effort.UNWATCHED);
      long limit = problem.cost().total();
      for (int turn = 0; turn < 20; turn++) {
        Optional<int[]> found = search.run(limit, 20_000, Effort.UNWATCHED);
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

  /** Every single flip breaks a group, so only chains lead anywhere. */
  @Test
  void itMovesEachGroupToItsCheapestMember() {
    int groups = 50;
    int size = 5;
    List<Row> rows = new ArrayList<>();
    for (int group = 0; group < groups; group++) {
      int[] members = IntStream.rangeClosed(group * size + 1, (group + 1) * size).toArray();
      rows.add(Row.clause(members));
      rows.add(new Row(new Terms(members), 1));
    }
    int[] all = IntStream.rangeClosed(1, groups * size).toArray();
    Terms cost = new Terms(all, Arrays.stream(all).mapToLong(each -> 100 + each % size).toArray());
    WeightingLocalSearch search = new WeightingLocalSearch(rows, cost, Effort.UNWATCHED);
    search.moveTo(variable -> variable % size == size - 1);
    int[] best = search.run(cost.total(), 10_000_000, Effort.UNWATCHED).orElseThrow();
    assertEquals(100 * groups, new Restriction(best).valueOf(cost));
  }
}
