package org.pbamo.internal.mip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pbamo.fixtures.Cases;
import org.pbamo.internal.RandomRows;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;

/** The tree on what some fixed literals leave, with its restarts, against brute force. */
class SubMipTest {

  static final class Best implements Incumbent {
    final RandomRows problem;
    long limit;

    Best(RandomRows problem, long limit) {
      this.problem = problem;
      this.limit = limit;
    }

    @Override
    public long costLimit() {
      return limit;
    }

    @Override
    public boolean isTrueInIncumbent(int literal) {
      return false;
    }

    @Override
    public Optional<int[]> propose(int[] literals) {
      IntPredicate model = RandomRows.model(literals);
      if (!problem.holdIn(model)) {
        return Optional.of(literals);
      }
      assertTrue(problem.costOf(model) <= limit);
      limit = problem.costOf(model) - 1;
      return Optional.empty();
    }
  }

  @ParameterizedTest
  @EnumSource(Cuts.Policy.class)
  void itFindsTheOptimumAndItsBoundNeverPassesIt(Cuts.Policy policy) {
    int restarts = 0;
    for (int seed = 0; seed < Cases.count(300); seed++) {
      Random random = new Random(seed);
      RandomRows problem = RandomRows.planted(random, 15);
      int[] fixed = RandomRows.terms(random, 15, random.nextInt(3), 1).literals();
      long optimum =
          problem
              .solutions()
              .filter(model -> Arrays.stream(fixed).allMatch(model))
              .mapToLong(problem::costOf)
              .min()
              .orElse(Long.MAX_VALUE);
      // A limit near the optimum is what lets the root fix variables.
      long limit = Math.min(problem.cost().total(), seed % 2 == 0 ? Long.MAX_VALUE : optimum);
      Best best = new Best(problem, limit);
      SubMip subproblem =
          new SubMip(
              problem.rows(),
              List.of(),
              problem.cost(),
              Folding.NONE,
              fixed,
              policy,
              WorkLimit.UNWATCHED);
      while (subproblem.lowerBound() <= best.limit) {
        assertTrue(subproblem.lowerBound() <= optimum, "seed " + seed);
        subproblem.step(best, WorkLimit.UNWATCHED);
      }
      assertEquals(optimum, best.limit < limit ? best.limit + 1 : Long.MAX_VALUE, "seed " + seed);
      restarts += subproblem.fixedCount() > fixed.length ? 1 : 0;
    }
    assertTrue(restarts > Cases.reach(10), "only " + restarts);
  }

  @Test
  void fixedLiteralsThatBreakACutLeaveNothingToSearch() {
    RandomRows problem = RandomRows.planted(new Random(1), 15);
    SubMip subproblem =
        new SubMip(
            List.of(),
            List.of(Row.clause(16, 17)),
            problem.cost(),
            Folding.NONE,
            new int[] {-16, -17},
            Cuts.Policy.THOROUGH,
            WorkLimit.UNWATCHED);
    subproblem.step(new Best(problem, problem.cost().total()), WorkLimit.UNWATCHED);
    assertEquals(Long.MAX_VALUE, subproblem.lowerBound());
  }

  @Test
  void theRowsThatAreLeftHaveTheSameSolutions() {
    for (int seed = 0; seed < Cases.count(300); seed++) {
      Random random = new Random(seed);
      RandomRows problem = RandomRows.planted(random, 9);
      int[] fixed = RandomRows.terms(random, 9, random.nextInt(6), 1).literals();
      RandomRows left =
          new RandomRows(
              9,
              new PartialAssignment(fixed)
                  .reducedRows(problem.rows(), Folding.NONE, WorkLimit.UNWATCHED),
              problem.cost());
      for (int bits = 0; bits < 1 << 9; bits++) {
        IntPredicate model = RandomRows.model(bits);
        if (Arrays.stream(fixed).allMatch(model)) {
          assertEquals(problem.holdIn(model), left.holdIn(model), "seed " + seed);
        }
      }
    }
  }
}
