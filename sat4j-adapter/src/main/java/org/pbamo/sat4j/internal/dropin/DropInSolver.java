package org.pbamo.sat4j.internal.dropin;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.bridge.Vectors;
import org.sat4j.core.ConstrGroup;
import org.sat4j.core.VecInt;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.SearchListener;
import org.sat4j.specs.TimeoutException;

/**
 * SAT4J's {@code IPBSolver}, with its meanings and without its bugs, over a {@link CallersProblem}.
 */
@SuppressWarnings("serial") // It refuses to be serialised.
public final class DropInSolver extends LimitedSolver {

  private final long nativeBudget;
  private final Parameters parameters;
  private CallersProblem problem;
  final Callbacks callbacks = new Callbacks(limits::hasExpired, this::holdNewModel);
  private @Nullable ObjectiveFunction objective;

  // What the last call came to.
  private @Nullable Assignment model;
  private int @Nullable [] implicant;
  private int @Nullable [] explanation;

  public DropInSolver(int threads) {
    this(
        TierSchedule.USUAL_NATIVE_BUDGET,
        new Parameters(
            Parameters.Kind.ALTERNATING,
            Parameters.USUAL_FIRST_SLICE,
            Parameters.threadsUpTo(threads)));
  }

  /** With another budget for the native tier, so that small problems can reach the other. */
  DropInSolver(long nativeBudget, Parameters parameters) {
    this.parameters = parameters;
    this.nativeBudget = nativeBudget;
    problem = new CallersProblem(nativeBudget, parameters, callbacks, detached);
  }

  @Override
  public int newVar(int count) {
    problem.variables().declare(count);
    return count;
  }

  @Override
  public int nextFreeVarId(boolean reserve) {
    return problem.variables().nextFree(reserve);
  }

  @Override
  public void registerLiteral(int literal) {
    problem.variables().use(literal);
  }

  @Override
  public int nVars() {
    return problem.variables().visible();
  }

  @Override
  public int realNumberOfVariables() {
    return problem.variables().highest();
  }

  @Override
  public int nConstraints() {
    return problem.constraintCount();
  }

  /**
   * A contradiction is kept, where SAT4J would forget it and go on to report models. Once there has
   * been a model it is no exception either. Callers then add constraints to rule models out, and
   * expect either a handle to remove, or that nothing was added.
   */
  @Override
  IConstr add(ConstraintHandle... added) throws ContradictionException {
    boolean hadModel = problem.lastModel() != null;
    if (hadModel
        && added[0].constraint() instanceof StoredConstraint.Clause clause
        && clause.size() == 0) {
      // SAT4J's tools end their loops this way, keep no handle, and go on using the solver.
      throw new ContradictionException("an empty clause cannot be added");
    }
    List<ConstraintHandle> handles = List.of(added);
    if (store(handles) && (!hadModel || MinimizingTools.areCalling())) {
      if (hadModel) {
        handles.forEach(problem::remove);
      } else {
        problem.keepRefused(handles);
      }
      throw new ContradictionException("this constraint contradicts those before it");
    }
    return handles.size() == 1 ? handles.get(0) : new EqualityHandle(handles);
  }

  @Override
  public IConstr addParity(IVecInt literals, boolean even) {
    ConstraintHandle handle =
        new ConstraintHandle(
            StoredConstraint.Parity.of(problem.variables().use(Vectors.toArray(literals)), even),
            detached);
    store(List.of(handle));
    return handle;
  }

  @Override
  public boolean removeConstr(@Nullable IConstr constraint) {
    if (constraint == null) {
      throw new IllegalArgumentException("Reference to the constraint to remove needed!");
    }
    if (constraint instanceof ConstrGroup group) {
      boolean all = true;
      for (int at = group.size() - 1; at >= 0; at--) {
        all &= group.getConstr(at) == null || removeConstr(group.getConstr(at));
      }
      return all;
    }
    if (constraint instanceof ConstraintHandle handle && !handle.isFrom(detached)) {
      throw new IllegalArgumentException(
          "this constraint belongs to another solver; remove it from the one that returned it");
    }
    callbacks.requireNoSearch();

    limits.noteEntry();
    boolean removed = problem.remove(constraint);
    limits.noteExit();
    return removed;
  }

  /** As in SAT4J, the objective and the settings stay. */
  @Override
  public void reset() {
    callbacks.requireIdle();
    problem = new CallersProblem(nativeBudget, parameters, callbacks, detached);

    limits.endBudget();
    hold(null);
  }

  @Override
  public void clearLearntClauses() {
    callbacks.requireNoSearch();
    tiers().clearLearnedClauses();
  }

  @Override
  public void setObjectiveFunction(@Nullable ObjectiveFunction objective) {
    callbacks.requireIdle();
    if (objective != null) {
      problem.variables().use(Vectors.toArray(objective.getVars()));
    }
    this.objective = objective;
  }

  @Override
  public @Nullable ObjectiveFunction getObjectiveFunction() {
    return objective;
  }

  @Override
  public boolean isSatisfiable(IVecInt assumptions, boolean global) throws TimeoutException {
    callbacks.requireIdle();
    int[] assumed = problem.variables().use(Vectors.toArray(assumptions));
    Limits.Budget budget = limits.begin(global);
    Answer answer = Answer.OUT_OF_BUDGET;
    try {
      answer = solve(assumed, budget);
    } finally {
      limits.end(budget, global, answer);
    }
    if (answer == Answer.OUT_OF_BUDGET) {
      throw budget.timeout();
    }
    return answer == Answer.MODEL;
  }

