package org.pbamo.sat4j;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.sat4j.core.Vec;
import org.sat4j.core.VecInt;
import org.sat4j.pb.IPBSolver;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;

/** What a program does that knows only SAT4J. */
public final class PlainSat4j {
  private PlainSat4j() {}

  public static VecInt vector(int... literals) {
    return new VecInt(literals.clone());
  }

  public static VecInt literals(Sum sum) {
    return new VecInt(IntStream.range(0, sum.size()).map(sum::literal).toArray());
  }

  public static Vec<BigInteger> weights(Sum sum) {
    return new Vec<>(
        IntStream.range(0, sum.size()).mapToObj(sum::exactWeight).toArray(BigInteger[]::new));
  }

  public static ObjectiveFunction objective(Sum sum) {
    return new ObjectiveFunction(literals(sum), weights(sum));
  }

  /** Adds a constraint with ≤, = or ≥, and no conditions. */
  public static IConstr add(IPBSolver solver, Constraint row) throws ContradictionException {
    Sum sum = row.sum();
    return row.relation() == Relation.EQUAL_TO
        ? solver.addExactly(literals(sum), weights(sum), row.bound())
        : solver.addPseudoBoolean(
            literals(sum), weights(sum), row.relation() == Relation.AT_LEAST, row.bound());
  }

  /** Declares a problem's variables, and adds its constraints. */
  public static <S extends IPBSolver> S loaded(S solver, Problem problem)
      throws ContradictionException {
    solver.newVar(problem.variableCount());
    for (Constraint row : problem.constraints()) {
      add(solver, row);
    }
    return solver;
  }
}
