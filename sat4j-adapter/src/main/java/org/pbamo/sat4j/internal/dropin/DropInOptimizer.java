package org.pbamo.sat4j.internal.dropin;

import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.solver.Answer;
import org.pbamo.sat4j.internal.solver.Vectors;
import org.sat4j.core.VecInt;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.pb.OptToPBSATAdapter;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.TimeoutException;
import org.sat4j.tools.SolutionFoundListener;

/**
 * A {@link DropInSolver} whose {@code isSatisfiable} minimises the objective. It has the type and
 * the layers of SAT4J's optimiser, since callers cast it, and {@code Xplain} reaches under it.
 */
@SuppressWarnings("serial") // Its solver refuses to be serialised.
public final class DropInOptimizer extends OptToPBSATAdapter {
  private final DropInSolver solver;
  private SolutionFoundListener listener = SolutionFoundListener.VOID;
  private Limits.@Nullable Setting limitForBetter;
  private @Nullable BigInteger value;
  private boolean optimal;

  public DropInOptimizer(DropInSolver solver) {
    super(new OptimizingLayer(solver));
    this.solver = solver;
  }

  /** As in SAT4J, it is true on a time-out if there is a model. No bound stays. */
  @Override
  public boolean isSatisfiable(IVecInt assumptions) throws TimeoutException {
    optimal = false;
    value = null;
    ObjectiveFunction objective = solver.getObjectiveFunction();
    if (objective == null) {
      optimal = solver.isSatisfiable(assumptions);
      return optimal;
    }
    int[] assumed = Vectors.toArray(assumptions);
    Arrays.stream(assumed).forEach(solver::registerLiteral);
    Limits.Budget budget = solver.limits().begin(false);
    try {
      return minimize(objective, assumed, budget);
    } finally {
      solver.limits().end(budget, false, Answer.OUT_OF_BUDGET);
    }
  }

  @Override
  public boolean isOptimal() {
    return optimal;
  }

  @Override
  public Number getCurrentObjectiveValue() {
    if (value == null) {
      throw new UnsupportedOperationException(
          "there is no value: the last call had no objective, or found no model");
    }
    return value;
  }

  @Override
  public void setTimeoutForFindingBetterSolution(int seconds) {
    limitForBetter = seconds > 0 ? new Limits.Setting(1000L * seconds, false) : null;
  }

  @Override
  public void setSolutionFoundListener(SolutionFoundListener listener) {
    this.listener = listener;
  }

  @Override
  public int @Nullable [] findModel() throws TimeoutException {
    return findModel(VecInt.EMPTY);
  }

  @Override
  public int @Nullable [] findModel(IVecInt assumptions) throws TimeoutException {
    return isSatisfiable(assumptions) ? model() : null;
  }

  @Override
  public int[] model() {
    return solver.model();
  }

  @Override
  public int[] model(PrintWriter unused) {
    return solver.model();
  }

  @Override
  public boolean model(int variable) {
    return solver.model(variable);
  }

  @Override
  public int[] modelWithInternalVariables() {
    return solver.modelWithInternalVariables();
  }

  @Override
  public IConstr discardCurrentModel() throws ContradictionException {
    return solver.discardCurrentModel();
  }

  private boolean minimize(ObjectiveFunction objective, int[] assumptions, Limits.Budget budget)
      throws TimeoutException {
    Sum sum = Vectors.sum(objective);

    Assignment best = null;
    IConstr bound = null;
    try {
      Answer answer;
      while ((answer = solver.solve(assumptions, budget)) == Answer.MODEL) {
        best = solver.heldModel();
        BigInteger degree = sum.exactValueIn(best);
        report(
            degree.multiply(objective.getCorrectionFactor()).add(objective.getCorrectionOffset()));
        IConstr looser = bound;
        bound = solver.addBound(sum, degree.subtract(BigInteger.ONE));
        remove(looser);
        if (limitForBetter != null) {
          budget.renew(limitForBetter);
        }
      }
      if (answer == Answer.OUT_OF_BUDGET && best == null) {
        throw budget.timeout();
      }
      optimal = answer == Answer.NO_MODEL;
    } finally {
      remove(bound);
      if (best != null) {
        solver.hold(best);
        ((OptimizingLayer) decorated()).adopt(best, sum.exactValueIn(best), optimal);
      }
    }
    if (optimal) {
      listener.onUnsatTermination();
    }
    return best != null;
  }

  private void report(BigInteger better) {
    value = better;
    listener.onSolutionFound(solver.model());
    if (isVerbose()) {
      System.out.println(getLogPrefix() + "Current objective function value: " + better);
    }
  }

  private void remove(@Nullable IConstr bound) {
    if (bound != null) {
      solver.removeConstr(bound);
    }
  }
}
