package org.pbamo.internal.shared;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.formula.Variables;
import org.pbamo.internal.sat.SatModel;

/** One model of the solver, over the caller's variables and the auxiliary ones. Immutable. */
public final class Solution implements IntPredicate {
  private final SatModel assignment;
  private final BitSet callersVariables = new BitSet();

  Solution(SatModel assignment, Variables variables) {
    this.assignment = assignment;
    callersVariables.set(1, assignment.variableCount() + 1);
    variables.removeAuxiliaries(callersVariables);
  }

  /** Whether a literal is true, auxiliary or not. A later variable is false. */
  @Override
  public boolean test(int literal) {
    return assignment.test(literal);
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
  public int[] literalsOf(BitSet variables) {
    return Lits.of(variables, assignment.isTrue());
  }

  public SatModel assignment() {
    return assignment;
  }
}
