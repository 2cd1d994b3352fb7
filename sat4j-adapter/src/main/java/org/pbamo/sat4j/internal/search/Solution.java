package org.pbamo.sat4j.internal.search;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.pbamo.sat4j.internal.solver.Oracle;

/** One model of the solver, over the caller's variables and the auxiliary ones. Immutable. */
public final class Solution implements IntPredicate {
  private final BitSet assignment;
  private final BitSet callersVariables = new BitSet();

  /** From {@link Oracle#model}. */
  Solution(BitSet assignment, IntPredicate isAuxiliary) {
    this.assignment = assignment;
    for (int variable = 1; variable < assignment.length() - 1; variable++) {
      callersVariables.set(variable, !isAuxiliary.test(variable));
    }
  }

  /** Whether a literal is true, auxiliary or not. */
  @Override
  public boolean test(int literal) {
    return assignment.get(Math.abs(literal)) == literal > 0;
  }

  /** Whether the solver had this variable, and it is not auxiliary. */
  public boolean isCallers(int variable) {
    return callersVariables.get(variable);
  }

  /** The true literal of each of the caller's variables, by rising variable. */
  public int[] callersLiterals() {
    return callersVariables.stream()
        .map(variable -> test(variable) ? variable : -variable)
        .toArray();
  }

  BitSet assignment() {
    return assignment;
  }
}
