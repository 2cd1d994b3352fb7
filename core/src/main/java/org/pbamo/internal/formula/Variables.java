package org.pbamo.internal.formula;

import java.util.BitSet;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.model.Sum;

/** Keeps the caller's variables and the encodings' own apart. */
public final class Variables {
  private static final String CURE =
      "Declare all your variables before the first constraint, or get later ones from"
          + " newVariable() (in SAT4J also nextFreeVarId(true)).";

  private final ClauseSink sink;
  private final BitSet callers = new BitSet();
  private final BitSet auxiliary = new BitSet();

  Variables(ClauseSink sink) {
    this.sink = sink;
  }

  /** Whether the encodings own a variable, so that the caller must not mention it. */
  public boolean isAuxiliary(int variable) {
    return auxiliary.get(variable);
  }

  /** The lowest variable that the encodings own, or −1. */
  public int firstAuxiliary() {
    return auxiliary.nextSetBit(0);
  }

  /** Throws if the literal is not the caller's to use. */
  public void check(int literal) {
    if (isAuxiliary(Math.abs(literal))) {
      throw new IllegalArgumentException(
          "variable " + Math.abs(literal) + " is an auxiliary variable of an encoding. " + CURE);
    }
  }

  /** Takes note of a literal of the caller's. */
  public void register(int literal) {
    int variable = Math.abs(literal);
    if (!callers.get(variable)) {
      check(literal);
      callers.set(variable);
      if (sink instanceof SolverSink solver) {
        solver.register(variable);
      }
    }
  }

  /** A new variable that the caller may use. */
  public int newForCaller() {
    return newIn(callers);
  }

  /** A new variable that only the library may use. */
  public int newAuxiliary() {
    return newIn(auxiliary);
  }

  private int newIn(BitSet owner) {
    int variable = sink.newVariable();
    if (variable < 1
        || variable > Sum.MAX_VARIABLE
        || callers.get(variable)
        || auxiliary.get(variable)) {
      throw new IllegalStateException(
          "the sink offered "
              + variable
              + " as a new variable, but it is in use or out of range. "
              + CURE);
    }
    owner.set(variable);
    return variable;
  }
}
