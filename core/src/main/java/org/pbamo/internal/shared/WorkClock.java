package org.pbamo.internal.shared;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.sat.SatSolver;

/**
 * The work of one search, in ticks of a nanosecond or two. The count is the same in every run, so
 * time slices that are measured in it make a search repeatable. It stands still between the
 * search's runs.
 */
public final class WorkClock implements WorkLimit {
  static final long WORK_PER_CLAUSE = 300;

  /** After so many first slices, a search has turned out hard. */
  private static final int SLICES_UNTIL_HARD = 3;

  private final SatSolver solver;
  private final Cnf cnf;
  private final long firstSlice;
  private @Nullable Call call;
  private long offset;
  private long workAtPause;

  WorkClock(SatSolver solver, Cnf cnf, long firstSlice) {
    this.solver = solver;
    this.cnf = cnf;
    this.firstSlice = firstSlice;
  }

  /**
   * Starts the clock within a call. Whatever the solver has done for others meanwhile is left out.
   */
  public void resume(Call present) {
    call = present;
    offset += workAtPause - work();
  }

  public void pause() {
    workAtPause = work();
    call = null;
  }

  public long work() {
    return solver.work() + offset + WORK_PER_CLAUSE * cnf.clausesWritten();
  }

  /**
   * Counts work that is done outside the SAT solver. It throws {@link WorkLimit.Stopped} past the
   * deadline.
   */
  @Override
  public void spend(long work) {
    offset += work;
    call().spend(work);
  }

  /** The work of a subsolver's first time slice. */
  public long firstSlice() {
    return firstSlice;
  }

  /** Whether the search has taken so long that what serves it alone is worth setting up. */
  public boolean isHard() {
    return work() > SLICES_UNTIL_HARD * firstSlice;
  }

  /** The call that the search is running in. */
  public Call call() {
    return Objects.requireNonNull(call);
  }
}
