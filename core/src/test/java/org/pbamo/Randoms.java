package org.pbamo;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/** Seeded sums, constraints and groups of every awkward kind. */
public final class Randoms {
  private static final long[] RANGES = {1, 3, 10, 100, 1_000_000, Long.MAX_VALUE / 12};

  private Randoms() {}

  public static int literal(Random random, int variables) {
    return (1 + random.nextInt(variables)) * (random.nextInt(4) == 0 ? -1 : 1);
  }

  /** Has negative and zero weights, and negated, repeated and complementary literals. */
  public static Sum sum(Random random, int variables) {
    long range = RANGES[random.nextInt(RANGES.length)];
    boolean signed = random.nextBoolean();
    Sum.Builder sum = Sum.builder();
    for (int terms = random.nextInt(12); terms > 0; terms--) {
      sum.add(random.nextLong(signed ? -range : 0, range + 1), literal(random, variables));
    }
    return sum.build();
  }

  /** At or next to a value that the sum can take. */
  public static long bound(Random random, Sum sum) {
    return sum.valueIn(Clauses.model(random.nextInt())) + random.nextInt(3) - 1;
  }

  public static Constraint constraint(Random random, int variables) {
    Sum sum = sum(random, variables);
    Relation relation = List.of(Relation.values()).get(random.nextInt(Relation.values().length));
    Constraint constraint = Constraint.of(sum, relation, BigInteger.valueOf(bound(random, sum)));
    while (random.nextInt(4) == 0) {
      constraint = constraint.onlyIf(literal(random, variables));
    }
    return constraint;
  }

  /** At-most-one and exactly-one rows, which may overlap. */
  public static List<Constraint> groups(Random random, int variables) {
    List<Constraint> groups = new ArrayList<>();
    for (int count = random.nextInt(4); count > 0; count--) {
      Sum members =
          Sum.count(
              random
                  .ints(1, variables + 1)
                  .distinct()
                  .limit(2 + random.nextInt(3))
                  .map(v -> random.nextInt(6) == 0 ? -v : v)
                  .toArray());
      groups.add(random.nextBoolean() ? members.atMost(1) : members.equalTo(1));
    }
    return groups;
  }
}
