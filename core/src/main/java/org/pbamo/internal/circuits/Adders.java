package org.pbamo.internal.circuits;

import java.util.ArrayDeque;
import java.util.Queue;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.rows.Terms;

/**
 * A network of full adders (Warners, 1998), for an equation between binary numbers. Its two
 * inequalities each bound the sum from one side, and neither can tell a bit of it. Here the lowest
 * bits follow from each other at once. It takes at most 14 clauses a term and 8 a bit.
 */
public final class Adders {
  /** With lighter weights, the inequalities' own encodings propagate fully. */
  private static final long LEAST_HEAVIEST = 8;

  private Adders() {}

  /** Whether the weights are powers of two, as the digits of numbers with several bits. */
  public static boolean suit(Terms terms) {
    long bits = 0;
    for (int term = 0; term < terms.size(); term++) {
      if (Long.bitCount(terms.weight(term)) > 1) {
        return false;
      }
      bits |= terms.weight(term);
    }
    return bits >= LEAST_HEAVIEST && Long.bitCount(bits) > 2;
  }

  /** Writes that terms which {@link #suit} them add up to a value, if the guard is true. */
  public static void requireEqual(Cnf cnf, int guard, Terms terms, long value) {
    Queue<Integer> column = new ArrayDeque<>();
    for (int bit = 0; bit < Long.SIZE - Long.numberOfLeadingZeros(terms.total() | value); bit++) {
      for (int term = 0; term < terms.size(); term++) {
        if (terms.weight(term) == 1L << bit) {
          column.add(terms.literal(term));
        }
      }
      Queue<Integer> carries = new ArrayDeque<>();
      while (column.size() > 1) {
        int[] inputs = {
          column.remove(), column.remove(), column.isEmpty() ? Cnf.FALSE : column.remove()
        };
        column.add(parity(cnf, inputs));
        carries.add(majority(cnf, inputs));
      }
      int digit = column.isEmpty() ? Cnf.FALSE : column.remove();
      cnf.clause(-guard, (value >> bit & 1) == 1 ? digit : -digit);
      column = carries;
    }
  }

  private static int parity(Cnf cnf, int[] inputs) {
    int odd = cnf.newVariable();
    for (int values = 0; values < 8; values++) {
      cnf.clause(
          (values & 1) == 0 ? inputs[0] : -inputs[0],
          (values & 2) == 0 ? inputs[1] : -inputs[1],
          (values & 4) == 0 ? inputs[2] : -inputs[2],
          Integer.bitCount(values) % 2 == 1 ? odd : -odd);
    }
    return odd;
  }

  private static int majority(Cnf cnf, int[] inputs) {
    int most = cnf.newVariable();
    for (int first = 0; first < 3; first++) {
      int second = (first + 1) % 3;
      cnf.clause(-inputs[first], -inputs[second], most);
      cnf.clause(inputs[first], inputs[second], -most);
    }
    return most;
  }
}
