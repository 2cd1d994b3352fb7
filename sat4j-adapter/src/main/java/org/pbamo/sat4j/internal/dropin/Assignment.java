package org.pbamo.sat4j.internal.dropin;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.pbamo.internal.collect.Lits;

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
    return Lits.of(visible, isTrue);
  }

  int[] allLiterals() {
    return Lits.of(used, isTrue);
  }
}
