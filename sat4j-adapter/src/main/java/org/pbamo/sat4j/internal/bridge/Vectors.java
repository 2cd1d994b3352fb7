package org.pbamo.sat4j.internal.bridge;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.pbamo.model.Sum;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.specs.IVec;
import org.sat4j.specs.IVecInt;

/**
 * Copies out of SAT4J's vectors, whose {@code toArray()} is their own array, spare room and all.
 */
public final class Vectors {
  private Vectors() {}

  public static int[] toArray(IVecInt vector) {
    int[] items = new int[vector.size()];
    vector.copyTo(items);
    return items;
  }

  /** Whether two of so many literals have the same variable. */
  public static boolean repeatsAVariable(int count, IntUnaryOperator literals) {
    int[] variables = new int[count];
    for (int at = 0; at < count; at++) {
      variables[at] = Math.abs(literals.applyAsInt(at));
    }
    Arrays.sort(variables);
    for (int at = 1; at < count; at++) {
      if (variables[at] == variables[at - 1]) {
        return true;
      }
    }
    return false;
  }

  public static Sum sum(ObjectiveFunction objective) {
    return sum(objective.getVars(), objective.getCoeffs());
  }

  /** Whether an objective has the terms of a sum, in their order. */
  public static boolean isSum(ObjectiveFunction objective, Sum sum) {
    IVecInt literals = objective.getVars();
    IVec<BigInteger> weights = objective.getCoeffs();
    boolean same = literals.size() == sum.size() && weights.size() == sum.size();
    for (int term = 0; same && term < sum.size(); term++) {
      same =
          literals.get(term) == sum.literal(term)
              && weights.get(term).equals(sum.exactWeight(term));
    }
    return same;
  }

  public static Sum sum(IVecInt literals, IVecInt weights) {
    long[] wide = new long[weights.size()];
    Arrays.setAll(wide, weights::get);
    return Sum.of(wide, toArray(literals));
  }

  public static Sum sum(IVecInt literals, IVec<BigInteger> weights) {
    if (weights.size() != literals.size()) {
      throw new IllegalArgumentException(
          "got "
              + weights.size()
              + " weights for "
              + literals.size()
              + " literals; give one weight for each literal");
    }
    Sum.Builder sum = Sum.builder();
    for (int term = 0; term < literals.size(); term++) {
      sum.add(weights.get(term), literals.get(term));
    }
    return sum.build();
  }
}
