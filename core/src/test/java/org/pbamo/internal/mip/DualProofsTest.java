package org.pbamo.internal.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pbamo.fixtures.Cases;
import org.pbamo.internal.RandomRows;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** What one node teaches about others, against all the solutions. */
class DualProofsTest {
  private static final int VARIABLES = 14;

  /** Narrow ranges over all the variables, which the relaxation refutes before propagation does. */
  private static RandomRows marketSplit(Random random) {
    int[] items = IntStream.rangeClosed(1, VARIABLES).toArray();
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < 4; row++) {
      long[] weights = random.longs(VARIABLES, 1, 100).toArray();
      long bound = Arrays.stream(weights).sum() / 2 + 12;
      rows.add(new Row(new Terms(items, weights), bound));
      rows.add(new Row(new Terms(Cnf.negated(items), weights), bound));
    }
    return new RandomRows(
        VARIABLES, rows, new Terms(items, random.longs(VARIABLES, 1, 9).toArray()));
  }

  private static List<IntPredicate> solutionsWith(int[] literals, List<IntPredicate> solutions) {
    return solutions.stream().filter(model -> Arrays.stream(literals).allMatch(model)).toList();
  }

  @Test
  void proofsLoseNoSolutionAndPutTheirCausesInTheCore() {
    int refuted = 0;
    int fixed = 0;
    for (int seed = 0; seed < Cases.count(20); seed++) {
      Random random = new Random(seed);
      RandomRows problem = marketSplit(random);
      List<IntPredicate> solutions = problem.solutions().toList();
      IntegerProgram program = new IntegerProgram(Cuts.Policy.BRIEF, Folding.NONE);
      program.load(problem.rows());
      Propagator propagator = program.propagator;
      for (int node = 0; node < 200; node++) {
        int[] assumed = RandomRows.terms(random, VARIABLES, 8, 1).literals();
        program.acquire(this, problem.cost(), new BitSet());
        FinalConflictAnalysis analysis = new FinalConflictAnalysis(program);
        Arrays.stream(assumed).map(program.index::add).forEach(analysis::assume);
        Arrays.stream(assumed).map(program.index::add).forEach(propagator::assign);
        if (!program.relaxation.propagate(propagator)) {
          continue;
        }
        int byRows = propagator.trailSize();

        boolean consistent = program.dualProofs.propagate(analysis);

        List<IntPredicate> left = solutionsWith(analysis.core(), solutions);
        if (!consistent) {
          assertEquals(0, left.size(), "seed " + seed);
          refuted++;
          continue;
        }
        for (int position = byRows; position < propagator.trailSize(); position++) {
          int literal = program.index.literal(propagator.trailAt(position));
          assertTrue(
              solutionsWith(assumed, left).stream().allMatch(model -> model.test(literal)),
              "seed " + seed);
          fixed++;
        }
        long anyCost = problem.cost().total();
        program.dualProofs.learn(
            program.relaxation.dualBound(program.relaxation.solveAt(propagator, anyCost)));
      }
    }
    assertTrue(
        refuted > Cases.reach(100) && fixed > Cases.reach(100),
        refuted + " refuted, " + fixed + " fixed");
  }

  /** The proofs that one tree leaves serve the next, which has other assumptions. */
  @Test
  void treesThatShareThemFindTheOptimumOrAssumptionsThatFail() {
    int failures = 0;
    for (int seed = 0; seed < Cases.count(20); seed++) {
      Random random = new Random(seed);
      RandomRows problem = marketSplit(random);
      List<IntPredicate> solutions = problem.solutions().toList();
      IntegerProgram program = new IntegerProgram(Cuts.Policy.BRIEF, Folding.NONE);
      program.load(problem.rows());
      for (int call = 0; call < 10; call++) {
        int[] assumed = RandomRows.terms(random, VARIABLES, 4, 1).literals();
        SubMipTest.Best best = new SubMipTest.Best(problem, problem.cost().total());
        BranchAndCut tree = new BranchAndCut(program, problem.cost());
        tree.begin(assumed);
        while (tree.lowerBound() <= best.limit) {
          tree.step(best);
        }

        long optimum =
            solutionsWith(assumed, solutions).stream()
                .mapToLong(problem::costOf)
                .min()
                .orElse(problem.cost().total() + 1);
        assertEquals(optimum, best.limit + 1, "seed " + seed);
        for (int[] failed : tree.failedAssumptions().stream().toList()) {
          assertEquals(0, solutionsWith(failed, solutions).size(), "seed " + seed);
          failures++;
        }
      }
    }
    assertTrue(failures > Cases.reach(20), "only " + failures);
  }
}
