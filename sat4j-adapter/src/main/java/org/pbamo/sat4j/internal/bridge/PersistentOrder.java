package org.pbamo.sat4j.internal.bridge;

import java.io.PrintWriter;
import java.util.function.IntPredicate;
import org.pbamo.internal.sat.Vsids;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.IOrder;
import org.sat4j.minisat.core.IPhaseSelectionStrategy;
import org.sat4j.minisat.core.Solver;

/**
 * Lets SAT4J's engine decide by a {@link Vsids}. Its own order forgets activities and phases at
 * each call, and cannot take new variables if it is told to remember them.
 */
final class PersistentOrder implements IOrder {
  private final Vsids order;
  private final Solver<?> engine;
  private final IntPredicate isOpen;
  private IPhaseSelectionStrategy unusedStrategy;

  PersistentOrder(Solver<?> engine, Vsids order) {
    this.order = order;
    this.engine = engine;
    isOpen = variable -> ConstraintReader.isOpen(engine, variable);
    unusedStrategy = engine.getOrder().getPhaseSelectionStrategy();
  }

  @Override
  public void init() {
    int variables = engine.realNumberOfVariables();
    order.growTo(variables);
    order.beginCall();
    for (int variable = 1; variable <= variables; variable++) {
      if (isOpen.test(variable)) {
        order.offer(variable);
      }
    }
  }

  @Override
  public int select() {
    int decision = order.select(isOpen);
    return decision == 0 ? ILits.UNDEFINED : decision;
  }

  @Override
  public void undo(int variable) {
    order.offer(variable);
  }

  @Override
  public void assignLiteral(int literal) {
    order.savePhase(literal);
  }

  @Override
  public void updateVar(int literal) {
    order.bump(literal >> 1);
  }

  @Override
  public void updateVar(int literal, double weight) {
    order.bump(literal >> 1, weight);
  }

  @Override
  public void updateVarAtDecisionLevel(int literal) {}

  @Override
  public void setVarDecay(double growth) {}

  @Override
  public void varDecayActivity() {
    order.decay();
  }

  @Override
  public double varActivity(int literal) {
    return order.activities()[literal >> 1];
  }

  @Override
  public double[] getVariableHeuristics() {
    return order.activities();
  }

  @Override
  public void setLits(ILits vocabulary) {}

  @Override
  public void setPhaseSelectionStrategy(IPhaseSelectionStrategy strategy) {
    unusedStrategy = strategy;
  }

  @Override
  public IPhaseSelectionStrategy getPhaseSelectionStrategy() {
    return unusedStrategy;
  }

  @Override
  public void printStat(PrintWriter out, String prefix) {}
}
