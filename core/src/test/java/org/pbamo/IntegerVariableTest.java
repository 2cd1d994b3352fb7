package org.pbamo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.pbamo.opb.Opb;

/** Integer variables against every combination of their values. */
class IntegerVariableTest {
  private static long[] values(Random random) {
    long min = random.nextInt(-4, 4);
    return random.nextBoolean()
        ? LongStream.rangeClosed(min, min + random.nextInt(5)).toArray()
        : random.longs(1 + random.nextInt(5), -12, 13).sorted().distinct().toArray();
  }

  private static IntegerVariable integer(Encoder encoder, long[] values) {
    return values[values.length - 1] - values[0] == values.length - 1
        ? encoder.newInteger(values[0], values[values.length - 1])
        : encoder.newIntegerOf(values);
  }

  private static int[] fixing(IntegerVariable integer, long value) {
    return new int[] {integer.literalAtLeast(value), integer.literalAtMost(value)};
  }

  @Test
  void everyLiteralFollowsFromTheValueInWhateverOrderItWasMade() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      Clauses clauses = new Clauses(0);
      long[] values = values(random);
      IntegerVariable integer = integer(Encoder.on(clauses), values);
      Map<Integer, LongPredicate> meanings = new HashMap<>();
      for (int count = 0; count < 8; count++) {
        long k = values[random.nextInt(values.length)] + random.nextInt(-1, 2);
        switch (random.nextInt(3)) {
          case 0 -> meanings.put(integer.literalAtMost(k), value -> value <= k);
          case 1 -> meanings.put(integer.literalAtLeast(k), value -> value >= k);
          default -> meanings.put(integer.literalEqualTo(k), value -> value == k);
        }
      }
      Sum sum = integer.toSum();
      for (long value : values) {
        int[] fixing = fixing(integer, value);
        int[] assigned = clauses.propagate(fixing);
        meanings.forEach(
            (literal, meaning) ->
                assertEquals(
                    meaning.test(value) ? 1 : -1,
                    assigned[Math.abs(literal)] * Integer.signum(literal)));
        assertEquals(value, integer.valueIn(variable -> assigned[variable] > 0));
        assertEquals(value, sum.valueIn(variable -> assigned[variable] > 0));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void aLinearConstraintHasExactlyItsModels(Encoding encoding) {
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      Clauses clauses = new Clauses(0);
      Encoder encoder = Encoder.on(clauses, EncodingOptions.defaults().withEncoding(encoding));
      long[][] values = {values(random), values(random), values(random)};
      long[] weights = random.longs(3, -5, 6).toArray();
      long[] table = random.longs(values[2].length, -9, 10).toArray();
      List<IntegerVariable> integers =
          Stream.of(values).map(each -> integer(encoder, each)).toList();
      Sum.Builder sum =
          Sum.builder().add(weights[0], integers.get(0)).add(weights[1], integers.get(1));
      for (int rank = 0; rank < table.length; rank++) {
        sum.add(table[rank], integers.get(2).literalEqualTo(values[2][rank]));
      }
      Relation relation = List.of(Relation.values()).get(seed % 6);
      long bound =
          weights[0] * values[0][values[0].length / 2] + weights[1] * values[1][0] + table[0];
      encoder.add(Constraint.of(sum.build(), relation, BigInteger.valueOf(bound)));

      for (long x : values[0]) {
        for (long y : values[1]) {
          for (int rank = 0; rank < table.length; rank++) {
            long total = weights[0] * x + weights[1] * y + table[rank];
            int[] assumed =
                Stream.of(
                        fixing(integers.get(0), x),
                        fixing(integers.get(1), y),
                        fixing(integers.get(2), values[2][rank]))
                    .flatMapToInt(Arrays::stream)
                    .toArray();
            boolean holds =
                Constraint.of(Sum.count(), relation, BigInteger.valueOf(bound - total))
                    .holdsIn(any -> false);
            assertEquals(holds, clauses.allows(assumed), "seed " + seed);
          }
        }
      }
    }
  }

  @Test
  void eachIsOneGroupAsATermAndByItsEqualities() {
    Encoder encoder = Encoder.on(new Clauses(0));
    IntegerVariable x = encoder.newInteger(3, 900);
    IntegerVariable y = encoder.newInteger(-300, 300);
    x.literals();
    y.literals();
    encoder.add(Sum.builder().add(2, x).add(-3, y).build().atMost(1000));
    for (int count : new int[] {5, 400}) {
      Sum.Builder costs = Sum.builder();
      IntStream.range(4, 4 + count).forEach(k -> costs.add(1 + k * k % 17, x.literalEqualTo(k)));
      encoder.add(costs.add(1, y).build().atMost(9));
    }
    assertEquals(List.of(2, 2, 2), encoder.choices().stream().map(Choice::groups).toList());
  }

