package org.pbamo.sat4j.internal.dropin;

import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * A model. As in SAT4J, its arrays leave out the variables that nothing mentioned.
 *
 * @param visible the variables that {@code model()} shows
 */
record Assignment(BitSet isTrue, BitSet used, BitSet visible) implements IntPredicate {
  @Override
  public boolean test(int literal) {
    return isTrue.get(Math.abs(literal)) == literal > 0;
  }

  int[] visibleLiterals() {
    return literalsOf(visible);
  }

  int[] allLiterals() {
    return literalsOf(used);
  }

  private int[] literalsOf(BitSet variables) {
    int[] literals = new int[variables.cardinality()];
    for (int at = 0, variable = 0; at < literals.length; at++) {
      variable = variables.nextSetBit(variable + 1);
      literals[at] = isTrue.get(variable) ? variable : -variable;
    }
    return literals;
  }
}
