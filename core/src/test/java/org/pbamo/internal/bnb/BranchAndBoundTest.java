package org.pbamo.internal.bnb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pbamo.fixtures.Cases;
import org.pbamo.internal.RandomRows;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** The tree without a relaxation against brute force, on problems that reach each of its bounds. */
class BranchAndBoundTest {
  private static final int DECISIONS = 8;
  private static final int DEFINITIONS = 6;

  @Test
  void weightedRows() {
    for (int seed = 0; seed < Cases.count(400); seed++) {
      assertSolves(RandomRows.planted(new Random(seed), 11), seed);
    }
  }

  @Test
  void packingsAndPartitions() {
    for (int seed = 0; seed < Cases.count(400); seed++) {
      Random random = new Random(seed);
      List<Row> rows = new ArrayList<>();
      for (int count = 3 + random.nextInt(16); count > 0; count--) {
        int[] group = random.ints(1, 13).distinct().limit(2 + random.nextInt(3)).toArray();
        rows.add(new Row(new Terms(group, weights(random, group.length, 1)), 1));
        if (seed % 2 == 0 && random.nextInt(3) == 0) {
          rows.add(Row.clause(group));
        }
      }
      int sign = seed % 4 == 0 ? 1 : -1;
      int[] paid = IntStream.rangeClosed(1, 12).map(variable -> sign * variable).toArray();

      assertSolves(new RandomRows(12, rows, new Terms(paid, weights(random, 12, 9))), seed);
    }
  }

  @Test
  void productsAndSoftClauses() {
    int eliminated = 0;
    for (int seed = 0; seed < Cases.count(400); seed++) {
      RandomRows problem = withDefinitions(new Random(seed));
      Posiform posiform = new Posiform(problem.rows(), problem.cost(), work -> {});
      eliminated += posiform.eliminatedLiterals(any -> true).length;

      assertSolves(problem, seed);
    }
    assertTrue(eliminated > Cases.count(400), eliminated + " variables were eliminated");
  }

  /**
   * Each further variable is true if two groups make the same choice, or if they do not. On some
   * seeds one group may make several choices, and then its products do not exclude each other.
   */
  @Test
  void productsThatExcludeEachOtherByGroups() {
    for (int seed = 0; seed < Cases.count(200); seed++) {
      Random random = new Random(seed);
      List<Row> rows = new ArrayList<>();
      for (int first = 1; first < 10; first += 3) {
        int[] group = {first, first + 1, first + 2};
        rows.add(Row.clause(group));
        if (seed % 3 > 0 || first > 1) {
          rows.add(new Row(new Terms(group), 1));
        }
      }
      for (int pair = 0; pair < 3; pair++) {
        int sign = random.nextBoolean() ? 1 : -1;
        for (int choice = 1; choice <= 3; choice++) {
          rows.add(
              Row.clause(10 + pair, -(3 * pair + choice), sign * ((pair + 1) % 3 * 3 + choice)));
        }
      }
      int[] paid =
          IntStream.rangeClosed(1, 12).map(v -> v < 10 && random.nextBoolean() ? -v : v).toArray();
      RandomRows problem = new RandomRows(12, rows, new Terms(paid, weights(random, 12, 9)));

      Posiform posiform = new Posiform(rows, problem.cost(), work -> {});

      assertTrue(seed % 3 == 0 || posiform.eliminatedLiterals(any -> true).length == 3);
      assertSolves(problem, seed);
    }
  }

  /** Each further variable is tied to earlier ones in one of the ways in which models do that. */
  private static RandomRows withDefinitions(Random random) {
    int variables = DECISIONS + DEFINITIONS;
    List<Row> rows = new ArrayList<>();
    for (int defined = DECISIONS + 1; defined <= variables; defined++) {
      int[] inputs =
          random
              .ints(1, random.nextInt(4) == 0 ? defined : DECISIONS + 1)
              .distinct()
              .limit(2)
              .map(variable -> random.nextBoolean() ? variable : -variable)
              .toArray();
      int a = inputs[0];
      int b = inputs[1];
      rows.addAll(
          switch (random.nextInt(6)) {
            case 0 -> List.of(Row.clause(defined, a, b));
            case 1 ->
                List.of(
                    Row.clause(defined, -a, -b), Row.clause(-defined, a), Row.clause(-defined, b));
            case 2 -> List.of(Row.clause(defined, -a), Row.clause(defined, -b));
            case 3 -> List.of(Row.clause(defined, -a, b), Row.clause(defined, a, -b));
            case 4 -> List.of(Row.clause(defined, a, b), Row.clause(-defined, -a, b));
            default ->
                Inequalities.simplified(
                    new Row(new Terms(new int[] {-defined, a, b}, new long[] {2, 1, 1}), 2));
          });
    }
    int[] paid =
        IntStream.rangeClosed(1, variables)
            .filter(variable -> variable > DECISIONS || random.nextBoolean())
            .map(
                variable ->
                    random.nextInt(variable > DECISIONS ? 6 : 2) == 0 ? -variable : variable)
            .toArray();
    return new RandomRows(variables, rows, new Terms(paid, weights(random, paid.length, 9)));
  }

  private static long[] weights(Random random, int count, long heaviest) {
    return random.longs(count, 1, heaviest + 1).toArray();
  }

  private static void assertSolves(RandomRows problem, int seed) {
    OptionalLong optimum = problem.solutions().mapToLong(problem::costOf).min();
    // On odd seeds, two instances take turns as threads might, and hand each other subtrees.
    Subtrees subtrees = new Subtrees(problem.rows(), problem.cost());
    List<BranchAndBound> trees =
        Stream.generate(() -> new BranchAndBound(subtrees, work -> {}))
            .limit(1 + seed % 2)
            .toList();
    Random random = new Random(seed);
    OptionalLong best = OptionalLong.empty();
    while (!subtrees.areClosed()) {
      BranchAndBound tree = trees.get(random.nextInt(trees.size()));
      long limit = best.orElse(problem.cost().total() + 1) - 1;
      int[] leaf = tree.findNode(limit) ? tree.visitNode(limit) : null;
      if (leaf != null) {
        IntPredicate model = RandomRows.model(leaf);
        assertTrue(problem.holdIn(model) && problem.costOf(model) <= limit, "seed " + seed);
        best = OptionalLong.of(problem.costOf(model));
      }
      if (trees.size() > 1 && random.nextInt(8) == 0) {
        tree.leave(limit);
      } else if (trees.size() > 1 && subtrees.waitingCount() < 2) {
        tree.split(random.nextBoolean());
      }
      assertTrue(tree.rootBound() <= optimum.orElse(Long.MAX_VALUE), "seed " + seed);
    }
    assertEquals(optimum, best, "seed " + seed);
  }
}
