package org.pbamo.internal.formula;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.Heap;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.sat.CdclSolver;
import org.pbamo.internal.sat.Vsids;

/** Writes into a {@link CdclSolver} of its own, which nobody else sees. */
public final class CdclSink implements SolverSink {
  /** With its watches, its share of the auxiliary variables, and room for the arrays to grow. */
  private static final long BYTES_PER_CLAUSE = 120;

  private final BitSet notCallers = new BitSet();
  private final Variables variables = new Variables(this::newVariable, this::declare, notCallers);
  private final CdclSolver solver = new CdclSolver(new Vsids(variables::isAuxiliary));
  private final CallGuard callGuard = new CallGuard();
  private int highest;

  /** For a caller that registers all its variables first. */
  public CdclSink() {}

  /** Keeps the numbers up to this one for the variables that the caller will {@link #admit}. */
  public CdclSink(int reserved) {
    requireHeapFor(reserved);
    highest = reserved;
    notCallers.set(1, reserved + 1);
  }

  /** Whether the heap has room for a solver with the variables up to this one. */
  public static boolean fits(long variable) {
    return Heap.roomBeside(BYTES_PER_CLAUSE * variable) > 0;
  }

  /** Makes some of the reserved numbers variables of the caller's, if they are not yet. */
  public void admit(BitSet callers) {
    BitSet fresh = (BitSet) callers.clone();
    fresh.and(notCallers);
    notCallers.andNot(fresh);
    fresh.stream().forEach(variables::register);
  }

  public CdclSolver solver() {
    return solver;
  }

  @Override
  public Variables variables() {
    return variables;
  }

  @Override
  public CallGuard callGuard() {
    return callGuard;
  }

  @Override
  public void checkState() {}

  @Override
  public int newVariable() {
    return ++highest;
  }

  @Override
  public void addClause(int... literals) {
    solver.expect(highest);
    solver.addClause(literals);
  }

  @Override
  public void requireRoomForVariables(int count) {
    requireHeapFor(count);
    solver.expect(count);
  }

  @Override
  public long roomForClauses() {
    return Heap.roomBeside(BYTES_PER_CLAUSE * solver.constraintCount()) / BYTES_PER_CLAUSE;
  }

  @Override
  public boolean propagatesInequalities() {
    return true;
  }

  @Override
  public void addInequality(Inequality inequality, @Nullable Runnable encode) {
    solver.addInequality(inequality, encode);
  }

  @Override
  public boolean defersEncodings() {
    return true;
  }

  @Override
  public int newTemporary() {
    return variables.newAuxiliary();
  }

  @Override
  public void release(BitSet auxiliaries) {
    solver.removeVariables(auxiliaries);
    variables.recycle(auxiliaries);
  }

  private void declare(int variable) {
    highest = Math.max(highest, variable);
    solver.declare(variable);
  }

  private static void requireHeapFor(int variableCount) {
    Heap.requireRoomForVariable(variableCount, BYTES_PER_CLAUSE * variableCount);
  }
}
