package org.pbamo.internal.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.pbamo.fixtures.Cases;
import org.pbamo.internal.RandomRows;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.rows.Folding;

/** A tree whose root is also solved by PDHG, against brute force. */
class PdhgRootTest {
  private static final int VARIABLES = 13;

  @Test
  void itsEarlyBoundNeverPassesTheOptimum() {
    int early = 0;
    for (int seed = 0; seed < Cases.count(400); seed++) {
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
      IntegerProgram program = new IntegerProgram(Cuts.Policy.CHEAP, Folding.NONE);
      BranchAndCut tree = begun(program, problem, assumed);
      long limit = problem.cost().total();
      SubMipTest.Best best = new SubMipTest.Best(problem, limit);
      while (tree.lowerBound() <= best.limit) {
        long before = tree.lowerBound();
        assertTrue(before <= optimum, "seed " + seed);
        double simplexBefore = program.relaxation.cost();
        boolean hadPoint = tree.rootSolution().isPresent();
        tree.step(best);
        boolean wasPdhgStep =
            !hadPoint
                && tree.rootSolution().isPresent()
                && program.relaxation.cost() == simplexBefore;
        early += wasPdhgStep && tree.lowerBound() > before ? 1 : 0;
      }
      assertEquals(optimum, best.limit < limit ? best.limit + 1 : Long.MAX_VALUE, "seed " + seed);
    }
    assertTrue(early > Cases.reach(50), "only " + early);
  }

  @Test
  void callsThatAreShorterThanAPdhgStepStillSolveTheRoot() {
    for (int seed = 0; seed < Cases.count(50); seed++) {
      RandomRows problem = RandomRows.planted(new Random(seed), VARIABLES);
      IntegerProgram program = new IntegerProgram(Cuts.Policy.CHEAP, Folding.NONE);
      BranchAndCut tree = begun(program, problem, new int[0]);
      AtomicInteger checkpoints = new AtomicInteger();
      program.setWorkLimit(
          work -> {
            if (checkpoints.incrementAndGet() % 20 == 0) {
              throw new WorkLimit.Stopped();
            }
          });
      SubMipTest.Best best = new SubMipTest.Best(problem, problem.cost().total());
      int calls = 0;
      while (!tree.isRootSolved() && tree.lowerBound() <= best.limit) {
        assertTrue(++calls < 1000, "seed " + seed);
        try {
          tree.step(best);
        } catch (WorkLimit.Stopped expected) {
          // The next call goes on.
        }
      }
    }
  }

  private static BranchAndCut begun(IntegerProgram program, RandomRows problem, int[] assumed) {
    BranchAndCut tree = new BranchAndCut(program, problem.cost());
    program.load(problem.rows());
    tree.begin(assumed);
    tree.enablePdhg();
    return tree;
  }
}
