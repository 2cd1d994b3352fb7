package org.pbamo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.fixtures.Cases;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/** The sums over one exactly-one group share the rungs of its ladder. */
class SharedLaddersTest {
  private static final int WIDTH = 5;
  private static final int VARIABLES = 12;

  /** The last group overlaps the second. */
  private static final int[] FIRST_MEMBERS = {1, 6, 8};

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void sumsThatSplitTheGroupsAlikeOrTheOtherWayKeepTheirModels(Encoding encoding) {
    for (int seed = 0; seed < Cases.count(25); seed++) {
      Random random = new Random(seed);
      Problem.Builder builder = Problem.builder();
      for (int first : FIRST_MEMBERS) {
        builder.add(Sum.count(members(first)).equalTo(1));
      }
      for (int count = 0; count < 4; count++) {
        Sum sum = steps(1, random).plus(steps(FIRST_MEMBERS[1 + random.nextInt(2)], random));
        builder.add(sum.atMost(random.nextInt(8)));
      }
      Problem problem = builder.build();
      Clauses clauses = new Clauses(VARIABLES);

      Encoder.on(clauses, EncodingOptions.defaults().withEncoding(encoding)).add(problem);

      for (int bits = 0; bits < 1 << VARIABLES; bits++) {
        if (Integer.bitCount(bits) <= FIRST_MEMBERS.length) {
          assertEquals(
              problem.isSolvedBy(Clauses.model(bits)),
              clauses.allows(Clauses.literals(bits, VARIABLES)),
              "seed " + seed);
        }
      }
    }
  }

  @Test
  void aSecondSumNeedsNoNewRungs() {
    Clauses clauses = new Clauses(VARIABLES);
    Encoder encoder = Encoder.on(clauses, EncodingOptions.defaults().withEncoding(Encoding.MDD));
    encoder.exactlyOne(members(1));
    encoder.exactlyOne(members(6));
    long[] rising = {0, 1, 2, 3, 4};
    Sum lead = Sum.of(rising, members(1)).plus(Sum.of(rising, members(6)).times(-1));

    encoder.add(lead.atMost(0));
    int first = clauses.newVariable() - VARIABLES - 1;
    encoder.add(lead.times(-1).atMost(0));

    // Each ladder has two rungs that are no members.
    int second = clauses.newVariable() - VARIABLES - first - 2;
    assertTrue(second <= first - 4, first + " variables, and then " + second);
  }

  private static int[] members(int first) {
    return IntStream.range(first, first + WIDTH).toArray();
  }

  /** Weights that rise or fall along a group, some of them equal. */
  private static Sum steps(int first, Random random) {
    long[] weights = random.longs(WIDTH, 0, 7).sorted().toArray();
    return Sum.of(weights, members(first)).times(random.nextBoolean() ? 1 : -1);
  }
}
