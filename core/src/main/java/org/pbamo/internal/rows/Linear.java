package org.pbamo.internal.rows;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;
import org.pbamo.model.Sum;

/**
 * A sum as a constant plus positive weights of any size, on literals of distinct variables in
 * rising order. Repeated variables are merged, and a negative weight negates its literal.
 */
public final class Linear {
  private static final BigInteger LONG_MAX = BigInteger.valueOf(Long.MAX_VALUE);

  private final int[] literals;
  private final BigInteger[] weights;
  private final BigInteger constant;
  private @Nullable BigInteger total;

  private Linear(int[] literals, BigInteger[] weights, BigInteger constant) {
    this.literals = literals;
    this.weights = weights;
    this.constant = constant;
  }

  public static Linear of(Sum sum) {
    int[] order = Indices.byFallingKey(sum.size(), term -> -Math.abs(sum.literal(term)));
    IntList literals = new IntList();
    List<BigInteger> weights = new ArrayList<>();
    BigInteger constant = sum.constant().toBigIntegerExact();
    int next = 0;
    while (next < order.length) {
      int variable = Math.abs(sum.literal(order[next]));
      BigInteger ifTrue = ZERO;
      BigInteger ifFalse = ZERO;
      for (; next < order.length && Math.abs(sum.literal(order[next])) == variable; next++) {
        if (sum.literal(order[next]) > 0) {
          ifTrue = ifTrue.add(sum.exactWeight(order[next]));
        } else {
          ifFalse = ifFalse.add(sum.exactWeight(order[next]));
        }
      }
      constant = constant.add(ifTrue.min(ifFalse));
      if (!ifTrue.equals(ifFalse)) {
        literals.add(variable * ifTrue.compareTo(ifFalse));
        weights.add(ifTrue.subtract(ifFalse).abs());
      }
    }
    return new Linear(literals.toArray(), weights.toArray(BigInteger[]::new), constant);
  }

  public static Linear of(Terms terms) {
    BigInteger[] weights = new BigInteger[terms.size()];
    Arrays.setAll(weights, term -> BigInteger.valueOf(terms.weight(term)));
    return new Linear(terms.literals(), weights, ZERO);
  }

  public int size() {
    return literals.length;
  }

  public int literal(int term) {
    return literals[term];
  }

  public BigInteger weight(int term) {
    return weights[term];
  }

  public BigInteger constant() {
    return constant;
  }

  /** The sum of the weights. */
  public BigInteger total() {
    if (total == null) {
      BigInteger sum = ZERO;
      for (BigInteger weight : weights) {
        sum = sum.add(weight);
      }
      total = sum;
    }
    return total;
  }

  /** The greatest common divisor of the weights, or 1 if there are none. */
  public BigInteger divisor() {
    BigInteger divisor = ZERO;
    for (int term = 0; term < size() && !divisor.equals(ONE); term++) {
      divisor = divisor.gcd(weights[term]);
    }
    return divisor.max(ONE);
  }

  /** Minus this sum. */
  public Linear negated() {
    return new Linear(Cnf.negated(literals), weights, constant.add(total()).negate());
  }

  /** The terms with their weights divided by the {@link #divisor}, and no constant. */
  public Linear reduced() {
    BigInteger divisor = divisor();
    return divisor.equals(ONE)
        ? new Linear(literals, weights, ZERO)
        : reweighted(weight -> weight.divide(divisor));
  }

  /** The terms with changed weights, less those that become 0, and no constant. */
  public Linear reweighted(UnaryOperator<BigInteger> change) {
    IntList kept = new IntList();
    List<BigInteger> changed = new ArrayList<>();
    for (int term = 0; term < size(); term++) {
      BigInteger weight = change.apply(weights[term]);
      if (weight.signum() > 0) {
        kept.add(literals[term]);
        changed.add(weight);
      }
    }
    return new Linear(kept.toArray(), changed.toArray(BigInteger[]::new), ZERO);
  }

  /** The terms without the constant, if they fit {@code long}s. */
  public Optional<Terms> toTerms() {
    if (total().compareTo(LONG_MAX) >= 0) {
      return Optional.empty();
    }
    long[] small = new long[size()];
    Arrays.setAll(small, term -> weights[term].longValueExact());
    return Optional.of(new Terms(literals, small));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Linear that
        && Arrays.equals(literals, that.literals)
        && Arrays.equals(weights, that.weights)
        && constant.equals(that.constant);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(literals) + Arrays.hashCode(weights);
  }

  /** The terms without the constant. */
  public Sum toSum() {
    Sum.Builder sum = Sum.builder();
    for (int term = 0; term < size(); term++) {
      sum.add(weights[term], literals[term]);
    }
    return sum.build();
  }
}
