package org.pbamo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.pbamo.cnf.CountingSink;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/** The groups that a whole problem gives away without stating them. */
class DetectionTest {
  private static final Sum SIX =
      Sum.of(new long[] {3, 4, 5, 6, 7, 8}, new int[] {1, 2, 3, 4, 5, 6});

  private static int groupsOfLastSum(Problem.Builder problem) {
    Encoder encoder = Encoder.on(new CountingSink(problem.build().variableCount()));
    encoder.add(problem.build());
    return encoder.choices().get(encoder.choices().size() - 1).groups();
  }

  private static Problem.Builder pairwise(Problem.Builder problem, int... literals) {
    for (int second = 0; second < literals.length; second++) {
      for (int first = 0; first < second; first++) {
        problem.clause(-literals[first], -literals[second]);
      }
    }
    return problem;
  }

  @Test
  void binaryClausesOverLiteralsOfEitherSignMakeGroups() {
    assertEquals(
        2,
        groupsOfLastSum(
            pairwise(pairwise(Problem.builder(), 1, -3, 5), -2, -4, -6).add(SIX.atMost(20))));
  }

  @Test
  void probingFollowsChainsOfImplications() {
    Problem.Builder problem =
        Problem.builder().clause(-1, 7).clause(-2, 8).clause(-3, 9).atMostOne(7, 8, 9);
    assertEquals(4, groupsOfLastSum(problem.add(SIX.atMost(15))));
  }

  @Test
  void weightsThatTogetherExceedABoundMakeAGroupThatIsEnforced() {
    Problem.Builder problem =
        Problem.builder()
            .add(Sum.of(new long[] {6, 7, 8, 1, 2}, new int[] {1, 2, 3, 7, 8}).atMost(11));
    assertEquals(4, groupsOfLastSum(problem.add(SIX.atMost(15))));
    Clauses clauses = new Clauses(8);
    Encoder.on(clauses).add(problem.build());
    assertFalse(clauses.allows(1, 2));
  }

  @Test
  void softAndConditionalConstraintsMakeNoGroup() {
    Problem.Builder problem =
        Problem.builder()
            .add(Sum.count(1, 2, 3).atMost(1).onlyIf(7))
            .addSoft(Sum.count(4, 5, 6).atMost(1), 9);
    assertEquals(6, groupsOfLastSum(problem.add(SIX.atMost(15))));
  }

  @Test
  void anExactlyOneGroupShedsItsLeastWeightHoweverItIsWritten() {
    Problem.Builder problem =
        Problem.builder().clause(1, 2, 3).clause(4, 5, 6).atMostOne(4, 5, 6).exactlyOne(7, 8, 9);
    Sum sum = Sum.of(new long[] {5, 6, 7, 5, 6, 7, 5, 6, 7}, IntStream.rangeClosed(1, 9).toArray());
    Clauses clauses = new Clauses(9);
    Encoder.on(clauses).add(pairwise(problem, 1, 2, 3).add(sum.atMost(15)).build());
    assertArrayEquals(new int[] {0, 1, -1, -1, 1, -1, -1, 1, -1, -1}, clauses.propagate());
  }

  @Test
  void aGroupOfTenThousandNeverBecomesPairs() {
    int size = 10_000;
    long[] weights =
        LongStream.rangeClosed(1, size + 2).map(i -> i <= size ? 100_000 + i : 3).toArray();
    CountingSink sink = new CountingSink(size + 2);
    Encoder encoder = Encoder.on(sink);
    encoder.add(
        Problem.builder()
            .add(Sum.of(weights, IntStream.rangeClosed(1, size + 2).toArray()).atMost(110_000))
            .build());
    assertEquals(3, encoder.choices().get(0).groups());
    assertTrue(sink.clauses() < 5L * size, sink.clauses() + " clauses");
  }

  @Test
  void theSameInputGivesTheSameClauses() {
    Random random = new Random(1);
    Problem.Builder problem = Problem.builder();
    for (int edge = 0; edge < 400; edge++) {
      problem.clause(-1 - random.nextInt(30), -31 - random.nextInt(30));
    }
    problem.add(
        Sum.of(random.longs(60, 1, 50).toArray(), IntStream.rangeClosed(1, 60).toArray())
            .atLeast(300));
    Clauses first = new Clauses(60);
    Clauses second = new Clauses(60);
    Encoder.on(first).add(problem.build());
    Encoder.on(second).add(problem.build());
    assertEquals(first.text(), second.text());
  }
}
