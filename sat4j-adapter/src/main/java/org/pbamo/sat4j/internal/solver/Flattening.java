package org.pbamo.sat4j.internal.solver;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.IConstr;

/**
 * Decides when a {@link FlatEngine} stands in: once the calls of a loan have taken a few times the
 * work of copying the constraints, so that easy calls never pay for a copy.
 */
final class Flattening {
  private static final long NEVER = Long.MAX_VALUE;
  private static final int WORK_PER_CONSTRAINT = 500;

  private final Solver<?> engine;
  private final SearchMonitor monitor;
  private @Nullable FlatEngine flat;
  private long leastWork = NEVER;
  private long start;

  /** Each copy that fails doubles the wait for the next. */
  private int failures;

  Flattening(Solver<?> engine, SearchMonitor monitor) {
    this.engine = engine;
    this.monitor = monitor;
    start = monitor.work();
  }

  /** Lets it happen from now on, but not before so much work. */
  void allowAfter(long work) {
    leastWork = work;
  }

  void forbid() {
    end();
    leastWork = NEVER;
  }

  /** The work that the engine should still do as it is. */
  long workUntilDue() {
    if (flat != null || leastWork == NEVER) {
      return NEVER;
    }
    long wait = leastWork + (long) WORK_PER_CONSTRAINT * engine.nConstraints();
    return (long) Math.scalb((double) wait, failures) - (monitor.work() - start);
  }

  /** The flat engine, ready for a call, or null if the engine is to run as it is. */
  @Nullable FlatEngine prepare(BooleanSupplier mustStop) {
    if (workUntilDue() <= 0) {
      flat = new FlatEngine(engine, monitor::noteLearned);
      monitor.countPropagationBy(flat::work);
    }
    if (flat != null && !flat.catchUp(mustStop)) {
      failures += mustStop.getAsBoolean() ? 0 : 1;
      end();
    }
    return flat;
  }

  /** Gives the engine its learned clauses back, and starts the wait anew. */
  void end() {
    if (flat != null) {
      monitor.countPropagationBy(monitor::enginesWork);
      flat.close();
      flat = null;
    }
    start = monitor.work();
  }

  @Nullable IConstr takeBusyConstraint() {
    return flat == null ? null : flat.takeBusyConstraint();
  }

  boolean hasFailed() {
    return failures > 0;
  }

  int learnedClauses() {
    return flat == null ? 0 : flat.learnedClauses();
  }
}