  @Test
  void aProblemsIntegersAreGroupsTooAlsoFromAFileAndWithoutDetection() throws IOException {
    Problem.Builder builder = Problem.builder();
    IntegerVariable x = builder.newInteger(0, 400);
    IntegerVariable y = builder.newIntegerOf(7, 2, 30, 11, 2);
    Sum.Builder sum = Sum.builder().add(3, y);
    IntStream.rangeClosed(0, 400).forEach(k -> sum.add(1 + k * k % 31, x.literalEqualTo(k)));
    StringWriter file = new StringWriter();
    Opb.write(builder.add(sum.build().atMost(50)).build(), file);

    Encoder encoder =
        Encoder.on(new Clauses(1000), EncodingOptions.defaults().withDetection(false));
    encoder.add(
        Opb.read(
            new ByteArrayInputStream(file.toString().getBytes(StandardCharsets.UTF_8)),
            "integers.opb",
            warning -> {}));
    assertEquals(List.of(2), encoder.choices().stream().map(Choice::groups).toList());
  }

  @Test
  void aPrecedenceTakesAClauseForEachValueAndPropagatesBounds() {
    Clauses clauses = new Clauses(0);
    Encoder encoder = Encoder.on(clauses);
    IntegerVariable before = encoder.newInteger(0, 5000);
    IntegerVariable after = encoder.newInteger(0, 5000);
    before.literals();
    after.literals();
    Sum lag = Sum.builder().add(1, after).add(-1, before).build();
    int ladders = clauses.list.size();
    encoder.add(lag.atLeast(7));
    assertTrue(clauses.list.size() - ladders <= 5010, "" + clauses.list.size());
    int[] values = clauses.propagate(before.literalAtLeast(100));
    assertEquals(
        List.of(1, 0),
        List.of(values[after.literalAtLeast(107)], values[after.literalAtLeast(108)]));
  }

  @Test
  void literalsAreMadeOnceAndOnlyOnDemand() {
    Clauses clauses = new Clauses(0);
    IntegerVariable x = Encoder.on(clauses).newInteger(1, IntegerVariable.MAX_SIZE);
    assertEquals(-x.literalAtLeast(501), x.literalAtMost(500));
    assertEquals(x.literalEqualTo(500), x.literalEqualTo(500));
    assertEquals(4, clauses.list.size());
    assertEquals(4, clauses.newVariable());
  }

  @Test
  void theEndsOfTheLongsDoNotWrap() {
    Clauses clauses = new Clauses(0);
    IntegerVariable x = Encoder.on(clauses).newIntegerOf(Long.MAX_VALUE, Long.MIN_VALUE);
    assertEquals(Long.MAX_VALUE, x.toSum().valueIn(any -> true));
    assertEquals(Long.MIN_VALUE, x.toSum().valueIn(any -> false));
    assertFalse(clauses.allows(-x.literalAtLeast(Long.MIN_VALUE)));
    assertFalse(clauses.allows(-x.literalAtMost(Long.MAX_VALUE)));
    assertEquals(-x.literalEqualTo(Long.MIN_VALUE), x.literalEqualTo(Long.MAX_VALUE));
  }

  @Test
  void aLiteralThatABuiltProblemWouldLackIsRefused() {
    Problem.Builder builder = Problem.builder();
    IntegerVariable x = builder.newInteger(0, 9);
    int early = x.literalAtMost(3);
    Problem problem = builder.build();
    assertEquals(early, x.literalAtMost(3));
    assertThrows(IllegalStateException.class, () -> x.literalAtMost(5));
    assertThrows(IllegalStateException.class, () -> x.literalEqualTo(4));
    assertEquals(problem, builder.build());
    assertEquals(2, builder.newInteger(0, 9).literalAtLeast(5));
  }

  @Test
  void anEmptyOrHugeDomainIsRefused() {
    Problem.Builder builder = Problem.builder();
    assertThrows(IllegalArgumentException.class, () -> builder.newInteger(1, 0));
    assertThrows(IllegalArgumentException.class, builder::newIntegerOf);
    assertThrows(IllegalArgumentException.class, () -> builder.newInteger(0, 1L << 62));
    assertThrows(
        IllegalArgumentException.class, () -> builder.newInteger(Long.MIN_VALUE, Long.MAX_VALUE));
    long[] many = LongStream.rangeClosed(0, IntegerVariable.MAX_SIZE).toArray();
    assertThrows(IllegalArgumentException.class, () -> builder.newIntegerOf(many));
  }
}
