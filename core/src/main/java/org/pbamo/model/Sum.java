package org.pbamo.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable weighted sum of literals, plus a constant. Weights may have any sign and size, and
 * may be decimals, which are exact. A variable may occur any number of times with either sign.
 *
 * <p>Nothing wraps or is rounded: a method that returns a {@code long} throws {@link
 * ArithmeticException} if the result is none. Its {@code exact} twin takes any whole number, and
 * its {@code decimal} twin any number.
 */
public final class Sum {
  /** The highest variable that a literal may name. */
  public static final int MAX_VARIABLE = 1_000_000_000;

  private final int[] literals;
  private final long[] weights;

  /** Null, or non-null at just those terms whose weight is no {@code long}. */
  private final @Nullable BigDecimal @Nullable [] otherWeights;

  private final BigDecimal constant;
  private final List<IntegerVariable> integers;

  private Sum(
      int[] literals,
      long[] weights,
      @Nullable BigDecimal @Nullable [] otherWeights,
      BigDecimal constant,
      List<IntegerVariable> integers) {
    this.literals = literals;
    this.weights = weights;
    this.otherWeights = otherWeights;
    this.constant = constant;
    this.integers = integers;
  }

  /** The sum of {@code weights[i]} times {@code literals[i]}. */
  public static Sum of(long[] weights, int[] literals) {
    if (weights.length != literals.length) {
      throw new IllegalArgumentException(
          "Sum.of got "
              + weights.length
              + " weights for "
              + literals.length
              + " literals; give one weight for each literal");
    }
    int[] copy = literals.clone();
    for (int literal : copy) {
      Literals.checked(literal);
    }
    return new Sum(copy, weights.clone(), null, BigDecimal.ZERO, List.of());
  }

  /** The number of true literals among these. */
  public static Sum count(int... literals) {
    long[] ones = new long[literals.length];
    Arrays.fill(ones, 1);
    return of(ones, literals);
  }

  /** A sum without terms. */
  public static Sum ofConstant(long value) {
    return builder().addConstant(value).build();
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
    return otherWeights == null ? weights[term] : exactWeight(term).longValueExact();
  }

  /** The weight of a term, at any size. */
  public BigInteger exactWeight(int term) {
    return otherWeights == null
        ? BigInteger.valueOf(weights[term])
        : Exact.whole(decimalWeight(term), "decimalWeight");
  }

  /** The weight of a term, which need not be whole. */
  public BigDecimal decimalWeight(int term) {
    BigDecimal other = otherWeights == null ? null : otherWeights[term];
    return other != null ? other : BigDecimal.valueOf(weights[term]);
  }

  /** What it has beside its terms. */
  public BigDecimal constant() {
    return constant;
  }

  /** The most digits that a weight or the constant has after the point. */
  public int decimalPlaces() {
    int places = constant.scale();
    for (int term = 0; otherWeights != null && term < size(); term++) {
      places = Math.max(places, decimalWeight(term).scale());
    }
    return places;
  }

  /** The integer variables that were added to it. Their literals are among its terms. */
  public List<IntegerVariable> integers() {
    return integers;
  }

  /** The terms of this sum, followed by the other's. */
  public Sum plus(Sum other) {
    return builder().add(this).add(other).build();
  }

  /** This sum less another. */
  public Sum minus(Sum other) {
    return plus(other.times(-1));
  }

  /** This sum plus a number. */
  public Sum plusConstant(long value) {
    return builder().add(this).addConstant(value).build();
  }

  /** This sum multiplied; {@code times(-1)} negates it. */
  public Sum times(long factor) {
    return times(BigDecimal.valueOf(factor));
  }

  /** As {@link #times(long)}, for any number. */
  public Sum times(BigDecimal factor) {
    Builder product = builder().addConstant(constant.multiply(factor));
    for (int term = 0; term < size(); term++) {
      product.add(decimalWeight(term).multiply(factor), literals[term]);
    }
    product.integers.addAll(integers);
    return product.build();
  }

  /** The value under a model that tells which variables are true, such as {@code solver::model}. */
  public long valueIn(IntPredicate model) {
    return exactValueIn(model).longValueExact();
  }

  /** As {@link #valueIn}, at any size. */
  public BigInteger exactValueIn(IntPredicate model) {
    return Exact.whole(decimalValueIn(model), "decimalValueIn");
  }

  /** As {@link #valueIn}, for a value that need not be whole. */
  public BigDecimal decimalValueIn(IntPredicate model) {
    BigDecimal large = constant;
    long small = 0;
    for (int term = 0; term < size(); term++) {
      if (Literals.isTrue(literals[term], model)) {
        // Fewer than 2^31 weights of 32 bits cannot overflow a long.
        if (otherWeights == null && weights[term] == (int) weights[term]) {
          small += weights[term];
        } else {
          large = large.add(decimalWeight(term));
        }
      }
    }
    return Exact.shortest(large.add(BigDecimal.valueOf(small)));
  }

  /** The constraint {@code this < bound}. */
  public Constraint lessThan(long bound) {
    return compared(Relation.LESS_THAN, bound);
  }

  /** The constraint {@code this < other}. */
  public Constraint lessThan(Sum other) {
    return compared(Relation.LESS_THAN, other);
  }

  /** The constraint {@code this ≤ bound}. */
  public Constraint atMost(long bound) {
    return compared(Relation.AT_MOST, bound);
  }

  /** The constraint {@code this ≤ bound}, for the decimal that the bound prints as. */
  public Constraint atMost(double bound) {
    return Constraint.of(this, Relation.AT_MOST, Exact.of(bound));
  }

