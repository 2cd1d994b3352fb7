package org.pbamo.internal.collect;

import java.util.Arrays;
import java.util.BitSet;

/** Arrays of DIMACS literals, and their codes: 2v for variable v, and 2v + 1 for its negation. */
public final class Lits {
  private Lits() {}

  public static int code(int literal) {
    return 2 * Math.abs(literal) + (literal < 0 ? 1 : 0);
  }

  public static int[] codes(int[] literals) {
    int[] codes = new int[literals.length];
    for (int at = 0; at < codes.length; at++) {
      codes[at] = code(literals[at]);
    }
    return codes;
  }

  public static int literal(int code) {
    return (code & 1) == 0 ? code >> 1 : -(code >> 1);
  }

  public static int[] literals(int[] codes) {
    return Arrays.stream(codes).map(Lits::literal).toArray();
  }

  /** The true literal of each of some variables, by rising variable. */
  public static int[] of(BitSet variables, BitSet isTrue) {
    int[] literals = new int[variables.cardinality()];
    for (int at = 0, variable = 0; at < literals.length; at++) {
      variable = variables.nextSetBit(variable + 1);
      literals[at] = isTrue.get(variable) ? variable : -variable;
    }
    return literals;
  }

  /** Those of some literals that are among others, in their own order. */
  public static int[] retain(int[] literals, int[] others) {
    int[] sorted = others.clone();
    Arrays.sort(sorted);
    return Arrays.stream(literals)
        .filter(literal -> Arrays.binarySearch(sorted, literal) >= 0)
        .toArray();
  }

  public static boolean contains(int[] literals, int literal) {
    for (int each : literals) {
      if (each == literal) {
        return true;
      }
    }
    return false;
  }

  /** The literals of one array, and then those of another. */
  public static int[] join(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
