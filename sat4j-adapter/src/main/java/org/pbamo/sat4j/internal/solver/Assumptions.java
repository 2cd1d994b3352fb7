package org.pbamo.sat4j.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.IVecInt;

/** Makes assumptions safe for SAT4J, which crashes on a new variable and misexplains x with ¬x. */
final class Assumptions {
  private Assumptions() {}

  /** Registers the literals, and returns one whose negation is among them too, or 0. */
  static int registerAndFindClash(Solver<?> engine, int[] literals) {
    BitSet assumed = new BitSet();
    for (int literal : literals) {
      engine.registerLiteral(literal);
      if (assumed.get(LiteralsUtils.toInternal(-literal))) {
        return literal;
      }
      assumed.set(LiteralsUtils.toInternal(literal));
    }
    return 0;
  }

  /** After a call with no model: assumptions that cannot all hold. */
  static int[] blamedBy(Solver<?> engine) {
    IVecInt explanation = engine.unsatExplanation();
    return explanation == null ? new int[0] : Vectors.toArray(explanation);
  }

  /** Those of the assumptions that are in a core, in their order. */
  static int[] within(int[] core, int[] assumptions) {
    int[] sorted = core.clone();
    Arrays.sort(sorted);
    return Arrays.stream(assumptions)
        .filter(literal -> Arrays.binarySearch(sorted, literal) >= 0)
        .toArray();
  }
}
