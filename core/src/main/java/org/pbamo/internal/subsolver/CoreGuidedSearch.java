package org.pbamo.internal.subsolver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.circuits.Unary;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.OllState;
import org.pbamo.internal.shared.SharedState;

/**
 * Core-guided search from below (OLL; Morgado, Dodaro and Marques-Silva, 2014). It assumes that no
 * cost is paid. Each set of costs that cannot all be avoided raises the bound by its least weight,
 * and gives way to a counter that charges that weight for each further one. Heavy costs are assumed
 * first.
 *
 * <p>It assumes no bound on the cost. So until a core rests on the caller's assumptions, the cores
 * serve later searches too.
 */
public final class CoreGuidedSearch implements SubSolver {
  private static final long WORK_PER_TRIAL = 300_000;
  private static final long WORK_PER_TERM = 3000;
  private static final int FAILED_TRIALS = 8;

  /**
   * Assumptions of this subsolver's that cannot all hold.
   *
   * @param isConditional whether that is so only under the caller's assumptions
   */
  @SuppressWarnings("ArrayRecordComponent") // Cores are never compared.
  private record Core(int[] assumptions, boolean isConditional) {
    int size() {
      return assumptions.length;
    }
  }

  private final SharedState shared;
  private final ModelFinder finder;
  private final BoundForecast forecast = new BoundForecast();
  private @Nullable OllState state;

  /** Whether the state is the one that later searches get, and not a copy of it. */
  private boolean isKept = true;

  private boolean raisedLately;
  private long work;

  public CoreGuidedSearch(SharedState shared, ModelFinder finder) {
    this.shared = shared;
    this.finder = finder;
  }

  @Override
  public String name() {
    return "cores";
  }

  @Override
  public double share() {
    if (!shared.bounds().isLimited()) {
      return 0;
    }
    double remaining = forecast.remainingWork(shared.bounds().cutoff().doubleValue());
    return Math.max(shareByBound(), Shares.toFinish(remaining, finder.clock().work()));
  }

  private double shareByBound() {
    if (raisedLately) {
      return Shares.CORES_RAISING;
    }
    boolean leads = state == null || state.bound().compareTo(shared.bounds().lowerBound()) >= 0;
    return leads ? Shares.USUAL : Shares.CORES_BEHIND;
  }

  @Override
  public long setUpWork() {
    return state == null ? WORK_PER_TERM * shared.bounds().objective().cost().size() : 0;
  }

  @Override
  public long leastWork() {
    return finder.solver().workOfOneAssignment();
  }

  @Override
  public void run(TimeSlice slice) {
    raiseLowerBound();
    raisedLately = false;
    long before = slice.clock().work();
    while (slice.goesOn()) {
      slice.clock().spend(40L * state().size());
      int[] assumptions = state().assumptions();
      Answer answer = finder.findAny(slice.remaining(), assumptions);
      if (answer == Answer.MODEL) {
        state().addNextStratum();
      } else if (answer == Answer.NO_MODEL && !shared.bounds().isClosed()) {
        relax(minimized(core(assumptions)));
      }
    }
    work += slice.clock().work() - before;
    forecast.note(work, state().bound().doubleValue());
  }

  private OllState state() {
    if (state == null) {
      state = finder.keptCores();
    }
    return state;
  }

  private Core core(int[] assumptions) {
    return new Core(finder.core(assumptions), finder.core(shared.assumptions()).length > 0);
  }

  /** Drops from a core the assumptions that a short search shows to be spare. */
  private Core minimized(Core core) {
    Core smallest = core;
    int failures = 0;
    for (int at = 0; at < core.size() && failures < FAILED_TRIALS && smallest.size() > 2; at++) {
      int spare = core.assumptions()[at];
      int[] rest =
          Arrays.stream(smallest.assumptions()).filter(literal -> literal != spare).toArray();
      if (rest.length < smallest.size() && !shared.bounds().isClosed()) {
        boolean refuted = finder.findAny(WORK_PER_TRIAL, rest) == Answer.NO_MODEL;
        smallest = refuted ? core(rest) : smallest;
        failures = refuted ? 0 : failures + 1;
      }
    }
    return smallest;
  }

  private void relax(Core core) {
    if (core.size() == 0) {
      shared.refute(shared.assumptions());
      return;
    }
    if (isKept && core.isConditional()) {
      state = new OllState(state());
      isKept = false;
    }
    Cnf cnf = isKept ? finder.keptClauses() : finder.ownClauses();
    state().relax(core.assumptions(), Unary.count(cnf, Cnf.negated(core.assumptions())));
    raiseLowerBound();
  }

  private void raiseLowerBound() {
    raisedLately |= shared.raiseLowerBound(state().bound());
  }
}
