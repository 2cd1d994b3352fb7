package org.pbamo.internal.rows;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.Indices;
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
    if (relation == Relation.NOT_EQUAL_TO || bound.bitLength() > Integer.SIZE) {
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
    List<Inequality> rows = new ArrayList<>(2);
    if (relation != Relation.AT_LEAST && relation != Relation.GREATER_THAN) {
      addAtMost(sorted, relation == Relation.LESS_THAN ? count - 1 : count, rows);
    }
    if (relation != Relation.AT_MOST && relation != Relation.LESS_THAN) {
      long least = relation == Relation.GREATER_THAN ? count + 1 : count;
      addAtMost(Cnf.negated(sorted), sorted.length - least, rows);
    }
    return rows;
  }

  private static void addAtMost(int[] literals, long most, List<Inequality> rows) {
    if (most < literals.length) {
      rows.add(most < 0 ? Row.CONTRADICTION : new Row(new Terms(literals), most));
    }
  }

  /** Null if a variable occurs twice. */
  private static int @Nullable [] byRisingVariable(int[] literals) {
    int[] sorted = Indices.byFallingKey(literals.length, term -> -Math.abs(literals[term]));
    for (int place = 0; place < sorted.length; place++) {
      sorted[place] = literals[sorted[place]];
      if (place > 0 && Math.abs(sorted[place]) == Math.abs(sorted[place - 1])) {
        return null;
      }
    }
    return sorted;
  }
}
