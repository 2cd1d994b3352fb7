package org.pbamo.sat4j.internal.bridge;

import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.portfolio.StoreSearch;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.Solution;
import org.pbamo.internal.store.Handle;
import org.sat4j.minisat.core.ConflictTimer;
import org.sat4j.minisat.core.ConflictTimerContainer;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.UnitClauseProvider;
import org.sat4j.specs.UnitPropagationListener;

/**
 * Watches the caller's own calls of a SAT4J engine, and gives a {@link SideSearch} most of the time
 * once one turns hard. The engine is then led to that search's model, or learns its refutation. All
 * of this happens within the engine's call, so its time-outs hold.
 *
 * <p>The watch is the engine's provider of unit clauses, since that is called at the start of each
 * call, and no getter shows it.
 */
final class HardCallWatch implements UnitClauseProvider {
  static final int USUAL_PATIENCE = 500;

  // A step of a linear search counts as some conflicts, since thousands of easy steps make a hard
  // loop too.
  private static final int CONFLICTS_PER_STEP = 25;
  private static final int TERMS_PER_CONFLICT = 10;

  private static final int SEARCH_PER_ENGINE = 8;

  private final Sat4jSink sink;
  private final Solver<?> engine;
  private final SideSearch side;
  private final int patience;

  private UnitClauseProvider callersProvider = UnitClauseProvider.VOID;

  private Counter counter = new Counter(this);

  /** The decision levels of the running call's assumptions. */
  private int assumedLevels;

  // The conflicts that the engine gets between two slices of the side search, and how many of them
  // are left.
  private long interval;
  private long conflictsLeft;

  private boolean hasFoundLastModel;
  private boolean hasNoRoom;

  /**
   * For a {@link Sat4jSink#isPlain plain} solver, which gets so many conflicts before the side
   * search begins.
   */
  HardCallWatch(Sat4jSink sink, Formula formula, Parameters parameters, int patience) {
    this.sink = sink;
    this.patience = patience;
    engine = Objects.requireNonNull(sink.engine());
    side = new SideSearch(formula, sink.audit(), parameters);
    interval = patience;
    conflictsLeft = patience;
  }

  /** Begins to watch, in place of the watch of any other {@code PbAmo}. */
  void install() {
    UnitClauseProvider present = Sat4jReflection.unitClauseProvider(engine);
    callersProvider = present;
    if (present instanceof HardCallWatch earlier) {
      callersProvider = earlier.callersProvider;
      counter = earlier.counter;
      counter.watch = this;
    }
    engine.setUnitClauseProvider(this);
  }

  /**
   * Takes a bound that has been written for good. If it rules out the engine's model, it is a step
   * of a linear search.
   */
  void noteBound(Handle bound) {
    side.noteTightened(bound);
    BitSet model = Sat4jReflection.trueVariables(engine);
    if (model != null
        && !bound.constraint().holdsIn(literal -> model.get(Math.abs(literal)) == literal > 0)) {
      side.noteStep(bound, model);
      conflictsLeft =
          hasFoundLastModel
              ? 0
              : conflictsLeft - CONFLICTS_PER_STEP - bound.constraint().size() / TERMS_PER_CONFLICT;
    }
  }

  /**
   * The engine calls it at the start of a call and at each restart, with just the assumptions
   * decided.
   */
  @Override
  public void provideUnitClauses(UnitPropagationListener propagator) {
    callersProvider.provideUnitClauses(propagator);
    if (!sink.callGuard().isBusy()) {
      assumedLevels = engine.decisionLevel();
      counter.join(engine);
      interruptIfDue();
    }
  }

  private void noteConflict() {
    conflictsLeft--;
    // A conflict among the assumptions ends the call.
    if (engine.decisionLevel() > assumedLevels) {
      interruptIfDue();
    }
  }

  private void interruptIfDue() {
    if (conflictsLeft <= 0
        && !hasNoRoom
        && Sat4jReflection.trail(engine).size() < engine.getVocabulary().realnVars()) {
      GuidedOrder.interrupt(engine, this::runSlice);
    }
  }

  /**
   * Returns the decisions that the engine should make next, or null if it is to go on as it was.
   */
  private int @Nullable [] runSlice() {
    long budget = Math.max(1, interval) * SEARCH_PER_ENGINE * Parameters.WORK_PER_CONFLICT;
    interval += interval / 2 + 1;
    conflictsLeft = interval;
    hasFoundLastModel = false;
    if (!equals(Sat4jReflection.unitClauseProvider(engine))
        || !StoreSearch.fits(engine.realNumberOfVariables())
        || !sink.audit().passesWithinCall()) {
      return null;
    }
    try {
      ObjectiveBounds outcome =
          side.answer(
              Assumptions.decided(engine, assumedLevels),
              budget,
              () -> Sat4jReflection.hasExpired(engine));
      return outcome.isClosed() ? decisionsFor(outcome) : null;
    } catch (EncodingTooLargeException | OutOfMemoryError noRoom) {
      hasNoRoom = true;
      side.drop();
      return null;
    }
  }

  private int[] decisionsFor(ObjectiveBounds answered) {
    Sat4jReflection.backtrack(engine, assumedLevels);
    interval = patience;
    conflictsLeft = patience;
    Solution model = answered.best();
    hasFoundLastModel = model != null;
    return model == null
        ? LearnedClauses.refute(engine, answered.failedAssumptions())
        : side.literalsOf(model);
  }

  /**
   * One of the engine's conflict timers. There is one for an engine, however many watches follow
   * each other.
   */
  private static final class Counter implements ConflictTimer {
    private HardCallWatch watch;
    private @Nullable Object joined;

    Counter(HardCallWatch watch) {
      this.watch = watch;
    }

    /** The engine replaces its timers now and then. */
    void join(Solver<?> engine) {
      if (Sat4jReflection.conflictTimers(engine) instanceof ConflictTimerContainer timers
          && !timers.equals(joined)) {
        Sat4jReflection.addTimer(timers, this);
        joined = timers;
      }
    }

    @Override
    public void reset() {}

    @Override
    public void newConflict() {
      watch.noteConflict();
    }
  }
}
