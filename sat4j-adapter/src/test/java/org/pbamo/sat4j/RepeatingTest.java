package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.fixtures.Instances;
import org.pbamo.model.Problem;

/** A stopped search is repeated by its seed and its work. */
class RepeatingTest {
  private static final Problem HARD = Instances.knapsack(40, 10, 1);

  private static List<Object> course(Result result) {
    Statistics counts = result.statistics();
    return List.of(
        result.toString(),
        result.hasModel() ? result.model() : "",
        counts.work(),
        counts.conflicts(),
        counts.nodes());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void theWorkOfASearchThatTimeHasStoppedRepeatsIt(int kind) {
    for (int millis : new int[] {3, 40, 250}) {
      SearchOptions options = SearchOptions.defaults().withSeed(millis);
      Result timed = Entry.of(kind).solve(HARD, options.withTimeLimit(Duration.ofMillis(millis)));
      assertEquals(
          course(timed),
          course(Entry.of(kind).solve(HARD, options.withWorkLimit(timed.statistics().work()))));
    }
  }

  @Test
  void anotherSeedTakesAnotherCourse() {
    SearchOptions options = SearchOptions.defaults().withWorkLimit(60_000_000);
    assertNotEquals(
        course(PbAmo.create().solve(HARD, options)),
        course(PbAmo.create().solve(HARD, options.withSeed(1))));
  }
}
