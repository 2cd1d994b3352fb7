package org.pbamo.sat4j.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.formula.SolverSink;
import org.pbamo.internal.formula.Variables;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.core.Solver;
import org.sat4j.pb.IPBSolver;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;

/** Writes straight into the caller's solver, and watches that nobody's variables collide. */
public final class Sat4jSink implements SolverSink {
  private static final String CURE =
      " Call newVar(n) before the first constraint, and get later variables from"
          + " PbAmo.newVariable() or ISolver.nextFreeVarId(true).";

  private final ISolver solver;
  private final @Nullable Solver<?> engine;

  private final IntList callersConstraints = new IntList();
  private final Variables variables;
  private Effort stop = Effort.UNWATCHED;
  private boolean contradicted;
  private int lastReserved;
  private int spareVariable;
  private int constraintsSeen;

  public Sat4jSink(ISolver solver) {
    this.solver = Objects.requireNonNull(solver, "solver");
    Soundness.check(solver);
    engine = Soundness.engineOf(solver);
    variables = new Variables(this::newVariable, solver::registerLiteral);
  }

  @Override
  public Variables variables() {
    return variables;
  }

  @Override
  public Effort effort() {
    return steps -> stop.spend(steps);
  }

  /** Lets something end all long work from now on. */
  public void watch(Effort stop) {
    this.stop = stop;
  }

  /** One at a time: every conflict costs SAT4J time in proportion to the highest variable. */
  @Override
  public int newVariable() {
    int variable = spareVariable != 0 ? spareVariable : reserve();
    spareVariable = 0;
    return variable;
  }

  @Override
  public void addClause(int... literals) {
    if (contradicted) {
      return;
    }
    try {
      solver.addClause(new VecInt(literals));
    } catch (ContradictionException e) {
      contradict();
    }
    skipOwnConstraints();
  }

  @Override
  public boolean propagatesInequalities() {
    return solver instanceof IPBSolver && engine != null;
  }

  @Override
  public void addInequality(Inequality inequality) {
    if (contradicted) {
      return;
    }
    try {
      NativeRows.add(
          (IPBSolver) solver,
          inequality,
          literal -> engine != null && ReadBack.isFixed(engine, literal));
    } catch (ContradictionException e) {
      contradict();
    }
    skipOwnConstraints();
  }

  @Override
  public void checkState() {
    Soundness.check(solver);
    if (engine == null) {
      return;
    }
    if (engine.realNumberOfVariables() < lastReserved) {
      throw new IllegalStateException("the solver was reset: start again with PbAmo.on(solver)");
    }
    checkDeclaredVariables(engine);
    checkCallersConstraints(engine);
    if (engine.isSolverKeptHot()) {
      Timeout.of(engine).restore(engine);
    }
  }

  /** The constraints that the caller gave the solver directly, each once. */
  public List<Constraint> readCallersConstraints() {
    List<Constraint> read = new ArrayList<>();
    if (engine == null) {
      return read;
    }
    for (int unit : ReadBack.units(engine)) {
      if (!variables.isAuxiliary(Math.abs(unit))) {
        read.add(Sum.count(unit).atLeast(1));
      }
    }
    for (int position : callersConstraints.toArray()) {
      Constraint constraint =
          position < engine.nConstraints() ? ReadBack.constraint(engine, position) : null;
      if (constraint != null && firstAuxiliaryIn(constraint) == 0) {
        read.add(constraint);
      }
    }
    callersConstraints.clear();
    return read;
  }

  ISolver solver() {
    return solver;
  }

  @Nullable Solver<?> engine() {
    return engine;
  }

  /** SAT4J forgets a contradiction as soon as it has thrown, so it is told one that it keeps. */
  private void contradict() {
    contradicted = true;
    int first = variables.newAuxiliary();
    int second = variables.newAuxiliary();
    try {
      for (int signs = 0; signs < 4; signs++) {
        solver.addClause(
            new VecInt(new int[] {signs < 2 ? first : -first, signs % 2 == 0 ? second : -second}));
      }
    } catch (ContradictionException e) {
      throw new IllegalStateException("the solver refused a clause over two new variables", e);
    }
  }

  private int reserve() {
    lastReserved = solver.nextFreeVarId(true);
    return lastReserved;
  }

  private void skipOwnConstraints() {
    if (engine != null) {
      constraintsSeen = engine.nConstraints();
    }
  }

  /**
   * If nothing was declared before, a late newVar(n) silently covers our variables. It shows in
   * that nVars() no longer follows the highest variable, which may take one more to find out.
   */
  private void checkDeclaredVariables(Solver<?> engine) {
    int first = variables.firstAuxiliary();
    if (first < 0 || engine.nVars() < first) {
      return;
    }
    if (engine.nVars() == engine.realNumberOfVariables() && engine.nVars() != lastReserved) {
      spareVariable = reserve();
    }
    if (engine.nVars() < engine.realNumberOfVariables()) {
      throw new IllegalStateException(
          "newVar(" + engine.nVars() + ") covers auxiliary variable " + first + "." + CURE);
    }
  }

  private void checkCallersConstraints(Solver<?> engine) {
    boolean mayCollide = variables.firstAuxiliary() > 0;
    for (; constraintsSeen < engine.nConstraints(); constraintsSeen++) {
      Constraint constraint = mayCollide ? ReadBack.constraint(engine, constraintsSeen) : null;
      int auxiliary = constraint == null ? 0 : firstAuxiliaryIn(constraint);
      if (auxiliary != 0) {
        throw new IllegalStateException(
            "a constraint given straight to the solver uses auxiliary variable "
                + auxiliary
                + "."
                + CURE);
      }
      callersConstraints.add(constraintsSeen);
    }
    skipOwnConstraints();
  }

  private int firstAuxiliaryIn(Constraint constraint) {
    for (int term = 0; term < constraint.sum().size(); term++) {
      int variable = Math.abs(constraint.sum().literal(term));
      if (variables.isAuxiliary(variable)) {
        return variable;
      }
    }
    return 0;
  }
}
