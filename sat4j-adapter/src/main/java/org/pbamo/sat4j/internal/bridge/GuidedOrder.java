package org.pbamo.sat4j.internal.bridge;

import java.io.PrintWriter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.IOrder;
import org.sat4j.minisat.core.IPhaseSelectionStrategy;
import org.sat4j.minisat.core.Solver;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.pb.orders.IOrderObjective;

/**
 * Stands in for an engine's order of decisions for a moment: from the next decision, at which it
 * asks a guide, until the engine backtracks. The guide's literals are decided first. The rest are
 * then made false in rising order, which evaluates each encoding bottom up.
 */
final class GuidedOrder implements IOrderObjective {
  private final Solver<?> engine;
  private final IOrder own;

  private final Supplier<int @Nullable []> guide;

  /** Null until the guide has given them. */
  private int @Nullable [] literals;

  private int decided;
  private int sweptUpTo;

  private GuidedOrder(Solver<?> engine, Supplier<int @Nullable []> guide) {
    this.engine = engine;
    this.guide = guide;
    own = engine.getOrder();
  }

  /**
   * Has the engine ask a guide before its next decision. The guide may backtrack, and gives null to
   * leave the engine alone.
   */
  static void interrupt(Solver<?> engine, Supplier<int @Nullable []> guide) {
    withdraw(engine);
    engine.setOrder(new GuidedOrder(engine, guide));
  }

  /** Puts the engine's own order back, if it is not there. */
  static void withdraw(Solver<?> engine) {
    if (engine.getOrder() instanceof GuidedOrder guided) {
      engine.setOrder(guided.own);
    }
  }

  @Override
  public int select() {
    if (literals == null) {
      // First, in case the guide throws.
      withdraw(engine);
      literals = guide.get();
      if (literals == null) {
        return own.select();
      }
      engine.setOrder(this);
    }
    while (decided < literals.length) {
      int literal = literals[decided++];
      if (ConstraintReader.isOpen(engine, Math.abs(literal))) {
        return LiteralsUtils.toInternal(literal);
      }
    }
    while (sweptUpTo < engine.realNumberOfVariables()) {
      if (ConstraintReader.isOpen(engine, ++sweptUpTo)) {
        return LiteralsUtils.toInternal(-sweptUpTo);
      }
    }
    return own.select();
  }

  @Override
  public void undo(int variable) {
    // The first level is also undone at the end of a call, after which it must not be there.
    if (literals != null || engine.decisionLevel() <= 1) {
      withdraw(engine);
    }
    own.undo(variable);
  }

  @Override
  public void setObjectiveFunction(ObjectiveFunction objective) {
    if (own instanceof IOrderObjective steered) {
      steered.setObjectiveFunction(objective);
    }
  }

  @Override
  public void setLits(ILits vocabulary) {
    own.setLits(vocabulary);
  }

  @Override
  public void init() {
    own.init();
  }

  @Override
  public void updateVar(int literal) {
    own.updateVar(literal);
  }

  @Override
  public void updateVar(int literal, double weight) {
    own.updateVar(literal, weight);
  }

  @Override
  public void updateVarAtDecisionLevel(int literal) {
    own.updateVarAtDecisionLevel(literal);
  }

  @Override
  public void assignLiteral(int literal) {
    own.assignLiteral(literal);
  }

  @Override
  public void setVarDecay(double decay) {
    own.setVarDecay(decay);
  }

  @Override
  public void varDecayActivity() {
    own.varDecayActivity();
  }

  @Override
  public double varActivity(int literal) {
    return own.varActivity(literal);
  }

  @Override
  public double[] getVariableHeuristics() {
    return own.getVariableHeuristics();
  }

  @Override
  public void setPhaseSelectionStrategy(IPhaseSelectionStrategy strategy) {
    own.setPhaseSelectionStrategy(strategy);
  }

  @Override
  public IPhaseSelectionStrategy getPhaseSelectionStrategy() {
    return own.getPhaseSelectionStrategy();
  }

  @Override
  public void printStat(PrintWriter out, String prefix) {
    own.printStat(out, prefix);
  }
}