  /** The constraint {@code this ≤ other}. */
  public Constraint atMost(Sum other) {
    return compared(Relation.AT_MOST, other);
  }

  /** The constraint {@code this = value}. */
  public Constraint equalTo(long value) {
    return compared(Relation.EQUAL_TO, value);
  }

  /** The constraint {@code this = other}. */
  public Constraint equalTo(Sum other) {
    return compared(Relation.EQUAL_TO, other);
  }

  /** The constraint {@code this ≥ bound}. */
  public Constraint atLeast(long bound) {
    return compared(Relation.AT_LEAST, bound);
  }

  /** The constraint {@code this ≥ bound}, for the decimal that the bound prints as. */
  public Constraint atLeast(double bound) {
    return Constraint.of(this, Relation.AT_LEAST, Exact.of(bound));
  }

  /** The constraint {@code this ≥ other}. */
  public Constraint atLeast(Sum other) {
    return compared(Relation.AT_LEAST, other);
  }

  /** The constraint {@code this > bound}. */
  public Constraint greaterThan(long bound) {
    return compared(Relation.GREATER_THAN, bound);
  }

  /** The constraint {@code this > other}. */
  public Constraint greaterThan(Sum other) {
    return compared(Relation.GREATER_THAN, other);
  }

  /** The constraint {@code this ≠ value}. */
  public Constraint notEqualTo(long value) {
    return compared(Relation.NOT_EQUAL_TO, value);
  }

  /** The constraint {@code this ≠ other}. */
  public Constraint notEqualTo(Sum other) {
    return compared(Relation.NOT_EQUAL_TO, other);
  }

  private Constraint compared(Relation relation, long bound) {
    return Constraint.of(this, relation, BigInteger.valueOf(bound));
  }

  private Constraint compared(Relation relation, Sum other) {
    return Constraint.of(
        minus(other.with(BigDecimal.ZERO, other.integers)), relation, other.constant);
  }

  /** The same terms. */
  Sum with(BigDecimal newConstant, List<IntegerVariable> newIntegers) {
    return new Sum(literals, weights, otherWeights, newConstant, newIntegers);
  }

  /** Sums are equal if they have the same constant, and the same terms in the same order. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sum that
        && Arrays.equals(literals, that.literals)
        && Arrays.equals(weights, that.weights)
        && Arrays.equals(otherWeights, that.otherWeights)
        && constant.compareTo(that.constant) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(literals) + Arrays.hashCode(weights);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ").setEmptyValue("0");
    for (int term = 0; term < size(); term++) {
      text.add(Exact.signed(decimalWeight(term))).add(Literals.text(literals[term]));
    }
    return (constant.signum() == 0 ? text : text.add(Exact.signed(constant))).toString();
  }

  /** Collects the terms of a sum. */
  public static final class Builder {
    private int[] literals = new int[4];
    private long[] weights = new long[4];
    private @Nullable BigDecimal @Nullable [] otherWeights;
    private BigDecimal constant = BigDecimal.ZERO;
    private final List<IntegerVariable> integers = new ArrayList<>();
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
      return weight.bitLength() < Long.SIZE
          ? add(weight.longValue(), literal)
          : add(new BigDecimal(weight), literal);
    }

    /** Adds a term whose weight is the decimal that it prints as, so 0.1 is exactly a tenth. */
    public Builder add(double weight, int literal) {
      return add(Exact.of(weight), literal);
    }

    /** Adds a term whose weight is any number. */
    public Builder add(BigDecimal weight, int literal) {
      BigDecimal shortest = Exact.shortest(weight);
      if (shortest.scale() == 0 && shortest.unscaledValue().bitLength() < Long.SIZE) {
        return add(shortest.longValueExact(), literal);
      }
      add(0, literal);
      if (otherWeights == null) {
        otherWeights = new BigDecimal[literals.length];
      } else if (otherWeights.length < size) {
        otherWeights = Arrays.copyOf(otherWeights, literals.length);
      }
      otherWeights[size - 1] = shortest;
      return this;
    }

    /**
     * Adds {@code weight} times an integer variable, as the terms of its {@link
     * IntegerVariable#toSum sum}.
     */
    public Builder add(long weight, IntegerVariable variable) {
      return add(variable.toSum().times(weight));
    }

    /** Adds a decimal times an integer variable. */
    public Builder add(double weight, IntegerVariable variable) {
      return add(variable.toSum().times(Exact.of(weight)));
    }

    /** Adds every term of a sum, and its constant. */
    public Builder add(Sum sum) {
      for (int term = 0; term < sum.size(); term++) {
        if (sum.otherWeights == null) {
          add(sum.weights[term], sum.literal(term));
        } else {
          add(sum.decimalWeight(term), sum.literal(term));
        }
      }
      integers.addAll(sum.integers);
      return addConstant(sum.constant);
    }

    /** Adds a number. */
    public Builder addConstant(long value) {
      return addConstant(BigDecimal.valueOf(value));
    }

    /** Adds a number that need not be whole. */
    public Builder addConstant(BigDecimal value) {
      constant = Exact.shortest(constant.add(value));
      return this;
    }

    /** The sum of the terms so far. The builder stays usable. */
    public Sum build() {
      return new Sum(
          Arrays.copyOf(literals, size),
          Arrays.copyOf(weights, size),
          otherWeights == null ? null : Arrays.copyOf(otherWeights, size),
          constant,
          List.copyOf(integers));
    }
  }
}
