package org.pbamo.sat4j.internal.bridge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.sat.SatModel;
import org.pbamo.internal.sat.SatSolver;
import org.pbamo.internal.sat.Vsids;
import org.sat4j.minisat.core.Solver;

/**
 * The caller's solver, as the search sees it. Easy calls go to SAT4J's engine. Once the calls of
 * one loan have taken a few times the work of copying the constraints, an {@link EngineCopy} takes
 * over, and stays for the calls to come.
 */
final class LiveSolver implements SatSolver {
  private static final long NEVER = Long.MAX_VALUE;
  private static final int WORK_PER_CONSTRAINT = 500;

  private final Sat4jSink sink;
  private final Solver<?> engine;
  private final Sat4jSolver sat4j;
  private @Nullable EngineCopy copy;
  private SatSolver answered;
  private @Nullable Consumer<int[]> shortClauses;

  /** The work at which this loan turns to a copy. */
  private long copyDue = NEVER;

  private boolean copyHasFailed;
  private long callsOfCopies;

  // Of the copies that were dropped.
  private long earlierWork;
  private long earlierConflicts;

  /** Call {@link SupportedConfigurations#checkUsable} first. */
  LiveSolver(Sat4jSink sink) {
    this.sink = sink;
    engine = Objects.requireNonNull(sink.engine());
    sat4j = new Sat4jSolver(sink);
    answered = sat4j;
    sink.onRelease(this::release);
  }

  /** Makes the solver ready for {@link #solve}, until the loan is closed. */
  SettingsGuard borrow() {
    copyDue = NEVER;
    copyHasFailed = false;
    return sat4j.borrow(this::giveLearnedClauses);
  }

  /**
   * Lets this loan use a copy, and says if it can. A decorator or a listener would miss the calls.
   *
   * @param leastWork what SAT4J's engine gets in any case, unless there is a copy already
   */
  boolean allowCopyAfter(long leastWork) {
    if (sink.isPlain() && !sat4j.isListenedTo()) {
      copyDue = work() + leastWork;
    }
    return copyDue != NEVER;
  }

  /** Throws if the user's code has changed the constraints or the listener during this loan. */
  void requireUntouched() {
    sat4j.requireUntouched();
  }

  /** As {@link Sat4jSolver#leaveModel}. */
  void leaveModel(SatModel model, boolean stillAllowed) {
    giveLearnedClauses();
    sat4j.leaveModel(model, stillAllowed);
  }

  /**
   * Leaves the solver as a call without a model does, with these failed assumptions unless they are
   * null.
   */
  void leaveNoModel(int @Nullable [] core) {
    Sat4jReflection.clearModel(engine, core);
  }

  @Override
  public Answer solve(int[] assumptions, long budget, BooleanSupplier mustStop) {
    long start = work();
    long beforeCopy = workBeforeCopy();
    if (beforeCopy > 0) {
      answered = sat4j;
      Answer answer = sat4j.solve(assumptions, Math.min(budget, beforeCopy), mustStop);
      if (answer != Answer.OUT_OF_BUDGET || budget <= beforeCopy || mustStop.getAsBoolean()) {
        return answer;
      }
    }
    EngineCopy.State state = updateCopy(mustStop);
    if (state == EngineCopy.State.PARTIAL) {
      return Answer.OUT_OF_BUDGET;
    }
    long left = budget - (work() - start);
    if (copy == null) {
      answered = sat4j;
      return sat4j.solve(assumptions, left, mustStop);
    }
    return solveOn(copy, assumptions, left, mustStop);
  }

  @Override
  public SatModel model() {
    return answered.model();
  }

  @Override
  public int[] core() {
    return answered.core();
  }

  @Override
  public Vsids order() {
    return sat4j.order();
  }

  @Override
  public boolean honoursAssumptions() {
    return sat4j.honoursAssumptions();
  }

  @Override
  public void beginSearch() {
    sat4j.beginSearch();
  }

  @Override
  public void encodeBusyRows() {
    if (copy != null) {
      copy.solver().encodeBusyRows();
    } else if (copyHasFailed) {
      // SAT4J's engine does not tell which rows are busy.
      sink.deferredEncodings().writeAll();
    }
  }

  @Override
  public void reportShortClausesTo(@Nullable Consumer<int[]> listener) {
    shortClauses = listener;
    sat4j.reportShortClausesTo(listener);
  }

  @Override
  public long work() {
    return sat4j.work() + earlierWork + (copy == null ? 0 : copy.work());
  }

  @Override
  public long size() {
    return sat4j.size();
  }

  @Override
  public long calls() {
    return sat4j.calls() + callsOfCopies;
  }

  @Override
  public long conflicts() {
    return sat4j.conflicts() + earlierConflicts + (copy == null ? 0 : copy.solver().conflicts());
  }

  @Override
  public int learnedClauses() {
    return Math.max(sat4j.learnedClauses(), copy == null ? 0 : copy.solver().learnedClauses());
  }

  private long workBeforeCopy() {
    if (copyDue == NEVER) {
      return NEVER;
    }
    return copy != null ? 0 : copyDue + (long) WORK_PER_CONSTRAINT * engine.nConstraints() - work();
  }

  private EngineCopy.State updateCopy(BooleanSupplier mustStop) {
    if (copy != null && copy.hasLostConstraints()) {
      dropCopy();
    }
    if (copy == null) {
      copy = new EngineCopy(engine, order(), sink.deferredEncodings(), sink.activations());
    }
    EngineCopy.State state = copy.catchUp(mustStop);
    if (state == EngineCopy.State.UNUSABLE) {
      dropCopy();
      copyDue = NEVER;
      copyHasFailed = true;
    }
    return state;
  }

  private Answer solveOn(
      EngineCopy ready, int[] assumptions, long budget, BooleanSupplier mustStop) {
    Arrays.stream(assumptions).forEach(engine::registerLiteral);
    ready.reportShortClausesTo(shortClauses);
    answered = ready.solver();
    if (sink.truth() != 0) {
      ready.solver().addClause(sink.truth());
    }
    callsOfCopies++;
    Answer answer = null;
    try {
      answer = answered.solve(assumptions, budget, mustStop);
    } finally {
      if (answer == null) {
        // An exception may have left it half changed.
        dropCopy();
      }
    }

    return answer;
  }

  private void release(BitSet variables, Runnable removeFromEngine) {
    sat4j.forget(variables);
    if (copy == null) {
      removeFromEngine.run();
    } else if (!copy.release(variables, removeFromEngine)) {
      dropCopy();
    }
  }

  private void giveLearnedClauses() {
    if (copy != null) {
      copy.giveLearnedClauses();
    }
  }

  private void dropCopy() {
    EngineCopy dropped = Objects.requireNonNull(copy);
    earlierWork += dropped.work();
    earlierConflicts += dropped.solver().conflicts();
    copy = null;
  }
}
