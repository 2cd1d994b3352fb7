package org.pbamo.internal.rows;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.Lits;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/**
 * Simplifies comparisons that only count literals of distinct variables. They fill most large
 * inputs, and need none of the arithmetic of {@link Inequalities}.
 */
final class Cardinalities {
  private Cardinalities() {}

  /** The rows of such a comparison, or null for any other. */
  static @Nullable List<Inequality> of(Sum sum, Relation relation, BigInteger bound) {
    if (bound.bitLength() > Integer.SIZE) {
      return null;
    }
    int[] literals = new int[sum.size()];
    long count = bound.longValue();
    for (int term = 0; term < literals.length; term++) {
      BigInteger weight = sum.exactWeight(term);
      if (weight.bitLength() > 1 || Math.abs(weight.intValue()) != 1) {
        return null;
      }
      // −x is ¬x − 1.
      literals[term] = weight.intValue() * sum.literal(term);
      count += weight.intValue() < 0 ? 1 : 0;
    }
    int[] sorted = byRisingVariable(literals);
    if (sorted == null) {
      return null;
    }
    return switch (relation) {
      case AT_MOST -> atMost(sorted, count);
      case LESS_THAN -> atMost(sorted, count - 1);
      case AT_LEAST -> atLeast(sorted, count);
      case GREATER_THAN -> atLeast(sorted, count + 1);
      case EQUAL_TO -> {
        List<Inequality> both = new ArrayList<>(atMost(sorted, count));
        both.addAll(atLeast(sorted, count));
        yield both;
      }
      case NOT_EQUAL_TO -> null;
    };
  }

  private static List<Inequality> atLeast(int[] literals, long least) {
    return atMost(Cnf.negated(literals), literals.length - least);
  }

  private static List<Inequality> atMost(int[] literals, long most) {
    if (most >= literals.length) {
      return List.of();
    }
    return List.of(most < 0 ? Row.CONTRADICTION : new Row(new Terms(literals), most));
  }

  /** Sorts them in place. Null if a variable occurs twice. */
  private static int @Nullable [] byRisingVariable(int[] literals) {
    for (int at = 0; at < literals.length; at++) {
      literals[at] = Lits.code(literals[at]);
    }
    Arrays.sort(literals);
    int previous = 0;
    for (int at = 0; at < literals.length; at++) {
      if (literals[at] >> 1 == previous) {
        return null;
      }
      previous = literals[at] >> 1;
      literals[at] = Lits.literal(literals[at]);
    }
    return literals;
  }
}
