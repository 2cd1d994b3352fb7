package org.pbamo.sat4j.internal.bridge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.formula.CallGuard;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.sat.SatModel;
import org.pbamo.internal.sat.SatSolver;
import org.pbamo.internal.sat.Vsids;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.TimeoutException;

/**
 * The caller's SAT4J solver itself, for many short calls within a {@link SettingsGuard loan}.
 *
 * <p>From its second call on, SAT4J's Glucose policy restarts about every 50 conflicts, because it
 * mixes up two counts. That is sound, and is left alone: the search is slower without those
 * restarts.
 */
final class Sat4jSolver implements SatSolver {
  private final Sat4jSink sink;
  private final Solver<?> engine;
  private final Vsids order;
  private final SearchMonitor monitor;
  private SatModel model = SatModel.EMPTY;
  private int[] core = {};
  private long calls;
  private @Nullable SettingsGuard guard;

  /** The number of constraints when the last call ended with a model, or −1 if it did not. */
  private int constraintsAtModel = -1;

  Sat4jSolver(Sat4jSink sink) {
    this.sink = sink;
    engine = Objects.requireNonNull(sink.engine());
    order = new Vsids(sink.variables()::isAuxiliary);
    monitor = new SearchMonitor(engine);
  }

  /** Makes the solver ready for {@link #solve}, until the loan is closed. */
  SettingsGuard borrow(Runnable beforeReturn) {
    guard = new SettingsGuard(engine, new PersistentOrder(engine, order), monitor, beforeReturn);
    constraintsAtModel = -1;
    return guard;
  }

  boolean isListenedTo() {
    return guard().isListenedTo();
  }

  /** Throws if the user's code has changed the constraints or the listener during this loan. */
  void requireUntouched() {
    if (sink.hasCallerWritten() || !guard().isMonitored()) {
      throw CallGuard.reentered();
    }
  }

  /** Forgets variables that are about to leave the engine. */
  void forget(BitSet variables) {
    order.forget(variables);
    constraintsAtModel = -1;
  }

  /**
   * Leaves the solver holding a model, as if its last call had come to that.
   *
   * @param stillAllowed whether the caller's variables can still take the model's values. If so,
   *     the solver finds the model again, which also serves primeImplicant() and its decorators.
   */
  @SuppressWarnings("ReferenceEquality") // Only the very same model is in the engine already.
  void leaveModel(SatModel wanted, boolean stillAllowed) {
    if (wanted != model || constraintsAtModel != engine.nConstraints()) {
      Answer replayed =
          stillAllowed && honoursAssumptions()
              ? replay(callersLiterals(wanted))
              : Answer.OUT_OF_BUDGET;
      if (replayed == Answer.NO_MODEL) {
        throw new IllegalStateException("SAT4J refuses the model that the search has found");
      }
      if (replayed != Answer.MODEL) {
        Sat4jReflection.setModel(engine, wanted);
      }
    }
  }

  @Override
  public Answer solve(int[] assumptions, long budget, BooleanSupplier mustStop) {
    int clash = Assumptions.registerAndFindClash(engine, assumptions);
    if (clash != 0) {
      core = new int[] {clash, -clash};
      return Answer.NO_MODEL;
    }
    calls++;
    Answer answer = call(assumptions, budget, mustStop);
    if (assumptions.length > 0) {
      Arrays.stream(monitor.learnedUnits()).forEach(sink::addLearnedUnit);
    }
    return answer;
  }

  @Override
  public SatModel model() {
    return model;
  }

  @Override
  public int[] core() {
    return core;
  }

  @Override
  public Vsids order() {
    return order;
  }

  @Override
  public boolean honoursAssumptions() {
    return SupportedConfigurations.honoursAssumptions(engine);
  }

  /** Deletes learned clauses as often as in a new solver again. */
  @Override
  public void beginSearch() {
    monitor.restartDeletionSchedule();
  }

  /** The engine does not tell which rows are busy. */
  @Override
  public void encodeBusyRows() {}

  /** Only the units. */
  @Override
  public void reportShortClausesTo(@Nullable Consumer<int[]> listener) {
    monitor.reportUnitsTo(listener);
  }

  @Override
  public long work() {
    return monitor.work();
  }

  @Override
  public long size() {
    return (long) engine.nConstraints() + engine.realNumberOfVariables();
  }

  @Override
  public long calls() {
    return calls;
  }

  @Override
  public long conflicts() {
    return engine.getStats().getConflicts();
  }

  @Override
  public int learnedClauses() {
    return engine.getLearnedConstraints().size();
  }

  private Answer call(int[] assumptions, long budget, BooleanSupplier mustStop) {
    constraintsAtModel = -1;
    sink.remindOfTruth();
    monitor.beginCall(budget, mustStop);
    DecoratorCheck.Size before = sink.decorators().size();
    boolean satisfiable;
    try {
      satisfiable = guard().isSatisfiable(sink.solver(), assumptions);
    } catch (TimeoutException e) {
      requireUntouchedByListener();
      if (!monitor.endedCall() && !guard().hasExpired()) {
        // A decorator's or a listener's own limit, which would end every later call too.
        engine.expireTimeout();
      }
      return Answer.OUT_OF_BUDGET;
    }
    requireUntouchedByListener();
    sink.decorators().solved(assumptions, satisfiable, monitor, before);
    if (satisfiable) {
      takeModel(assumptions);
      return Answer.MODEL;
    }
    core = monitor.core();
    return Answer.NO_MODEL;
  }

  private void requireUntouchedByListener() {
    if (isListenedTo()) {
      requireUntouched();
    }
  }

  /** At once, since the next call erases it, and not by model(), which leaves variables out. */
  private void takeModel(int[] assumptions) {
    int variables = engine.realNumberOfVariables();
    BitSet isTrue = new BitSet(variables + 1);
    for (int variable = 1; variable <= variables; variable++) {
      if (engine.model(variable)) {
        isTrue.set(variable);
      }
    }
    model = new SatModel(isTrue, variables);
    constraintsAtModel = engine.nConstraints();
    for (int literal : assumptions) {
      if (!model.test(literal)) {
        throw new IllegalStateException("SAT4J returned a model that breaks assumption " + literal);
      }
    }
  }

  private int[] callersLiterals(SatModel of) {
    return IntStream.rangeClosed(1, of.variableCount())
        .filter(v -> engine.getVocabulary().belongsToPool(v) && !sink.variables().isAuxiliary(v))
        .map(variable -> of.test(variable) ? variable : -variable)
        .toArray();
  }

  private SettingsGuard guard() {
    return Objects.requireNonNull(guard);
  }
}
