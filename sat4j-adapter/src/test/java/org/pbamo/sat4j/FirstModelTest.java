package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

class FirstModelTest {
  /** To take everything is a model, but to save one item at a time leads into dead ends. */
  @Test
  void aSearchThatFindsNoCheapModelTurnsToADearOne() {
    Problem.Builder builder = Problem.builder();
    int[][][] items = new int[40][40][];
    Sum.Builder cost = Sum.builder();
    for (int layer = 0; layer < items.length; layer++) {
      for (int place = 0; place < 40; place++) {
        items[layer][place] = builder.newVariables(6);
        Arrays.stream(items[layer][place]).forEach(item -> cost.add(1, item));
        Sum taken = Sum.count(items[layer][place]);
        builder.add(layer == 0 ? taken.atLeast(3) : covering(taken, items[layer - 1], place));
      }
    }
    Problem problem = builder.minimize(cost.build()).build();

    Result result =
        PbAmo.create()
            .solve(
                problem,
                SearchOptions.defaults().withSearch(Search.LINEAR).withWorkLimit(150_000_000));

    assertTrue(result.hasModel() && problem.isSolvedBy(result.model()::isTrue));
  }

  /** It takes at least the mean of two places in the layer below. */
  private static Constraint covering(Sum taken, int[][] below, int place) {
    Sum two = Sum.count(below[place]).plus(Sum.count(below[(place + 7) % below.length]));
    return taken.times(2).minus(two).atLeast(0);
  }
}
