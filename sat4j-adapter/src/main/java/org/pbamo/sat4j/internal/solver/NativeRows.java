package org.pbamo.sat4j.internal.solver;

import java.math.BigInteger;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Linear;
import org.sat4j.core.Vec;
import org.sat4j.core.VecInt;
import org.sat4j.pb.IPBSolver;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IVec;
import org.sat4j.specs.IVecInt;

/**
 * Gives inequalities to a PB solver in the one form that it gets right: {@code ≥}, with no variable
 * twice, and not trivial. It misjudges some {@code ≤} rows, repeated variables and bounds past 32
 * bits over unit weights.
 */
public final class NativeRows {
  private NativeRows() {}

  /** Adds an inequality that {@link Inequalities} made. */
  public static void add(IPBSolver solver, Inequality inequality) throws ContradictionException {
    Linear terms = inequality.exactTerms();
    BigInteger degree = terms.total().subtract(inequality.exactBound());
    IVecInt literals = new VecInt(terms.size());
    IVec<BigInteger> weights = new Vec<>(terms.size());
    for (int term = 0; term < terms.size(); term++) {
      literals.push(-terms.literal(term));
      weights.push(terms.weight(term));
    }
    if (degree.equals(BigInteger.ONE)) {
      solver.addClause(literals);
    } else {
      solver.addPseudoBoolean(literals, weights, true, degree);
    }
  }
}
