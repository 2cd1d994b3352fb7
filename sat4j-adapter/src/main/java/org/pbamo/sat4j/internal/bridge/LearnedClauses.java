package org.pbamo.sat4j.internal.bridge;

import java.util.stream.IntStream;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.Lits;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.constraints.cnf.LearntBinaryClause;
import org.sat4j.minisat.constraints.cnf.LearntWLClause;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.Propagatable;

/**
 * Gives an engine clauses as if it had learned them, so that it forgets them whenever a constraint
 * is removed.
 */
final class LearnedClauses {
  private LearnedClauses() {}

  /**
   * Adds a clause of two literals or more that the constraints imply. The first two must have no
   * value.
   */
  static void add(Solver<?> engine, int[] literals) {
    ILits vocabulary = engine.getVocabulary();
    IVecInt internal = new VecInt(Lits.codes(literals));
    Constr clause =
        literals.length == 2
            ? new LearntBinaryClause(internal, vocabulary)
            : new LearntWLClause(internal, vocabulary);
    clause.setActivity(Math.min(3, literals.length));
    // Its own register() would watch a false literal, as after a conflict.
    vocabulary.watch(Lits.code(-literals[0]), (Propagatable) clause);
    vocabulary.watch(Lits.code(-literals[1]), (Propagatable) clause);
    engine.getLearnedConstraints().push(clause);
  }

  /**
   * While only its assumptions are decided, tells an engine that some of them cannot all hold. It
   * is given all four clauses over two open variables under those assumptions, since it must come
   * to the conflict by itself. Returns the decisions that lead there.
   */
  static int[] refute(Solver<?> engine, int[] core) {
    int[] open =
        IntStream.rangeClosed(1, engine.realNumberOfVariables())
            .filter(variable -> ConstraintReader.isOpen(engine, variable))
            .limit(2)
            .toArray();
    for (int signs = 0; open.length == 2 && signs < 4; signs++) {
      add(
          engine,
          Lits.join(
              new int[] {signs < 2 ? open[0] : -open[0], signs % 2 == 0 ? open[1] : -open[1]},
              Cnf.negated(core)));
    }
    return open;
  }
}
