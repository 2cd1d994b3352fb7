package org.pbamo.internal.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pbamo.fixtures.Cases;
import org.pbamo.internal.RandomRows;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** A tree and its subtree solvers on one thread, in a random order, against brute force. */
class NodeDispatcherTest {
  private static final int VARIABLES = 17;

  private final Queue<NodeBatch> waiting = new ArrayDeque<>();
  private SubtreeSolver subtreeSolver;
  private int subtreeNodes;

  /** Profits follow the weights, so that the tree has to be wide. */
  private static RandomRows knapsack(Random random) {
    int[] items = IntStream.rangeClosed(1, VARIABLES).toArray();
    long[] profits = random.longs(VARIABLES, 1, 30).toArray();
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < 6; row++) {
      Terms terms = new Terms(items, random.longs(VARIABLES, 1, 1000).toArray());
      Arrays.setAll(profits, item -> profits[item] + terms.weight(item));
      rows.add(new Row(terms, terms.total() / 2));
    }
    return new RandomRows(VARIABLES, rows, new Terms(Cnf.negated(items), profits));
  }

  @Test
  void noSolutionIsLostWhateverBecomesOfABatch() {
    for (int seed = 0; seed < Cases.count(20); seed++) {
      Random random = new Random(seed);
      RandomRows problem = knapsack(random);
      long optimum = problem.solutions().mapToLong(problem::costOf).min().orElseThrow();
      SubMipTest.Best best = new SubMipTest.Best(problem, problem.cost().total());
      SubMip tree =
          new SubMip(
              problem.rows(),
              List.of(),
              problem.cost(),
              Folding.NONE,
              new int[0],
              Cuts.Policy.BRIEF,
              WorkLimit.UNWATCHED);

      while (tree.lowerBound() <= best.limit) {
        assertTrue(tree.lowerBound() <= optimum, "seed " + seed);
        tree.exchangeBatches(waiting, 3, best);
        tree.step(best, WorkLimit.UNWATCHED);
        maybeSolveBatch(random);
      }

      assertEquals(optimum, best.limit + 1, "seed " + seed);
    }
    assertTrue(subtreeNodes > Cases.reach(500), "only " + subtreeNodes);
  }

  /** A tree is kept from search to search, while rows rule out one optimum after another. */
  @Test
  void aTreeThatHasDispatchedNodesServesLaterSearches() {
    for (int seed = 0; seed < Cases.count(4); seed++) {
      Random random = new Random(seed);
      RandomRows problem = knapsack(random);
      IntegerProgram program = new IntegerProgram(Cuts.Policy.BRIEF, Folding.NONE);
      BranchAndCut tree = new BranchAndCut(program, problem.cost());
      List<IntPredicate> ranked =
          problem.solutions().sorted(Comparator.comparingLong(problem::costOf)).limit(6).toList();
      for (IntPredicate next : ranked) {
        SubMipTest.Best best = search(tree, program, problem, new int[0], random);

        assertEquals(problem.costOf(next), best.limit + 1, "seed " + seed);
        problem
            .rows()
            .add(
                Row.clause(
                    IntStream.rangeClosed(1, VARIABLES).map(v -> next.test(v) ? -v : v).toArray()));
      }
    }
  }

  @Test
  void assumptionsThatOnlyASubtreeSolverHasUsedAreInTheCore() {
    int refuted = 0;
    for (int seed = 0; seed < Cases.count(12); seed++) {
      Random random = new Random(seed);
      RandomRows problem = knapsack(random);
      long optimum = problem.solutions().mapToLong(problem::costOf).min().orElseThrow();
      problem.rows().add(new Row(problem.cost(), optimum));
      int[] assumed = RandomRows.terms(random, VARIABLES, 2, 1).literals();
      IntegerProgram program = new IntegerProgram(Cuts.Policy.BRIEF, Folding.NONE);
      BranchAndCut tree = new BranchAndCut(program, problem.cost());

      search(tree, program, problem, assumed, random);

      for (int[] failed : tree.failedAssumptions().stream().toList()) {
        assertTrue(
            problem.solutions().noneMatch(model -> Arrays.stream(failed).allMatch(model)),
            "seed " + seed);
        refuted++;
      }
    }
    assertTrue(refuted > Cases.reach(3), "only " + refuted);
  }

  private SubMipTest.Best search(
      BranchAndCut tree, IntegerProgram program, RandomRows problem, int[] assumed, Random random) {
    SubMipTest.Best best = new SubMipTest.Best(problem, problem.cost().total());
    List<Row> known =
        Stream.concat(problem.rows().stream(), Arrays.stream(assumed).mapToObj(Row::clause))
            .toList();
    NodeDispatcher dispatcher = new NodeDispatcher(tree, program, problem.cost(), () -> known);
    program.load(problem.rows());
    tree.begin(assumed);
    while (tree.lowerBound() <= best.limit) {
      dispatcher.exchangeBatches(waiting, 3, best);
      tree.step(best);
      maybeSolveBatch(random);
    }
    return best;
  }

  private void maybeSolveBatch(Random random) {
    NodeBatch batch = random.nextBoolean() ? waiting.poll() : null;
    if (batch == null || random.nextInt(10) == 0) {
      return;
    }
    subtreeSolver =
        subtreeSolver != null && subtreeSolver.suits(batch)
            ? subtreeSolver
            : new SubtreeSolver(batch);
    WorkLimit stopping =
        work -> {
          if (random.nextInt(200) == 0) {
            throw new WorkLimit.Stopped();
          }
        };
    try {
      subtreeSolver.search(
          batch, literal -> false, () -> random.nextInt(30) > 0, () -> subtreeNodes++, stopping);
    } catch (WorkLimit.Stopped stopped) {
      batch.returnUnsearched();
    }
  }
}
