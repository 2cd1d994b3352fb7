package org.pbamo.sat4j.internal.dropin;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.sat4j.pb.PseudoOptDecorator;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.TimeoutException;

/** The {@code PseudoOptDecorator} that callers expect to find under a {@link DropInOptimizer}. */
@SuppressWarnings("serial") // Its solver refuses to be serialised.
final class OptimizingLayer extends PseudoOptDecorator {
  private final Limits limits;

  /** The optimiser's result, until a call is made on this layer itself. */
  private @Nullable Assignment best;

  private boolean optimal;

  OptimizingLayer(DropInSolver solver) {
    super(solver);
    limits = solver.limits();
  }

  /** Reports a model as if this layer had found it. */
  void adopt(Assignment model, BigInteger degree, boolean proved) {
    best = model;
    objectiveValue = degree;
    optimal = proved;
  }

  /** SAT4J's own puts back an earlier time-out whenever there is no model. */
  @Override
  public boolean isSatisfiable(IVecInt assumptions, boolean global) throws TimeoutException {
    best = null;
    Limits.Setting setting = limits.setting();
    boolean satisfiable = super.isSatisfiable(assumptions, global);
    if (!satisfiable) {
      limits.set(setting);
    }
    return satisfiable;
  }

  @Override
  public boolean admitABetterSolution(IVecInt assumptions) throws TimeoutException {
    best = null;
    return super.admitABetterSolution(assumptions);
  }

  @Override
  public int[] model() {
    return best == null ? super.model() : best.visibleLiterals();
  }

  @Override
  public boolean model(int variable) {
    return best == null ? super.model(variable) : best.test(variable);
  }

  @Override
  public int[] modelWithInternalVariables() {
    return best == null ? super.modelWithInternalVariables() : best.allLiterals();
  }

  @Override
  public boolean isOptimal() {
    return best == null ? super.isOptimal() : optimal;
  }
}
