package org.pbamo.internal.shared;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.sat.SatSolver;

/** One call of the user's: its deadline and its counts. */
public final class Call {
  private final Formula formula;
  private final Cnf cnf;
  private final SatSolver solver;
  private final Deadline deadline;

  private final SubSolverTimers timers = new SubSolverTimers();
  private final long variablesBefore;
  private final long clausesBefore;
  private final long solverCallsBefore;
  private final long conflictsBefore;
  private final long solverWorkBefore;
  private BooleanSupplier interruption = () -> false;
  private long workElsewhere;
  private long nodes;
  private long looksAtLimits;
  private long workAtStop = -1;

  public Call(Formula formula, SatSolver solver, Deadline deadline) {
    this.formula = formula;
    cnf = formula.cnf();
    this.solver = solver;
    variablesBefore = cnf.variablesMade();
    clausesBefore = cnf.clausesWritten();
    solverCallsBefore = solver.calls();
    conflictsBefore = solver.conflicts();
    solverWorkBefore = solver.work();

    this.deadline = deadline.replacedBy(() -> hasReached(deadline) || interruption.getAsBoolean());
  }

  /**
   * All its work, up to where a limit has stopped it. Each look at the limits counts too. So no two
   * looks see the same count, and a limit of this much work stops another run at the same place.
   */
  public long countedWork() {
    return workAtStop >= 0
        ? workAtStop
        : work() + WorkClock.WORK_PER_CLAUSE * clausesAdded() + looksAtLimits;
  }

  private boolean hasReached(Deadline limits) {
    looksAtLimits++;
    if (workAtStop < 0 && (limits.hasPassed() || countedWork() >= limits.workLimit())) {
      workAtStop = countedWork();
    }
    return workAtStop >= 0;
  }

  /** Does some work, or as much of it as the deadline allows, and says if that was all. */
  public boolean runUntilStopped(Runnable work) {
    formula.watch(deadline);
    try {
      work.run();
      return true;
    } catch (WorkLimit.Stopped stopped) {
      return false;
    } finally {
      formula.watch(WorkLimit.UNWATCHED);
    }
  }

  public Duration elapsed() {
    return deadline.elapsed();
  }

  public SubSolverTimers timers() {
    return timers;
  }

  public long solverCalls() {
    return solver.calls() - solverCallsBefore;
  }

  public long variablesAdded() {
    return cnf.variablesMade() - variablesBefore;
  }

  public long clausesAdded() {
    return cnf.clausesWritten() - clausesBefore;
  }

  public long conflicts() {
    return solver.conflicts() - conflictsBefore;
  }

  public long learnedClausesKept() {
    return solver.learnedClauses();
  }

  public long nodes() {
    return nodes;
  }

  /** The work of its searches, in steps of a nanosecond or two. */
  public long work() {
    return solver.work() - solverWorkBefore + workElsewhere;
  }

  /** The part of it that the solver has not done. */
  public long workElsewhere() {
    return workElsewhere;
  }

  /** Counts work that is done outside the solver, and ends it on the deadline. */
  public void spend(long work) {
    workElsewhere += work;
    deadline.spend(work);
  }

  /** Counts work that is done outside the solver. */
  public void charge(long work) {
    workElsewhere += work;
  }

  /** Does some work, and gives it up on a signal. The deadline stops it as ever. */
  public void runUnless(BooleanSupplier signal, Runnable work) {
    interruption = signal;
    try {
      work.run();
    } catch (WorkLimit.Stopped stopped) {
      interruption = () -> false;
      deadline.check();
    } finally {
      interruption = () -> false;
    }
  }

  /** Moves the times and the nodes of a worker's call here. */
  public void takeOver(Call other) {
    timers.takeOver(other.timers);
    nodes += other.nodes;
    other.nodes = 0;
  }

  public Deadline deadline() {
    return deadline;
  }

  public void countNode() {
    nodes++;
  }

  public void countNodes(long count) {
    nodes += count;
  }
}
