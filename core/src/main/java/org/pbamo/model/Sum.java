package org.pbamo.model;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable weighted sum of DIMACS literals. Weights may have any sign, and a variable may occur
 * any number of times with either sign.
 *
 * <p>Nothing wraps: a method that returns a {@code long} throws {@link ArithmeticException} if the
 * result is none, and has an {@code exact} twin that returns a {@link BigInteger}.
 */
public final class Sum {
  /** The highest variable that a literal may name. */
  public static final int MAX_VARIABLE = 1_000_000_000;

  private final int[] literals;
  private final long[] weights;

  /** Null, or non-null at just those terms whose weight is no {@code long}. */
  private final @Nullable BigInteger @Nullable [] hugeWeights;

  private Sum(int[] literals, long[] weights, @Nullable BigInteger @Nullable [] hugeWeights) {
    this.literals = literals;
    this.weights = weights;
    this.hugeWeights = hugeWeights;
  }

  /** The sum of {@code weights[i]} times {@code literals[i]}. */
  public static Sum of(long[] weights, int[] literals) {
    if (weights.length != literals.length) {
      throw new IllegalArgumentException(
          "Sum.of got " + weights.length + " weights for " + literals.length + " literals");
    }
    int[] copy = literals.clone();
    for (int literal : copy) {
      Literals.checked(literal);
    }
    return new Sum(copy, weights.clone(), null);
  }

  /** The number of true literals among these. */
  public static Sum count(int... literals) {
    long[] ones = new long[literals.length];
    Arrays.fill(ones, 1);
    return of(ones, literals);
  }

  /** Starts an empty sum. */
  public static Builder builder() {
    return new Builder();
  }

  /** The number of terms, as they were given. */
  public int size() {
    return literals.length;
  }

  /** The literal of a term, counting from 0. */
  public int literal(int term) {
    return literals[term];
  }

  /** The weight of a term, counting from 0. */
  public long weight(int term) {
    return hugeWeights == null ? weights[term] : exactWeight(term).longValueExact();
  }

  /** The weight of a term, at any size. */
  public BigInteger exactWeight(int term) {
    BigInteger huge = hugeWeights == null ? null : hugeWeights[term];
    return huge != null ? huge : BigInteger.valueOf(weights[term]);
  }

  /** The terms of this sum, followed by the other's. */
  public Sum plus(Sum other) {
    return builder().add(this).add(other).build();
  }

  /** This sum with every weight multiplied; {@code times(-1)} negates it. */
  public Sum times(long factor) {
    Builder product = builder();
    for (int term = 0; term < size(); term++) {
      product.add(exactWeight(term).multiply(BigInteger.valueOf(factor)), literals[term]);
    }
    return product.build();
  }

  /** The value under a model that tells which variables are true, such as {@code solver::model}. */
  public long valueIn(IntPredicate model) {
    return exactValueIn(model).longValueExact();
  }

  /** As {@link #valueIn}, at any size. */
  public BigInteger exactValueIn(IntPredicate model) {
    BigInteger large = BigInteger.ZERO;
    long small = 0;
    for (int term = 0; term < size(); term++) {
      if (Literals.isTrue(literals[term], model)) {
        // Fewer than 2^31 weights of 32 bits cannot overflow a long.
        if (hugeWeights == null && weights[term] == (int) weights[term]) {
          small += weights[term];
        } else {
          large = large.add(exactWeight(term));
        }
      }
    }
    return large.add(BigInteger.valueOf(small));
  }

  /** The constraint {@code this < bound}. */
  public Constraint lessThan(long bound) {
    return compared(Relation.LESS_THAN, bound);
  }

  /** The constraint {@code this ≤ bound}. */
  public Constraint atMost(long bound) {
    return compared(Relation.AT_MOST, bound);
  }

  /** The constraint {@code this = value}. */
  public Constraint equalTo(long value) {
    return compared(Relation.EQUAL_TO, value);
  }

  /** The constraint {@code this ≥ bound}. */
  public Constraint atLeast(long bound) {
    return compared(Relation.AT_LEAST, bound);
  }

  /** The constraint {@code this > bound}. */
  public Constraint greaterThan(long bound) {
    return compared(Relation.GREATER_THAN, bound);
  }

  /** The constraint {@code this ≠ value}. */
  public Constraint notEqualTo(long value) {
    return compared(Relation.NOT_EQUAL_TO, value);
  }

  private Constraint compared(Relation relation, long bound) {
    return Constraint.of(this, relation, BigInteger.valueOf(bound));
  }

  /** Sums are equal if they have the same terms in the same order. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sum that
        && Arrays.equals(literals, that.literals)
        && Arrays.equals(weights, that.weights)
        && Arrays.equals(hugeWeights, that.hugeWeights);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(literals) + Arrays.hashCode(weights);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ").setEmptyValue("0");
    for (int term = 0; term < size(); term++) {
      BigInteger weight = exactWeight(term);
      text.add((weight.signum() < 0 ? "" : "+") + weight).add(Literals.text(literals[term]));
    }
    return text.toString();
  }

  /** Collects the terms of a sum. */
  public static final class Builder {
    private int[] literals = new int[4];
    private long[] weights = new long[4];
    private @Nullable BigInteger @Nullable [] hugeWeights;
    private int size;

    private Builder() {}

    /** Adds {@code weight} times {@code literal}. */
    public Builder add(long weight, int literal) {
      if (size == literals.length) {
        literals = Arrays.copyOf(literals, 2 * size);
        weights = Arrays.copyOf(weights, 2 * size);
      }
      literals[size] = Literals.checked(literal);
      weights[size++] = weight;
      return this;
    }

    /** Adds a term whose weight may be of any size. */
    public Builder add(BigInteger weight, int literal) {
      if (weight.bitLength() < Long.SIZE) {
        return add(weight.longValue(), literal);
      }
      add(0, literal);
      if (hugeWeights == null) {
        hugeWeights = new BigInteger[literals.length];
      } else if (hugeWeights.length < size) {
        hugeWeights = Arrays.copyOf(hugeWeights, literals.length);
      }
      hugeWeights[size - 1] = weight;
      return this;
    }

    /**
     * Adds {@code weight} times an integer variable, as the terms of its {@link
     * IntegerVariable#toSum sum}.
     */
    public Builder add(long weight, IntegerVariable variable) {
      return add(variable.toSum().times(weight));
    }

    /** Adds every term of a sum. */
    public Builder add(Sum sum) {
      for (int term = 0; term < sum.size(); term++) {
        add(sum.exactWeight(term), sum.literal(term));
      }
      return this;
    }

    /** The sum of the terms so far. The builder stays usable. */
    public Sum build() {
      return new Sum(
          Arrays.copyOf(literals, size),
          Arrays.copyOf(weights, size),
          hugeWeights == null ? null : Arrays.copyOf(hugeWeights, size));
    }
  }
}
