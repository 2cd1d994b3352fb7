package org.pbamo.sat4j.internal.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.constraints.cnf.BinaryClause;
import org.sat4j.minisat.constraints.cnf.WLClause;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.pb.SolverFactory;
import org.sat4j.pb.core.PBSolver;
import org.sat4j.pb.orders.IOrderObjective;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.SearchListener;
import org.sat4j.specs.TimeoutException;
import org.sat4j.tools.MultiTracing;

/**
 * SAT4J's default PB solver, unshared and over the caller's own variables, used only in the ways
 * that it gets right. Where it could not be trusted any longer, it says so and is to be replaced.
 */
public final class NativeSolver {
  /** What an addition did to the engine, which is what it takes to undo it. */
  public record Receipt(List<IConstr> stored, int unitsBefore, int unitsAfter) {}

  private final PBSolver engine = SolverFactory.newDefault();
  private final NativeBound bound = new NativeBound(engine);
  private final NativeMonitor monitor = new NativeMonitor(engine);
  private int[] core = {};

  /** Whether the order knows every variable, as it must before a unit is removed. */
  private boolean orderIsReady;

  public NativeSolver() {
    engine.setSearchListener(monitor);
  }

  public Receipt addClause(int[] literals) throws ContradictionException {
    int unitsBefore = beginAddition();
    IConstr stored = engine.addClause(new VecInt(literals));
    return receipt(stored == null ? List.of() : List.of(stored), unitsBefore);
  }

  /** Adds each {@code sum ≤ bound}. */
  public Receipt addAtMost(List<Constraint> constraints) throws ContradictionException {
    int unitsBefore = beginAddition();
    List<IConstr> stored = new ArrayList<>(constraints.size());
    for (Constraint constraint : constraints) {
      monitor.noteRow(constraint.sum());
      for (Inequality row :
          NativeRows.simplified(
              constraint.sum(), constraint.bound(), l -> ReadBack.isFixed(engine, l))) {
        List<int[]> clauses = NativeRows.asClauses(row);
        for (int[] clause : clauses) {
          stored.add(engine.addClause(new VecInt(clause)));
        }
        if (clauses.isEmpty()) {
          stored.add(NativeRows.add(engine, row));
        }
      }
    }
    return receipt(stored, unitsBefore);
  }

  /** Requires an even or an odd number of these variables, which are distinct, to be true. */
  public Receipt addParity(int[] variables, boolean even) throws ContradictionException {
    if (variables.length < 2) {
      int[] unit = even ? Cnf.negated(variables) : variables;
      return even && variables.length == 0 ? receipt(List.of(), beginAddition()) : addClause(unit);
    }
    int unitsBefore = beginAddition();
    return receipt(List.of(engine.addParity(new VecInt(variables), even)), unitsBefore);
  }

  /**
   * Undoes an addition, or says that it cannot. SAT4J does not restore what a unit has simplified,
   * and a weighted row goes on watching the literals that were fixed after it came.
   *
   * @param isLatest whether all later additions have been undone
   */
  public boolean remove(Receipt receipt, boolean isLatest) {
    if (!bound.lift()) {
      return false;
    }
    int units = engine.getPropagationLevel();
    if (receipt.unitsAfter() > receipt.unitsBefore()) {
      if (!isLatest || receipt.stored().size() > 1) {
        return false;
      }
      if (!orderIsReady) {
        engine.getOrder().init();
      }
    } else if (units != receipt.unitsAfter()
        && !receipt.stored().stream().allMatch(NativeSolver::isClause)) {
      return false;
    }
    receipt.stored().forEach(engine::removeConstr);
    return true;
  }

  /** Requires {@code sum ≤ limit} in place of the bound before it, or says that it cannot. */
  public boolean setBound(Sum sum, BigInteger limit) {
    monitor.noteBound(sum);
    orderIsReady = false;
    return bound.moveTo(sum, limit);
  }

  /** Requires no bound any longer, or says that it cannot. */
  public boolean liftBound() {
    return bound.lift();
  }

  /** Guides the decisions, as SAT4J's own solver is guided. */
  public void setObjective(@Nullable ObjectiveFunction objective) {
    ((IOrderObjective) engine.getOrder()).setObjectiveFunction(objective);
  }

  public void setListener(@Nullable SearchListener<ISolverService> listener) {
    engine.setSearchListener(
        listener == null ? monitor : new MultiTracing<ISolverService>(List.of(monitor, listener)));
  }

  /** Looks for a model in which these literals are true, until the signal is given. */
  public Answer solve(int[] assumptions, BooleanSupplier mustStop) {
    int[] all = bound.joinedWith(assumptions);
    int clash = Assumptions.registerAndFindClash(engine, all);
    if (clash != 0 || bound.isImpossible()) {
      core = new int[] {clash, -clash};
      orderIsReady = false;
      return Answer.NO_MODEL;
    }
    Timeout.clear(engine);
    monitor.beginCall(mustStop);
    orderIsReady = true;
    try {
      if (engine.isSatisfiable(new VecInt(all))) {
        return Answer.MODEL;
      }
      core = Assumptions.blamedBy(engine);
      return Answer.NO_MODEL;
    } catch (TimeoutException e) {
      return Answer.OUT_OF_BUDGET;
    }
  }

  /** After {@link Answer#MODEL}: the true variables. */
  public BitSet model() {
    BitSet model = new BitSet(engine.realNumberOfVariables() + 1);
    for (int variable = 1; variable <= engine.realNumberOfVariables(); variable++) {
      if (engine.model(variable)) {
        model.set(variable);
      }
    }
    return model;
  }

  /** After {@link Answer#NO_MODEL}: those of the assumptions that are to blame. */
  public int[] blamed(int[] assumptions) {
    return Assumptions.within(core, assumptions);
  }

  public void clearLearnedClauses() {
    engine.clearLearntClauses();
  }

  /** The work so far, in steps of a few nanoseconds, and the same in every run. */
  public long work() {
    return monitor.work();
  }

  public long conflicts() {
    return engine.getStats().getConflicts();
  }

  public Map<String, Number> statistics() {
    return engine.getStat();
  }

  private int beginAddition() {
    orderIsReady = false;
    return engine.getPropagationLevel();
  }

  private Receipt receipt(List<IConstr> stored, int unitsBefore) {
    return new Receipt(stored, unitsBefore, engine.getPropagationLevel());
  }

  private static boolean isClause(IConstr stored) {
    return stored instanceof WLClause || stored instanceof BinaryClause;
  }
}
