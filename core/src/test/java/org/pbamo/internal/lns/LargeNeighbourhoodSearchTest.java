package org.pbamo.internal.lns;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pbamo.internal.RandomRows;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

class LargeNeighbourhoodSearchTest {
  private static final int PAIRS = 300;

  /** More variables than one neighbourhood frees: each pair has a cheap and a dear member. */
  @Test
  void itWalksFromTheWorstSolutionToTheBestThroughSolutionsAlone() {
    List<Row> rows = new ArrayList<>();
    for (int pair = 0; pair < PAIRS; pair++) {
      rows.add(Row.clause(2 * pair + 1, 2 * pair + 2));
    }
    int[] cheap = IntStream.range(0, PAIRS).map(pair -> 2 * pair + 1).toArray();
    rows.add(new Row(new Terms(cheap), PAIRS - 7));
    int[] all = IntStream.rangeClosed(1, 2 * PAIRS).toArray();
    Terms cost =
        new Terms(
            all, Arrays.stream(all).mapToLong(variable -> variable % 2 == 1 ? 1 : 3).toArray());
    RandomRows problem = new RandomRows(all.length, rows, cost);
    LargeNeighbourhoodSearch search =
        new LargeNeighbourhoodSearch(rows, cost, Folding.NONE, 0, WorkLimit.UNWATCHED);
    IntPredicate best = literal -> literal % 2 == 0 == literal > 0;
    int steps = 0;
    for (int trial = 0; trial < 30; trial++) {
      long limit = problem.costOf(best) - 1;
      Optional<int[]> found =
          search.searchOne(new Guidance(best, null), limit, 10_000_000, WorkLimit.UNWATCHED);
      if (found.isPresent()) {
        best = Arrays.stream(found.get()).boxed().collect(Collectors.toSet())::contains;
        assertTrue(problem.holdIn(best) && problem.costOf(best) <= limit);
        steps++;
      }
    }
    assertEquals(PAIRS + 2 * 7, problem.costOf(best));
    assertTrue(steps > 1);
  }
}
