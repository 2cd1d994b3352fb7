package org.pbamo.internal.circuits;

import java.util.function.BinaryOperator;
import java.util.function.IntFunction;

/** Balanced binary trees, whose depth is the logarithm of their leaves. */
final class Balanced {
  private Balanced() {}

  /** Joins at least one leaf into one result, with the deeper leaves on the left. */
  static <T> T fold(int leaves, IntFunction<T> leaf, BinaryOperator<T> join) {
    return fold(0, leaves, leaf, join);
  }

  private static <T> T fold(int from, int to, IntFunction<T> leaf, BinaryOperator<T> join) {
    if (to - from == 1) {
      return leaf.apply(from);
    }
    int middle = (from + to + 1) >>> 1;
    return join.apply(fold(from, middle, leaf, join), fold(middle, to, leaf, join));
  }
}
