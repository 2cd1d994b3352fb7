package org.pbamo.model;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.pbamo.internal.integers.Domain;

/**
 * States new variables whose values follow from the others'. So they rule out no model, and add
 * none.
 */
final class Definitions {
  private Definitions() {}

  static int product(ModelBuilder model, int[] factors) {
    int product = newVariableAbove(model, highestIn(Sum.count(factors)));
    Arrays.stream(factors).forEach(factor -> model.addImplication(product, factor));
    model.addClause(
        IntStream.concat(IntStream.of(product), Arrays.stream(factors).map(factor -> -factor))
            .toArray());
    return product;
  }

  static int literalOf(ModelBuilder model, Constraint constraint) {
    int holds =
        newVariableAbove(
            model,
            Math.max(highestIn(constraint.sum()), highestIn(Sum.count(constraint.conditions()))));
    define(model, holds, constraint);
    return holds;
  }

  /** The greatest of some sums for the sign 1, and the least for −1. */
  static IntegerVariable extreme(ModelBuilder model, int sign, Sum[] sums) {
    if (sums.length == 0 || Arrays.stream(sums).anyMatch(sum -> sum.decimalPlaces() > 0)) {
      throw new IllegalArgumentException(
          "max, min and abs need at least one sum, and whole weights; scale decimals with times(10), times(100), ...");
    }
    BinaryOperator<BigInteger> pick = sign > 0 ? BigInteger::max : BigInteger::min;
    BigInteger least = Arrays.stream(sums).map(sum -> end(sum, -1)).reduce(pick).orElseThrow();
    BigInteger greatest = Arrays.stream(sums).map(sum -> end(sum, 1)).reduce(pick).orElseThrow();
    if (least.bitLength() >= Long.SIZE
        || greatest.bitLength() >= Long.SIZE
        || greatest.subtract(least).compareTo(BigInteger.valueOf(Domain.MAX_RANGE)) >= 0) {
      throw new IllegalArgumentException(
          "the result could be from "
              + least
              + " to "
              + greatest
              + ", which is too much for an integer variable; use a coarser unit");
    }
    int highest = Arrays.stream(sums).mapToInt(Definitions::highestIn).max().orElseThrow();
    int[] isReached =
        Arrays.stream(sums).mapToInt(sum -> newVariableAbove(model, highest)).toArray();
    IntegerVariable result = model.newInteger(least.longValueExact(), greatest.longValueExact());
    for (int at = 0; at < sums.length; at++) {
      Sum lead = result.toSum().minus(sums[at]).times(sign);
      model.addConstraint(lead.atLeast(0));
      define(model, isReached[at], lead.atMost(0));
    }
    model.addClause(isReached);
    return result;
  }

  private static void define(ModelBuilder model, int holds, Constraint constraint) {
    // Without its name, since a definition is never to blame for a conflict.
    Constraint kept =
        Constraint.of(constraint.sum(), constraint.relation(), constraint.bound()).onlyIf(holds);
    for (int condition : constraint.conditions()) {
      kept = kept.onlyIf(condition);
      model.addImplication(-holds, condition);
    }
    model.addConstraint(kept);
    model.addConstraint(
        Constraint.of(constraint.sum(), constraint.relation().negated(), constraint.bound())
            .onlyIf(-holds));
  }

  /** A caller who numbers variables by hand may not have declared these yet. */
  private static int newVariableAbove(ModelBuilder model, int highest) {
    int variable = model.newVariable();
    while (variable <= highest) {
      variable = model.newVariable();
    }
    return variable;
  }

  private static int highestIn(Sum sum) {
    return IntStream.range(0, sum.size()).map(term -> Math.abs(sum.literal(term))).max().orElse(0);
  }

  /** The greatest value that a sum's weights allow for the side 1, and the least for −1. */
  private static BigInteger end(Sum sum, int side) {
    Map<Integer, BigInteger> weights = new HashMap<>();
    for (int term = 0; term < sum.size(); term++) {
      BigInteger weight = sum.exactWeight(term);
      weights.merge(
          Math.abs(sum.literal(term)),
          sum.literal(term) > 0 ? weight : weight.negate(),
          BigInteger::add);
    }
    return sum.exactValueIn(
        variable -> weights.getOrDefault(variable, BigInteger.ZERO).signum() == side);
  }
}
