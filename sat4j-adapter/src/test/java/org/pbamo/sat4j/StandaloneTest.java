package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pbamo.fixtures.Cases;
import org.pbamo.fixtures.Instances;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/** {@link PbAmo#create()} against brute force. */
class StandaloneTest {
  @Test
  void wholeProblems() {
    for (int seed = 0; seed < Cases.count(500); seed++) {
      Problem problem = Instances.problem(new Random(seed), 9, seed % 5 == 0);

      Result result = PbAmo.create().solve(problem);

      Optional<BigInteger> found =
          result.hasModel() ? Optional.of(result.exactValue()) : Optional.empty();
      assertEquals(Instances.optimum(problem), found, "seed " + seed);
    }
  }

  @Test
  void aModelThatChangesBetweenCalls() {
    for (int seed = 0; seed < Cases.count(40); seed++) {
      Random random = new Random(seed);
      ChoiceProblem expected = new ChoiceProblem(random);
      PbAmo pb = PbAmo.create();
      for (int group = 0; group < ChoiceProblem.GROUPS; group++) {
        pb.exactlyOne(IntStream.range(0, 3).map(any -> pb.newVariable()).toArray());
      }
      Sum cost = expected.sum();
      RemovableConstraint trial = null;
      for (int step = 0; step < 8; step++) {
        Sum sum = expected.sum();
        long most = expected.quantile(sum, 0.4);
        if (random.nextBoolean()) {
          pb.add(sum.atMost(most));
          expected.keep(bits -> ChoiceProblem.value(sum, bits) <= most);
        } else {
          if (trial != null) {
            trial.remove();
          }
          trial = pb.addRemovable(sum.atMost(most));
          expected.replace("trial", bits -> ChoiceProblem.value(sum, bits) <= most);
        }
        int[] assumed = expected.literals(random.nextInt(3));

        Result result = pb.minimize(cost, SearchOptions.defaults().withAssumptions(assumed));

        assertEquals(
            expected.models(assumed).mapToLong(bits -> ChoiceProblem.value(cost, bits)).min(),
            result.hasModel() ? OptionalLong.of(result.value()) : OptionalLong.empty(),
            "seed " + seed);
        assertEquals(result.hasModel(), pb.solve(assumed).hasModel(), "seed " + seed);
      }
    }
  }

  @Test
  void aLongGroupThatIsLeftUnencodedStillHolds() {
    int[] members = IntStream.rangeClosed(1, 2000).toArray();
    Problem problem =
        Problem.builder()
            .add(Sum.count(members).atMost(1))
            .minimize(Sum.of(IntStream.of(members).mapToLong(member -> -member).toArray(), members))
            .build();

    Result result = PbAmo.create().solve(problem);

    assertEquals(-2000, result.value());
    assertTrue(problem.isSolvedBy(result.model()::isTrue));
  }
}
