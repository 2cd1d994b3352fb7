package org.pbamo.internal.rows;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.Lits;

/**
 * Positive weights on literals of distinct variables, with a total below {@code Long.MAX_VALUE}.
 */
public final class Terms {
  private final int[] literals;

  /** Null if all are 1, as in the clauses that make up most inputs. */
  private final long @Nullable [] weights;

  private final long total;

  /** Keeps the arrays. */
  public Terms(int[] literals, long[] weights) {
    long sum = 0;
    for (long weight : weights) {
      sum = Math.addExact(sum, weight);
    }
    this.literals = literals;
    this.weights = sum == literals.length ? null : weights;
    total = sum;
  }

  /** Weight 1 for each literal. Keeps the array. */
  public Terms(int[] literals) {
    this.literals = literals;
    weights = null;
    total = literals.length;
  }

  public int size() {
    return literals.length;
  }

  public int literal(int term) {
    return literals[term];
  }

  public int[] literals() {
    return literals.clone();
  }

  public long weight(int term) {
    return weights == null ? 1 : weights[term];
  }

  public long total() {
    return total;
  }

  public boolean isUnweighted() {
    return weights == null;
  }

  /** Whether a term has the variable of this literal. */
  boolean mentions(int literal) {
    return Lits.contains(literals, literal) || Lits.contains(literals, -literal);
  }

  void addVariablesTo(BitSet variables) {
    for (int literal : literals) {
      variables.set(Math.abs(literal));
    }
  }

  /** Of unweighted terms: these and one more, on a new variable. */
  Terms with(int literal) {
    return new Terms(Lits.join(literals, new int[] {literal}));
  }

  /** Whether the other has the same terms in the same order. */
  public boolean sameAs(Terms other) {
    return Arrays.equals(literals, other.literals) && Arrays.equals(weights, other.weights);
  }

  /** The positions of the terms, heaviest first. */
  public int[] heaviestFirst() {
    if (isUnweighted()) {
      int[] order = new int[size()];
      Arrays.setAll(order, term -> term);
      return order;
    }
    return Indices.byFallingKey(size(), this::weight);
  }
}
