package org.pbamo.internal.integers;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Which variables are the bits of wide integers. It is only a hint: every constraint is stated over
 * the bits, and means the same without it.
 */
public final class DigitTable {
  /**
   * One bit of an integer.
   *
   * @param bits all the integer's variables, the lowest first; one array for all its digits
   */
  @SuppressWarnings("ArrayRecordComponent") // Digits are never compared.
  public record Digit(int[] bits, int place) {}

  private final BitSet variables = new BitSet();
  private final Map<Integer, Digit> digits = new HashMap<>();

  /** Keeps the array. Does nothing if one of the variables is a digit already. */
  public void declare(int[] bits) {
    for (int bit : bits) {
      if (variables.get(bit)) {
        return;
      }
    }
    for (int place = 0; place < bits.length; place++) {
      variables.set(bits[place]);
      digits.put(bits[place], new Digit(bits, place));
    }
  }

  public boolean isEmpty() {
    return digits.isEmpty();
  }

  public boolean isDigit(int literal) {
    return variables.get(Math.abs(literal));
  }

  /** For a literal that {@link #isDigit is a digit}. */
  public Digit digitOf(int literal) {
    return Objects.requireNonNull(digits.get(Math.abs(literal)));
  }

  /** The greatest number that so many bits can hold. */
  public static long rangeOf(int[] bits) {
    return (1L << bits.length) - 1;
  }
}
