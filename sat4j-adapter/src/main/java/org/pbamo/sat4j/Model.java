package org.pbamo.sat4j;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.solver.Oracle;

/** The values of the caller's variables in one solution. Immutable. */
public final class Model implements IntPredicate {
  private final BitSet isTrue;
  private final BitSet isCallers;

  /** From {@link Oracle#model}. */
  Model(BitSet solverModel, IntPredicate isAuxiliary) {
    isCallers = new BitSet();
    for (int variable = 1; variable < solverModel.length() - 1; variable++) {
      isCallers.set(variable, !isAuxiliary.test(variable));
    }
    isTrue = (BitSet) solverModel.clone();
    isTrue.and(isCallers);
  }

  /** Whether a literal is true. A variable that the solver had not heard of is false. */
  public boolean isTrue(int literal) {
    if (literal == 0 || literal == Integer.MIN_VALUE) {
      throw new IllegalArgumentException(literal + " is no literal");
    }
    return isTrue.get(Math.abs(literal)) == literal > 0;
  }

  /** The same as {@link #isTrue}, so that a model can be given to {@link Sum#valueIn}. */
  @Override
  public boolean test(int literal) {
    return isTrue(literal);
  }

  /** The true literal of each variable but the auxiliary ones, by rising variable. */
  public int[] literals() {
    return isCallers.stream()
        .map(variable -> isTrue.get(variable) ? variable : -variable)
        .toArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Model that
        && isTrue.equals(that.isTrue)
        && isCallers.equals(that.isCallers);
  }

  @Override
  public int hashCode() {
    return isTrue.hashCode();
  }

  @Override
  public String toString() {
    return Arrays.toString(literals());
  }
}
