package org.pbamo.internal.bnb;

import java.util.List;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Propagator;

/**
 * A {@link Posiform} under the assignment of a node. Once all factors of a product but one are
 * true, its weight becomes a <i>unary cost</i> of the last factor, to be paid if that is true too.
 */
final class NodeCost {
  /** For each product of several factors, their codes. */
  final int[][] factors;

  final long[] weights;

  /** For each code, the products that it is a factor of. */
  final int[][] productsOf;

  // For each product, the factors that have not been counted as true: their number, and their codes
  // combined by exclusive or. When one factor is left, that gives its code without a search.
  final int[] missing;
  final int[] missingCodes;

  /** For each code, what it costs to make it true. */
  final long[] unary;

  private final Propagator propagator;
  private long paid;

  /** So many codes of the trail have been counted. */
  private int counted;

  private long steps;

  /** The index must have all the factors, and gain no variable later. */
  NodeCost(List<Posiform.Product> products, VariableIndex index, Propagator propagator) {
    this.propagator = propagator;
    unary = new long[2 * index.size()];
    int count = 0;
    for (Posiform.Product product : products) {
      count += product.factors().length > 1 ? 1 : 0;
    }
    factors = new int[count][];
    weights = new long[count];
    missing = new int[count];
    missingCodes = new int[count];
    IntList[] occurrences = new IntList[unary.length];
    for (int code = 0; code < occurrences.length; code++) {
      occurrences[code] = new IntList();
    }
    int number = 0;
    for (Posiform.Product product : products) {
      int[] codes = index.findAll(product.factors());
      if (codes.length == 1) {
        unary[codes[0]] += product.weight();
        continue;
      }
      factors[number] = codes;
      weights[number] = product.weight();
      missing[number] = codes.length;
      for (int code : codes) {
        missingCodes[number] ^= code;
        occurrences[code].add(number);
      }
      number++;
    }
    productsOf = new int[unary.length][];
    for (int code = 0; code < productsOf.length; code++) {
      productsOf[code] = occurrences[code].toArray();
    }
  }

  /** The weight of the products that are true. */
  long paid() {
    return paid;
  }

  /** Whether a code has a unary cost, or may come to have one. */
  boolean mayCost(int code) {
    return unary[code] > 0 || productsOf[code].length > 0;
  }

  /** Counts the codes that the trail has gained. */
  void catchUp() {
    while (counted < propagator.trailSize()) {
      count(propagator.trailAt(counted++));
    }
  }

  /** Call it before the propagator backtracks. */
  void backtrack(int trailSize) {
    while (counted > trailSize) {
      uncount(propagator.trailAt(--counted));
    }
  }

  /** The products that were looked at so far. */
  long steps() {
    return steps;
  }

  private void count(int code) {
    paid += unary[code];
    for (int product : productsOf[code]) {
      missingCodes[product] ^= code;
      if (--missing[product] == 1) {
        unary[missingCodes[product]] += weights[product];
      }
    }
    steps += 2 + 2L * productsOf[code].length;
  }

  private void uncount(int code) {
    for (int product : productsOf[code]) {
      if (missing[product]++ == 1) {
        unary[missingCodes[product]] -= weights[product];
      }
      missingCodes[product] ^= code;
    }
    paid -= unary[code];
  }
}
