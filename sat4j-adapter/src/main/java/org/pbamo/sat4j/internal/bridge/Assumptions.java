package org.pbamo.sat4j.internal.bridge;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.IntList;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.Constr;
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

  /** Within a call whose assumptions take so many levels: those that the others did not imply. */
  static int[] decided(Solver<?> engine, int levels) {
    IVecInt trail = Sat4jReflection.trail(engine);
    IntList decisions = new IntList();
    for (int at = 0; at < trail.size() && decisions.size() < levels; at++) {
      if (engine.getVocabulary().getLevel(trail.get(at)) > decisions.size()) {
        decisions.add(LiteralsUtils.toDimacs(trail.get(at)));
      }
    }
    return decisions.toArray();
  }

  /** After a call with no model: assumptions that cannot all hold. */
  static int[] core(Solver<?> engine) {
    IVecInt explanation = engine.unsatExplanation();
    return explanation == null ? new int[0] : Vectors.toArray(explanation);
  }

  /**
   * While the engine finds an assumption false already: it, and the assumptions that made it so.
   * SAT4J also blames whatever it happened to propagate last, which in a long encoding is nearly
   * everything.
   *
   * @param refused in SAT4J's internal numbering
   * @return null if a reason is of a kind that cannot be read
   */
  static int @Nullable [] coreOf(Solver<?> engine, int refused) {
    ILits vocabulary = engine.getVocabulary();
    IVecInt trail = Sat4jReflection.trail(engine);
    IntList core = new IntList();
    core.add(LiteralsUtils.toDimacs(refused));
    BitSet causes = new BitSet();
    causes.set(refused ^ 1);
    for (int at = trail.size() - 1; at >= 0 && vocabulary.getLevel(trail.get(at)) > 0; at--) {
      int literal = trail.get(at);
      if (!causes.get(literal)) {
        continue;
      }
      Constr reason = vocabulary.getReason(literal);
      if (reason == null) {
        core.add(LiteralsUtils.toDimacs(literal));
      } else if (ConstraintReader.isInequality(reason)) {
        for (int term = 0; term < reason.size(); term++) {
          causes.set(reason.get(term) ^ 1);
        }
      } else {
        return null;
      }
    }
    return core.toArray();
  }
}
