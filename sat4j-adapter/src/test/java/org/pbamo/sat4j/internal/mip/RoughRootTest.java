package org.pbamo.sat4j.internal.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pbamo.sat4j.internal.RandomRows;

/** A tree whose root is also solved roughly, against brute force. */
class RoughRootTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);
  private static final int VARIABLES = 13;

  @Test
  void itsEarlyBoundNeverPassesTheOptimum() {
    int early = 0;
    for (int seed = 0; seed < 400 * SEEDS; seed++) {
      Random random = new Random(seed);
      RandomRows problem = RandomRows.planted(random, VARIABLES);
      int[] assumed = RandomRows.terms(random, VARIABLES, random.nextInt(3), 1).literals();
      long optimum =
          problem
              .solutions()
              .filter(model -> Arrays.stream(assumed).allMatch(model))
              .mapToLong(problem::costOf)
              .min()
              .orElse(Long.MAX_VALUE);
      IntegerProgram program = new IntegerProgram(Cuts.Policy.CHEAP);
      BranchAndCut tree = new BranchAndCut(program, problem.cost());
      program.load(problem.rows());
      tree.begin(assumed);
      tree.approximateRoot();
      long limit = problem.cost().total();
      SubproblemTest.Best best = new SubproblemTest.Best(problem, limit);
      while (tree.lowerBound() <= best.limit) {
        long before = tree.lowerBound();
        assertTrue(before <= optimum, "seed " + seed);
        double simplexBefore = program.relaxation.cost();
        boolean hadPoint = tree.rootSolution().isPresent();
        tree.step(best);
        boolean wasRough =
            !hadPoint
                && tree.rootSolution().isPresent()
                && program.relaxation.cost() == simplexBefore;
        early += wasRough && tree.lowerBound() > before ? 1 : 0;
      }
      assertEquals(optimum, best.limit < limit ? best.limit + 1 : Long.MAX_VALUE, "seed " + seed);
    }
    assertTrue(early > 50, "only " + early);
  }
}
