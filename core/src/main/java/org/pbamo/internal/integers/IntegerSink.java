package org.pbamo.internal.integers;

import org.pbamo.cnf.ClauseSink;

/** Where an integer variable gets its literals, and states what ties them together. */
public interface IntegerSink extends ClauseSink {
  /** For {@link #requireAtMost} without a condition. */
  int ALWAYS = 0;

  /** The weights of the bits of a binary number, the lowest first. */
  static long[] placeValues(int[] bits) {
    long[] weights = new long[bits.length];
    for (int place = 0; place < weights.length; place++) {
      weights[place] = 1L << place;
    }
    return weights;
  }

  /** Whether a solver holds the literals, which takes more memory than stating them. */
  boolean isSolver();

  /** Takes note that these variables are the bits of one integer, the lowest first. */
  void declareBits(int[] bits);

  /** Requires, if the condition is true, that these literals are a binary number within a bound. */
  void requireAtMost(int condition, int[] bits, long bound);

  /** Takes note that {@link OrderEncoding#equalities} has grown. */
  void noteEqualities(OrderEncoding integer);
}
