package org.pbamo.sat4j.internal.solver;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.sat4j.core.Vec;
import org.sat4j.core.VecInt;
import org.sat4j.pb.IPBSolver;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.IVec;
import org.sat4j.specs.IVecInt;

/**
 * Gives inequalities to a PB solver in the one form that it gets right: {@code ≥}, with no variable
 * twice, and not trivial. It misjudges some {@code ≤} rows and repeated variables, and cuts a bound
 * down to 32 or 64 bits if the weights that it has not fixed yet are that small.
 */
final class NativeRows {
  private NativeRows() {}

  /** An inequality, simplified by the literals that are true in the solver for good. */
  static List<Inequality> simplified(Inequality inequality, IntPredicate isTrue) {
    Linear terms = inequality.exactTerms();
    BigInteger room = inequality.exactBound();
    Sum.Builder open = Sum.builder();
    for (int term = 0; term < terms.size(); term++) {
      if (isTrue.test(terms.literal(term))) {
        room = room.subtract(terms.weight(term));
      } else if (!isTrue.test(-terms.literal(term))) {
        open.add(terms.weight(term), terms.literal(term));
      }
    }
    return Inequalities.of(open.build(), Relation.AT_MOST, room);
  }

  /** Writes a simplified inequality if it is one clause or some units, and says if it was. */
  static boolean asClauses(Inequality inequality, Consumer<int[]> clauses) {
    if (inequality instanceof Row row && row.isClause()) {
      clauses.accept(Cnf.negated(row.terms().literals()));
      return true;
    }
    if (inequality instanceof Row row && row.bound() == 0) {
      Arrays.stream(row.terms().literals())
          .forEach(literal -> clauses.accept(new int[] {-literal}));
      return true;
    }
    return false;
  }

  /** Adds any other simplified inequality. It fixes no literal. */
  static IConstr add(IPBSolver solver, Inequality inequality) throws ContradictionException {
    Linear terms = inequality.exactTerms();
    BigInteger degree = terms.total().subtract(inequality.exactBound());
    IVecInt literals = new VecInt(terms.size());
    IVec<BigInteger> weights = new Vec<>(terms.size());
    for (int term = 0; term < terms.size(); term++) {
      literals.push(-terms.literal(term));
      weights.push(terms.weight(term));
    }
    return solver.addPseudoBoolean(literals, weights, true, degree);
  }
}
