package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Sum;

/** Integer variables in searches, against every combination of their values. */
class IntegersTest {
  private static final int SIZE = 7;

  @Test
  void modelsComeOnceEachAndByRisingValue() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      PbAmo pb = PbAmo.on(org.sat4j.minisat.SolverFactory.newDefault());
      IntegerVariable x = pb.newInteger(-3, SIZE - 4);
      IntegerVariable y = pb.newIntegerOf(LongStream.range(0, SIZE).map(k -> k * k).toArray());
      long[] weights = random.longs(4, -6, 7).toArray();
      long bound = random.nextInt(-10, 30);
      pb.add(Sum.builder().add(weights[0], x).add(weights[1], y).build().atMost(bound));
      List<Long> expected = new ArrayList<>();
      for (long first = -3; first <= SIZE - 4; first++) {
        for (long root = 0; root < SIZE; root++) {
          if (weights[0] * first + weights[1] * root * root <= bound) {
            expected.add(weights[2] * first + weights[3] * root * root);
          }
        }
      }
      List<Long> found = new ArrayList<>();
      int[] literals =
          IntStream.concat(Arrays.stream(x.literals()), Arrays.stream(y.literals())).toArray();
      try (Models all =
          pb.models(Sum.builder().add(weights[2], x).add(weights[3], y).build(), literals)) {
        for (Result next = all.next(); next.hasModel(); next = all.next()) {
          found.add(weights[2] * x.valueIn(next.model()) + weights[3] * y.valueIn(next.model()));
          assertEquals(next.value(), found.get(found.size() - 1));
        }
      }
      assertEquals(expected.stream().sorted().toList(), found, "seed " + seed);
    }
  }

  @Test
  void aModelKeepsItsValueWhenMoreLiteralsAreMade() {
    PbAmo pb = PbAmo.on(org.sat4j.minisat.SolverFactory.newDefault());
    IntegerVariable x = pb.newInteger(0, IntegerVariable.MAX_SIZE - 1);
    Model model = pb.solve(x.literalEqualTo(123_456)).model();
    assertEquals(
        Status.UNSATISFIABLE, pb.solve(x.literalEqualTo(123_456), x.literalAtMost(500)).status());
    x.literalAtLeast(900_000);
    assertEquals(123_456, x.valueIn(model));
  }
}
