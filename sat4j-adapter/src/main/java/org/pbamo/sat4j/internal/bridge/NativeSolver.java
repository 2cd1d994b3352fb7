package org.pbamo.sat4j.internal.bridge;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.sat4j.core.VecInt;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.pb.SolverFactory;
import org.sat4j.pb.core.PBSolver;
import org.sat4j.specs.Constr;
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
  public record Receipt(List<IConstr> stored, boolean fixesLiterals) {
    /** The one object for a comparison, if it is the one that SAT4J would have made, or null. */
    public @Nullable IConstr wholeRow(boolean isCardinality) {
      return fixesLiterals
              || stored.size() != 1
              || (isCardinality && ConstraintReader.isClause(stored.get(0)))
          ? null
          : stored.get(0);
    }
  }

  private final PBSolver engine = SolverFactory.newDefault();
  private final NativeBound bound = new NativeBound(engine);
  private final NativeMonitor monitor = new NativeMonitor(engine);

  private int[] core = {};

  /** The size of the last model, for as long as its decisions imply the rest of it; else −1. */
  private int blockable = -1;

  private boolean hasShortenedClauses;
  private int constraintsAtCall;

  /** Whether the order knows every variable, as it must before a unit is removed. */
  private boolean orderIsReady;

  public NativeSolver() {
    engine.setSearchListener(monitor);
  }

  /**
   * Adds a constraint other than {@code ≠}. If it is refused and is no simple one, a part of it may
   * stay.
   */
  public Receipt add(StoredConstraint constraint) throws ContradictionException {
    if (constraint instanceof StoredConstraint.Comparison comparison) {
      Constraint row = comparison.constraint();
      return comparison.isSimple()
          ? addComparison(row.sum(), row.relation() == Relation.AT_MOST, row.bound())
          : addAll(Inequalities.withConditions(row));
    }
    return constraint instanceof StoredConstraint.Parity parity
        ? addParity(parity.literals(), parity.even())
        : addClause(constraint.literals());
  }

  /** A clause that blocks the last model is shortened to its decisions, as SAT4J would have it. */
  private Receipt addClause(int[] literals) throws ContradictionException {
    int unitsBefore = beginAddition();
    boolean blocks = blocksLastModel(literals);
    hasShortenedClauses |= blocks;
    IConstr stored =
        engine.addClause(
            blocks ? engine.createBlockingClauseForCurrentModel() : new VecInt(literals));
    return receipt(
        stored == null || Constr.TAUTOLOGY.equals(stored) ? List.of() : List.of(stored),
        unitsBefore);
  }

  private Receipt addAll(List<Inequality> inequalities) throws ContradictionException {
    int unitsBefore = beginAddition();
    List<IConstr> stored = new ArrayList<>();
    for (Inequality each : inequalities) {
      stored.addAll(addComparison(each.exactTerms().toSum(), true, each.exactBound()).stored());
    }
    return receipt(stored, unitsBefore);
  }

  /** Adds {@code sum ≤ limit} or, if not at most, {@code sum ≥ limit}. */
  private Receipt addComparison(Sum sum, boolean atMost, BigInteger limit)
      throws ContradictionException {
    int unitsBefore = beginAddition();
    monitor.noteRow(sum);
    NativeRow row = new NativeRow(sum, atMost, limit, this::isFixed);
    if (row.isImpossible()) {
      throw new ContradictionException();
    }
    List<IConstr> stored = new ArrayList<>(1);
    for (int literal : row.forcedLiterals()) {
      stored.add(engine.addClause(new VecInt(new int[] {literal})));
    }
    if (!row.isTrivial()) {
      stored.add(row.addTo(engine));
    }
    return receipt(stored, unitsBefore);
  }

  /** Whether the literals that are fixed exceed a limit by themselves. */
  public boolean isImpossible(Sum sum, BigInteger limit) {
    return new NativeRow(sum, true, limit, this::isFixed).isImpossible();
  }

  /** Requires an even or an odd number of these variables, which are distinct, to be true. */
  private Receipt addParity(int[] variables, boolean even) throws ContradictionException {
    if (variables.length < 2) {
      int[] unit = even ? Cnf.negated(variables) : variables;
      return even && variables.length == 0 ? receipt(List.of(), beginAddition()) : addClause(unit);
    }
    int unitsBefore = beginAddition();
    return receipt(List.of(engine.addParity(new VecInt(variables), even)), unitsBefore);
  }

  /**
   * Undoes an addition, or says that it cannot. A later constraint may have been shortened by it.
   *
   * @param isLatest whether all later additions have been undone
   */
  public boolean remove(Receipt receipt, boolean isLatest) {
    blockable = -1;
    bound.lift();
    if (hasShortenedClauses && !isLatest) {
      return false;
    }
    if (!receipt.fixesLiterals()) {
      receipt.stored().stream().forEach(stored -> Removal.remove(engine, stored));
      engine.clearLearntClauses();
      return true;
    }
    if (!isLatest || receipt.stored().size() > 1) {
      return false;
    }
    if (!orderIsReady) {
      engine.getOrder().init();
    }
    receipt.stored().forEach(engine::removeConstr);
    return true;
  }

  /** Requires {@code sum ≤ limit} in place of the bound before it. */
  public void setBound(Sum sum, BigInteger limit) {
    if (bound.moveTo(sum, limit)) {
      monitor.noteBound(sum);
      orderIsReady = false;
    }
  }

  /** The engine's object for the bound, if it has one. */
  public @Nullable IConstr storedBound() {
    return bound.stored();
  }

  public void liftBound() {
    bound.lift();
  }

  /** Guides the decisions, as SAT4J's own solver is guided. A listener may ask for it too. */
  public void setObjective(@Nullable ObjectiveFunction objective) {
    engine.setObjectiveFunction(objective);
  }

  /** Makes the engine count and show variables as the caller does, for a listener that asks it. */
  public void declare(int declared, int highest, IntStream used) {
    Footprint.requireRoomInNativeSolver(highest);
    used.forEach(engine::registerLiteral);
    for (int count : new int[] {0, highest, declared}) {
      engine.newVar(count);
    }
  }

  /** Ends the running call at its next step, from within one of its listener's methods. */
  public void endCall() {
    Sat4jReflection.endCall(engine);
  }

  /**
   * Whether the last call's listener has added or removed constraints. It is then to be replaced.
   */
  public boolean wasChangedByListener() {
    return engine.nConstraints() != constraintsAtCall;
  }

  /** The constraints that the last call's listener has added, by the engine's objects for them. */
  public List<Map.Entry<IConstr, Constraint>> addedByListener() {
    List<Map.Entry<IConstr, Constraint>> added = new ArrayList<>();
    for (int at = constraintsAtCall; at < engine.nConstraints(); at++) {
      IConstr stored = engine.getIthConstr(at);
      added.add(Map.entry(stored, Objects.requireNonNull(ConstraintReader.constraint(stored))));
    }
    return added;
  }

  public void setListener(@Nullable SearchListener<ISolverService> listener) {
    engine.setSearchListener(
        listener == null ? monitor : new MultiTracing<ISolverService>(List.of(monitor, listener)));
  }

  /** Looks for a model in which these literals are true, until the signal is given. */
  public Answer solve(int[] assumptions, BooleanSupplier mustStop) {
    blockable = -1;
    constraintsAtCall = engine.nConstraints();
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
        blockable = bound.isSet() ? -1 : engine.getVocabulary().realnVars();
        return Answer.MODEL;
      }
      core = Assumptions.core(engine);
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

  /** After {@link Answer#NO_MODEL}: those of the assumptions that cannot all hold. */
  public int[] core(int[] assumptions) {
    return Lits.retain(assumptions, core);
  }

  public void clearLearnedClauses() {
    engine.clearLearntClauses();
  }

  /** The work so far, in steps of a nanosecond or two, and the same in every run. */
  public long work() {
    return monitor.work();
  }

  public long conflicts() {
    return engine.getStats().getConflicts();
  }

  public Map<String, Number> statistics() {
    return engine.getStat();
  }

  /**
   * Whether a clause is the last model negated, over all variables and in their order. With
   * variables past the declared ones, the engine would leave those out of its own clause.
   */
  private boolean blocksLastModel(int[] literals) {
    if (literals.length != blockable
        || blockable != engine.getVocabulary().realnVars()
        || engine.nVars() != engine.realNumberOfVariables()) {
      return false;
    }
    int previous = 0;
    for (int literal : literals) {
      int variable = Math.abs(literal);
      if (variable <= previous
          || !engine.getVocabulary().belongsToPool(variable)
          || engine.model(variable) == literal > 0) {
        return false;
      }
      previous = variable;
    }
    return true;
  }

  private boolean isFixed(int literal) {
    return ConstraintReader.isFixed(engine, literal);
  }

  private int beginAddition() {
    orderIsReady = false;
    return engine.getPropagationLevel();
  }

  private Receipt receipt(List<IConstr> stored, int unitsBefore) {
    return new Receipt(stored, engine.getPropagationLevel() > unitsBefore);
  }
}