  @Override
  public int[] model() {
    return heldModel().visibleLiterals();
  }

  @Override
  public boolean model(int variable) {
    checkVariable(variable);
    return heldModel().test(variable);
  }

  @Override
  public int[] modelWithInternalVariables() {
    return heldModel().allLiterals();
  }

  /**
   * It blocks this model alone. SAT4J's shorter clause blocks more once a constraint is removed.
   */
  @Override
  public IVecInt createBlockingClauseForCurrentModel() {
    // The last call of an optimising decorator finds no model, and it then means the one before.
    Assignment latest = model == null ? problem.lastModel() : model;
    return new VecInt(Cnf.negated(latest == null ? model() : latest.visibleLiterals()));
  }

  @Override
  public int[] primeImplicant() {
    implicant = PrimeImplicant.of(heldModel(), problem.constraints());
    int[] literals = implicant.clone();
    Arrays.sort(implicant);
    return literals;
  }

  @Override
  public boolean primeImplicant(int literal) {
    checkVariable(Math.abs(literal));
    if (implicant == null) {
      throw new UnsupportedOperationException("Call the primeImplicant method first!!!");
    }
    return Arrays.binarySearch(implicant, literal) >= 0;
  }

  @Override
  public @Nullable IVecInt unsatExplanation() {
    return explanation == null ? null : new VecInt(Arrays.stream(explanation).distinct().toArray());
  }

  @SuppressWarnings("unchecked") // As in SAT4J, the caller answers for the type of the service.
  @Override
  public <S extends ISolverService> void setSearchListener(SearchListener<S> listener) {
    callbacks.setListener((SearchListener<ISolverService>) listener);
  }

  @SuppressWarnings("unchecked")
  @Override
  public <S extends ISolverService> SearchListener<S> getSearchListener() {
    return (SearchListener<S>) callbacks.listener();
  }

  @Override
  public Map<String, Number> getStat() {
    return tiers().statistics();
  }

  @Override
  public String toString(String prefix) {
    return prefix + "pbamo, " + (tiers().hasEncoded() ? "encoded" : "native until a call is hard");
  }

  /** One call within a budget that has begun, over variables that are in use. */
  Answer solve(int[] assumptions, Limits.Budget budget) {
    hold(null);
    if (budget.isSpent()) {
      return Answer.OUT_OF_BUDGET;
    }
    QueryResult result =
        callbacks.during(
            Callbacks.Origin.SEARCH_LISTENER,
            () -> problem.solve(assumptions, objective, budget::isSpent));
    // As in SAT4J, a model that a listener has heard of outlasts a time-out.
    model = result.answer() == Answer.MODEL ? problem.lastModel() : model;
    explanation =
        result.answer() == Answer.NO_MODEL && assumptions.length > 0 ? result.core() : null;
    return result.answer();
  }

  /** Requires {@code sum ≤ limit}, as the next step after a model. */
  IConstr addBound(Sum sum, BigInteger limit) {
    ConstraintHandle handle =
        new ConstraintHandle(
            new StoredConstraint.Comparison(Constraint.of(sum, Relation.AT_MOST, limit)), detached);
    store(List.of(handle));
    return handle;
  }

  Assignment heldModel() {
    if (model == null) {
      throw new UnsupportedOperationException("Call the solve method first!!!");
    }
    return model;
  }

  /** Reports this model, or none, as if the last call had come to that. */
  void hold(@Nullable Assignment held) {
    model = held;
    implicant = null;
    explanation = null;
  }

  /** Reports these failed assumptions, as if the last call had come to them. */
  void explain(int[] core) {
    explanation = core;
  }

  /** It is replaced by a reset. */
  CallersProblem problem() {
    return problem;
  }

  TieredSolver tiers() {
    return problem.tiers();
  }

  @Override
  long conflicts() {
    return tiers().conflicts();
  }

  /** Takes constraints, and says if they are what makes the solver contradictory. */
  private boolean store(List<ConstraintHandle> handles) {
    callbacks.requireNoSearch();
    problem.variables().use(handles.get(0).constraint().literals());
    if (callbacks.origin() == Callbacks.Origin.SOLUTION_LISTENER
        && !handles.stream().allMatch(handle -> handle.constraint().holdsIn(heldModel()))) {
      throw new IllegalStateException(
          "a listener cannot rule out the model that it is told of, which would be returned as the best. Add the constraint after the call, and call again.");
    }
    limits.noteEntry();
    boolean contradicts = false;
    for (ConstraintHandle handle : handles) {
      contradicts |=
          callbacks.during(Callbacks.Origin.SEARCH_LISTENER, () -> problem.add(handle, objective));
    }
    limits.noteExit();
    return contradicts;
  }

  private void holdNewModel(BitSet isTrue) {
    hold(problem.takeModel(isTrue));
  }

  void checkVariable(int variable) {
    if (variable <= 0 || variable > realNumberOfVariables()) {
      throw new IllegalArgumentException("Use a valid Dimacs var id as argument!");
    }
  }
}
