package org.pbamo.sat4j;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pbamo.fixtures.Instances;
import org.pbamo.model.Sum;

/**
 * One of three in each of nine groups: few enough to try them all, and enough for cuts and cores.
 */
final class ChoiceProblem {
  static final int GROUPS = 9;
  static final int VARIABLES = 3 * GROUPS;

  private final Random random;

  /** The assignments that are still allowed, each with a bit for each variable. */
  private int[] allowed = {0};

  /** The same, without the constraints that can be removed. */
  private int[] allowedForGood;

  private final Map<Object, IntPredicate> removable = new HashMap<>();

  ChoiceProblem(Random random) {
    this.random = random;
    for (int group = 0; group < GROUPS; group++) {
      int first = 1 << (3 * group);
      allowed =
          Arrays.stream(allowed)
              .flatMap(bits -> IntStream.of(bits | first, bits | (first << 1), bits | (first << 2)))
              .toArray();
    }
    allowedForGood = allowed;
  }

  static int bitsOf(IntPredicate model) {
    return IntStream.rangeClosed(1, VARIABLES)
        .filter(model)
        .map(variable -> 1 << (variable - 1))
        .sum();
  }

  static int[] literalsOf(int bits) {
    return IntStream.rangeClosed(1, VARIABLES)
        .map(v -> Instances.model(bits).test(v) ? v : -v)
        .toArray();
  }

  static long value(Sum sum, int bits) {
    long value = 0;
    for (int term = 0; term < sum.size(); term++) {
      int literal = sum.literal(term);
      value +=
          ((bits >> (Math.abs(literal) - 1)) & 1) == (literal > 0 ? 1 : 0) ? sum.weight(term) : 0;
    }
    return value;
  }

  IntStream models(int... assumptions) {
    int mustBeTrue = mask(Arrays.stream(assumptions));
    int mustBeFalse = mask(Arrays.stream(assumptions).map(literal -> -literal));
    return Arrays.stream(allowed)
        .filter(bits -> (bits & mustBeTrue) == mustBeTrue && (bits & mustBeFalse) == 0);
  }

  /** The bits of the positive literals among these. */
  private static int mask(IntStream literals) {
    return literals
        .filter(literal -> literal > 0)
        .map(literal -> 1 << (literal - 1))
        .reduce(0, (a, b) -> a | b);
  }

  int count() {
    return allowed.length;
  }

  void keep(IntPredicate bits) {
    allowed = Arrays.stream(allowed).filter(bits).toArray();
    allowedForGood =
        removable.isEmpty() ? allowed : Arrays.stream(allowedForGood).filter(bits).toArray();
  }

  /** Sets the constraint under a key, or removes it if it is null. */
  void replace(Object key, IntPredicate bits) {
    removable.compute(key, (same, old) -> bits);
    allowed =
        Arrays.stream(allowedForGood)
            .filter(removable.values().stream().reduce(any -> true, IntPredicate::and))
            .toArray();
  }

  Sum sum() {
    long heaviest = List.of(2L, 6L, 40L, 1000L).get(random.nextInt(4));
    return Sum.of(
        random.longs(VARIABLES, random.nextInt(4) == 0 ? -heaviest : 0, heaviest).toArray(),
        IntStream.rangeClosed(1, VARIABLES).toArray());
  }

  /** A value of the sum that about this share of the models are within. */
  long quantile(Sum sum, double share) {
    long[] sample =
        random
            .ints(allowed.length == 0 ? 0 : 50, 0, Math.max(1, allowed.length))
            .mapToLong(at -> value(sum, allowed[at]))
            .sorted()
            .toArray();
    return sample.length == 0 ? 0 : sample[(int) (share * 49)];
  }

  int[] literals(int count) {
    return IntStream.generate(
            () -> (1 + random.nextInt(VARIABLES)) * (random.nextInt(3) == 0 ? 1 : -1))
        .limit(count)
        .toArray();
  }
}
