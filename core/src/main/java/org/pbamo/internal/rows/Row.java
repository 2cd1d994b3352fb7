package org.pbamo.internal.rows;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.pbamo.internal.clauses.Cnf;

/** An inequality that fits {@code long}s. */
public record Row(Terms terms, long bound) implements Inequality {
  public static final Row CONTRADICTION = new Row(new Terms(new int[0]), -1);

  /** Whether this says "not all of the literals". */
  public boolean isClause() {
    return terms.isUnweighted() && bound == terms.size() - 1;
  }

  public boolean isAtMostOne() {
    return terms.isUnweighted() && bound == 1;
  }

  /** Whether this is written as it stands, relying on no group. */
  public boolean isPlain() {
    return terms.isUnweighted() && (bound <= 1 || isClause());
  }

  /** Whether it holds where these literals are true. */
  public boolean holdsIn(IntPredicate isTrue) {
    long value = 0;
    for (int term = 0; term < terms.size(); term++) {
      value += isTrue.test(terms.literal(term)) ? terms.weight(term) : 0;
    }
    return value <= bound;
  }

  /** The row that says that at least one of these literals, of distinct variables, is true. */
  public static Row clause(int... literals) {
    return new Row(new Terms(Cnf.negated(literals)), literals.length - 1L);
  }

  /** The variables that some rows or a cost mention. */
  public static BitSet variablesOf(List<Row> rows, Terms cost) {
    BitSet variables = new BitSet();
    cost.addVariablesTo(variables);
    for (Row row : rows) {
      row.terms.addVariablesTo(variables);
    }
    return variables;
  }

  public static long termCount(List<Row> rows) {
    long count = 0;
    for (Row row : rows) {
      count += row.terms.size();
    }
    return count;
  }

  @Override
  public Linear exactTerms() {
    return Linear.of(terms);
  }

  @Override
  public BigInteger exactBound() {
    return BigInteger.valueOf(bound);
  }
}
