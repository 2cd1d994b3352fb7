package org.pbamo.sat4j.internal.search;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.pbamo.internal.formula.Variables;
import org.pbamo.sat4j.internal.solver.Oracle;

/** One model of the solver, over the caller's variables and the auxiliary ones. Immutable. */
public final class Solution implements IntPredicate {
  private final BitSet assignment;
  private final BitSet callersVariables = new BitSet();

  /** From {@link Oracle#model}. */
  Solution(BitSet assignment, Variables variables) {
    this.assignment = assignment;
    callersVariables.set(1, assignment.length() - 1);
    variables.removeAuxiliaries(callersVariables);
  }

  /** Whether a literal is true, auxiliary or not. A later variable is false. */
  @Override
  public boolean test(int literal) {
    int variable = Math.abs(literal);
    return (variable < assignment.length() - 1 && assignment.get(variable)) == literal > 0;
  }

  /** Whether the solver had this variable, and it is not auxiliary. */
  public boolean isCallers(int variable) {
    return callersVariables.get(variable);
  }

  /** The true literal of each of the caller's variables, by rising variable. */
  public int[] callersLiterals() {
    return literalsOf(callersVariables);
  }

  /** The true literal of each of these variables. */
  int[] literalsOf(BitSet variables) {
    return variables.stream().map(variable -> test(variable) ? variable : -variable).toArray();
  }

  BitSet assignment() {
    return assignment;
  }
}
