package org.pbamo.sat4j.internal.dropin;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.sat4j.pb.PseudoOptDecorator;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.TimeoutException;

/**
 * The {@code PseudoOptDecorator} that callers expect to find under a {@link DropInOptimizer}. It
 * holds the last result, whether the optimiser or a call on this layer itself has found it.
 */
@SuppressWarnings("serial") // Its solver refuses to be serialised.
final class OptimizingLayer extends PseudoOptDecorator {
  private final DropInSolver solver;

  /** Whether the last result is the optimiser's. */
  private boolean adopted = true;

  private @Nullable Assignment best;
  private boolean optimal;

  OptimizingLayer(DropInSolver solver) {
    super(solver);
    this.solver = solver;
  }

  /** Reports the optimiser's result as if this layer had found it. */
  void adopt(@Nullable Assignment model, @Nullable BigInteger degree, boolean proved) {
    adopted = true;
    best = model;
    objectiveValue = degree;
    optimal = proved;
  }

  /** SAT4J's own puts back an earlier time-out whenever there is no model. */
  @Override
  public boolean isSatisfiable(IVecInt assumptions, boolean global) throws TimeoutException {
    solver.callbacks.requireIdle();
    Limits.Setting setting = solver.limits.setting();
    boolean satisfiable = super.isSatisfiable(assumptions, global);
    adopted &= !satisfiable;
    if (!satisfiable) {
      solver.limits.set(setting);
    }
    return satisfiable;
  }

  @Override
  public boolean admitABetterSolution(IVecInt assumptions) throws TimeoutException {
    solver.callbacks.requireIdle();
    optimal = false;
    boolean found = super.admitABetterSolution(assumptions);
    adopted &= !found;
    optimal = !found;
    return found;
  }

  @Override
  public int[] model() {
    return adopted ? best().visibleLiterals() : super.model();
  }

  @Override
  public boolean model(int variable) {
    solver.checkVariable(variable);
    return adopted ? best().test(variable) : super.model(variable);
  }

  @Override
  public int[] modelWithInternalVariables() {
    return adopted ? best().allLiterals() : super.modelWithInternalVariables();
  }

  @Override
  public IConstr discardCurrentModel() throws ContradictionException {
    return solver.discardCurrentModel();
  }

  @Override
  public Number getObjectiveValue() {
    if (objectiveValue == null) {
      throw new UnsupportedOperationException(
          "there is no value: the last call had no objective, or found no model; set an objective, and ask after isSatisfiable() is true");
    }
    return super.getObjectiveValue();
  }

  @Override
  public boolean isOptimal() {
    return optimal;
  }

  @Override
  public void reset() {
    super.reset();
    adopt(null, null, false);
  }

  private Assignment best() {
    return best == null ? solver.heldModel() : best;
  }
}
