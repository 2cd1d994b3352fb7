package org.pbamo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.model.Sum;

/** What plain unit propagation finds on constraints in normal form. */
class PropagationTest {
  /** Positive weights on consecutive variables, in at-most-one groups. */
  private record Case(List<int[]> groups, Sum sum) {
    static Case random(Random random, boolean grouped) {
      List<int[]> groups = new ArrayList<>();
      int range = random.nextBoolean() ? 6 : 60;
      Sum.Builder sum = Sum.builder();
      int next = 1;
      for (int count = 2 + random.nextInt(grouped ? 4 : 7); count > 0; count--) {
        int[] group = IntStream.range(next, next + (grouped ? 1 + random.nextInt(4) : 1)).toArray();
        Arrays.stream(group).forEach(variable -> sum.add(1 + random.nextInt(range), variable));
        groups.add(group);
        next += group.length;
      }
      return new Case(groups, sum.build());
    }

    long max() {
      return groups.stream()
          .mapToLong(g -> Arrays.stream(g).mapToLong(v -> sum.weight(v - 1)).max().orElseThrow())
          .sum();
    }
  }

  static Stream<Arguments> strongEncodings() {
    return Stream.of(Encoding.values())
        .filter(e -> e != Encoding.AUTO && e != Encoding.GMTO)
        .flatMap(e -> Stream.of(Arguments.of(e, true), Arguments.of(e, false)));
  }

  @ParameterizedTest
  @MethodSource("strongEncodings")
  void propagationIsAsStrongAsThePaperProvesAlsoAfterTightening(
      Encoding encoding, boolean grouped) {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      Case shape = Case.random(random, grouped);
      long bound = random.nextLong(shape.max());
      Clauses fixed = new Clauses(shape.sum().size());
      encoder(fixed, shape, encoding).add(shape.sum().atMost(bound));
      assertStrength(fixed, shape, bound, encoding != Encoding.GGPW, random);

      Clauses moving = new Clauses(shape.sum().size());
      Bound tracked = encoder(moving, shape, encoding).bound(shape.sum());
      for (long k = bound; k >= 0; k -= 1 + random.nextLong(k / 2 + 1)) {
        tracked.atMost(k);
        assertStrength(moving, shape, k, encoding != Encoding.GGPW, random);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Encoding.class,
      names = {"MDD", "GSWC", "GGT", "GGT_BALANCED", "RGGT"})
  void aLadderPropagatesOnceTheCheapMembersAreRuledOut(Encoding encoding) {
    for (boolean ladders : new boolean[] {true, false}) {
      Clauses clauses = new Clauses(9);
      Encoder encoder =
          Encoder.on(
              clauses, EncodingOptions.defaults().withEncoding(encoding).withLadders(ladders));
      encoder.exactlyOne(1, 2, 3);
      encoder.exactlyOne(4, 5, 6);
      encoder.exactlyOne(7, 8, 9);
      encoder.add(
          Sum.of(new long[] {0, 5, 7, 0, 4, 6, 0, 2, 3}, IntStream.rangeClosed(1, 9).toArray())
              .atMost(11));
      assertEquals(ladders ? -1 : 0, clauses.propagate(-1, -4)[9]);
    }
  }

  private static Encoder encoder(Clauses clauses, Case shape, Encoding encoding) {
    Encoder encoder = Encoder.on(clauses, EncodingOptions.defaults().withEncoding(encoding));
    shape.groups().forEach(encoder::atMostOne);
    return encoder;
  }

  private static void assertStrength(
      Clauses clauses, Case shape, long bound, boolean arcConsistent, Random random) {
    for (int trial = 0; trial < 12; trial++) {
      List<int[]> open = new ArrayList<>();
      IntStream.Builder chosen = IntStream.builder();
      long used = 0;
      for (int[] group : shape.groups()) {
        if (random.nextBoolean()) {
          open.add(group);
        } else {
          int member = group[random.nextInt(group.length)];
          chosen.add(member);
          used += shape.sum().weight(member - 1);
        }
      }
      int[] values = clauses.propagate(chosen.build().toArray());
      String where = shape.sum() + " <= " + bound;
      assertEquals(used > bound, values == null, where);
      if (values != null && arcConsistent) {
        for (int variable : open.stream().flatMapToInt(Arrays::stream).toArray()) {
          assertEquals(
              used + shape.sum().weight(variable - 1) > bound ? -1 : 0, values[variable], where);
        }
      }
    }
  }
}
