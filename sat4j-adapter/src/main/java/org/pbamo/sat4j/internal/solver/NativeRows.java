package org.pbamo.sat4j.internal.solver;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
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

  /** The inequalities of {@code sum ≤ bound}, less the literals that the solver has fixed. */
  static List<Inequality> simplified(Sum sum, BigInteger bound, IntPredicate isFixed) {
    BigInteger room = bound;
    Sum.Builder open = Sum.builder();
    for (int term = 0; term < sum.size(); term++) {
      if (isFixed.test(sum.literal(term))) {
        room = room.subtract(sum.exactWeight(term));
      } else if (!isFixed.test(-sum.literal(term))) {
        open.add(sum.exactWeight(term), sum.literal(term));
      }
    }
    return Inequalities.of(open.build(), Relation.AT_MOST, room);
  }

  /** The clauses that a simplified inequality is, if it is one clause or some units; else none. */
  static List<int[]> asClauses(Inequality inequality) {
    if (inequality instanceof Row row && row.isClause()) {
      return List.of(Cnf.negated(row.terms().literals()));
    }
    if (inequality instanceof Row row && row.bound() == 0) {
      return Arrays.stream(row.terms().literals())
          .mapToObj(literal -> new int[] {-literal})
          .toList();
    }
    return List.of();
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
