package org.pbamo.sat4j.internal.dropin;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.pbamo.model.Sum;

/** The caller's variables, counted as SAT4J counts them. */
final class CallersVariables {
  private final BitSet used = new BitSet();
  private int declared;
  private int highest;

  void declare(int count) {
    if (count < 0 || count > Sum.MAX_VARIABLE) {
      throw new IllegalArgumentException(
          "there can be 0 to " + Sum.MAX_VARIABLE + " variables, not " + count);
    }
    declared = count;
    highest = Math.max(highest, count);
  }

  int reserve() {
    return ++highest;
  }

  /** Takes note of literals, or throws before it has taken any. */
  int[] use(int... literals) {
    for (int literal : literals) {
      if (literal == 0 || literal > Sum.MAX_VARIABLE || literal < -Sum.MAX_VARIABLE) {
        throw new IllegalArgumentException(literal + " is not a valid variable identifier");
      }
    }
    for (int literal : literals) {
      used.set(Math.abs(literal));
    }
    highest = Math.max(highest, used.length() - 1);
    return literals;
  }

  /** The number that was declared last, or else the highest. */
  int visible() {
    return declared == 0 ? highest : declared;
  }

  int highest() {
    return highest;
  }

  IntStream used() {
    return used.stream();
  }

  /** A model with these true variables, over the variables as they are now. */
  Assignment assignment(BitSet isTrue) {
    isTrue.and(used);
    return new Assignment(isTrue, (BitSet) used.clone(), visible());
  }
}
