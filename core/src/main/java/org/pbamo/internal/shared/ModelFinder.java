package org.pbamo.internal.shared;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.formula.ClauseGroup;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.sat.SatSolver;
import org.pbamo.internal.sat.Vsids;
import org.pbamo.internal.store.Handle;
import org.pbamo.internal.store.Version;

/**
 * The SAT solver, as the subsolvers of one search use it. Every model comes through here: it is
 * checked against the constraints as they were stated, and shared if it is better than the best.
 *
 * <p>Most calls ask for a better model, so what they prove holds only for better models, and under
 * the caller's assumptions. Bounds are therefore written under activation literals, in a clause
 * group that leaves the solver when the search is closed.
 */
public final class ModelFinder {
  private static final long LEAST_WORK_PER_CHECK = 50_000_000;

  private final SharedState shared;
  private final SearchSpace space;
  private final SatSolver solver;
  private final WorkClock clock;
  private final boolean lastingBounds;
  private final long seed;
  private final @Nullable ModelCheck modelCheck;
  private final ClauseGroup clauseGroup;
  private final CostLimits costLimits;

  /** What every call assumes: the space's activation literals and the caller's assumptions. */
  private int[] given;

  public ModelFinder(SharedState shared, Settings settings) {
    this.shared = shared;
    space = shared.space();
    solver = space.solver();
    Formula formula = space.formula();
    clock = new WorkClock(solver, formula.cnf(), settings.parameters().firstSlice());
    lastingBounds = settings.lastingBounds();
    seed = settings.parameters().seed();
    modelCheck = settings.modelCheck();
    clauseGroup = settings.holdsForGood() ? formula.permanent() : formula.temporary();
    given = Lits.join(space.activationLiterals(), settings.assumptions());
    costLimits =
        new CostLimits(space, shared.memory(), shared.bounds(), clauseGroup, lastingBounds);
    costLimits.takeConstraints();
  }

  /** Of all that is random in the search. */
  public long seed() {
    return seed;
  }

  public WorkClock clock() {
    return clock;
  }

  /** Whether a model or a constraint limits the cost. */
  public boolean isLimited() {
    return shared.bounds().isLimited();
  }

  /** Whether constraints may come while it searches. */
  public boolean hasLazyConstraints() {
    return modelCheck != null;
  }

  /** For hints, and for its counts. Ask for models here. */
  public SatSolver solver() {
    return solver;
  }

  /**
   * Looks for a better model in which these literals are true. With none, a refutation closes the
   * gap.
   */
  public Answer findBetter(long budget, int... assumptions) {
    enforceCutoff();
    int[] all = Lits.join(Lits.join(costLimits.assumptions(), given), assumptions);
    Answer answer = ask(budget, false, deadline -> solver.solve(all, budget, deadline));
    if (answer == Answer.NO_MODEL && assumptions.length == 0) {
      shared.refute(core(shared.assumptions()));
    }
    return answer;
  }

  /**
   * Looks for any model in which these literals are true. No bound is assumed, so the cost need not
   * be encoded, and a refutation holds for any search.
   */
  public Answer findAny(long budget, int... assumptions) {
    return askUnbounded(
        budget, deadline -> solver.solve(Lits.join(given, assumptions), budget, deadline));
  }

  /** As {@link #findAny}, for a proposed solution that leaves little or nothing to search. */
  public Answer check(int[] proposal) {
    long budget = solver.workOfOneAssignment() + Math.max(LEAST_WORK_PER_CHECK, clock.work() / 8);
    return askUnbounded(
        Long.MAX_VALUE, deadline -> solver.complete(Lits.join(given, proposal), budget, deadline));
  }

  /** As {@link #check}, for another thread's solution. It also works past the deadline. */
  public void adopt(int[] solution) {
    if (solver.replay(Lits.join(given, solution)) == Answer.MODEL) {
      Solution model = space.takeModel();
      if (shared.bounds().isBetter(model)) {
        shared.improve(model);
      }
    }
  }

  /** After {@link Answer#NO_MODEL}: those of some assumptions that the refutation needs. */
  public int[] core(int[] assumptions) {
    return Lits.retain(assumptions, solver.core());
  }

  /** Lets decisions follow the best model, or else their saved phases. */
  public void followBestModel(boolean follow) {
    Solution guide = shared.guide();
    solver.order().follow(follow && guide != null ? guide.assignment() : null);
  }

  /**
   * As SAT4J's PB solvers do: the dearest literals are decided first, and false. But an auxiliary
   * one stands for a soft constraint, and to decide all those first would make them hard.
   */
  public void preferCheapLiterals() {
    Linear cost = shared.bounds().objective().cost();
    int excessBits = Math.max(0, cost.total().bitLength() - Long.SIZE);
    double[] weights = new double[cost.size()];
    Arrays.setAll(weights, term -> cost.weight(term).shiftRight(excessBits).doubleValue());
    double heaviest = Arrays.stream(weights).max().orElse(1);
    Vsids order = solver.order();
    for (int term = 0; term < weights.length; term++) {
      int literal = cost.literal(term);
      order.prefer(-literal, order.isAuxiliary(Math.abs(literal)) ? 0 : weights[term] / heaviest);
    }
  }

  /** Lets decisions pay each cost. What costs more mostly leaves more room for a first model. */
  public void preferDearLiterals() {
    Linear cost = shared.bounds().objective().cost();
    for (int term = 0; term < cost.size(); term++) {
      solver.order().prefer(cost.literal(term), 0);
    }
  }

  /** About the work that has to be done before the solver can be asked for a better model. */
  public long encodingWork() {
    return costLimits.encodingWork();
  }

  /** Writes that the cost is at most a limit if an activation literal is true. */
  public void limitCost(int activation, BigInteger limit) {
    costLimits.require(activation, limit);
  }

  /** Where to write what serves this search alone. */
  public Cnf ownClauses() {
    return clauseGroup.cnf();
  }

  /**
   * Where to write definitions that rule out no model, and serve later searches on this cost too.
   */
  public Cnf keptClauses() {
    return shared.memory().clauseGroup().cnf();
  }

  /**
   * The cost as the cores that rest on no assumption have rewritten it. Its counters are among the
   * {@link #keptClauses}.
   */
  public OllState keptCores() {
    return shared.memory().cores();
  }

  /** Writes a clause that holds in every better model. */
  public void requireOfBetterModels(int[] clause) {
    costLimits.requireOfBetterModels(given, clause);
  }

  /** Whether a literal is assumed in each call for a better model. */
  public boolean isAssumed(int literal) {
    return Lits.contains(costLimits.assumptions(), literal) || Lits.contains(given, literal);
  }

  /**
   * Says if the search can go on after new constraints. What it has proved holds below the cutoff,
   * so the cutoff must not rise: the best model has to hold still, unless a new bound is below it
   * anyway.
   */
  public boolean survivesNewConstraints(Deadline deadline) {
    given = Lits.join(space.activationLiterals(), shared.assumptions());
    costLimits.takeConstraints();
    Solution best = shared.bounds().best();
    if (best == null) {
      return true;
    }
    deadline.check();
    if (solver.replay(Lits.join(given, best.callersLiterals())) != Answer.MODEL) {
      return false;
    }
    shared.bounds().renewBest(space.takeModel());
    return true;
  }

  /** Checks the cheapest model of an earlier search that seems to hold, and to beat the best. */
  public void recallModel() {
    ObjectiveBounds bounds = shared.bounds();
    List<Row> limits = space.limits();
    space
        .pool()
        .takeCheapest(
            model ->
                Arrays.stream(shared.assumptions()).allMatch(model)
                    && bounds.isBetter(model)
                    && limits.stream().allMatch(limit -> limit.holdsIn(model)),
            bounds.objective()::costOf,
            space::rows,
            space.formula().activationLiterals().length == 0)
        .ifPresent(model -> check(model.callersLiterals()));
  }

  /** Takes what was written for this search alone out of the solver. */
  public void close() {
    clauseGroup.close();
  }

  private Answer askUnbounded(long budget, Function<BooleanSupplier, Answer> call) {
    if (lastingBounds && encodingWork() == 0) {
      enforceCutoff();
    }
    return ask(budget, true, call);
  }

  /**
   * Calls the solver, again after each model that is rejected, and shares the model. It throws
   * {@link WorkLimit.Stopped} if the deadline has ended it.
   *
   * @param mayBeWorse whether a model that is no better than the best can come up
   */
  private Answer ask(long budget, boolean mayBeWorse, Function<BooleanSupplier, Answer> call) {
    Deadline deadline = clock.call().deadline();
    long start = clock.work();
    do {
      deadline.check();
      Answer answer = call.apply(deadline::hasPassed);
      if (answer == Answer.OUT_OF_BUDGET) {
        deadline.check();
      }
      if (answer != Answer.MODEL) {
        return answer;
      }
      Solution model = space.takeModel();
      if (mayBeWorse && !shared.bounds().isBetter(model)) {
        return answer;
      }
      if (isAccepted(model)) {
        shared.improve(model);
        return answer;
      }
    } while (clock.work() - start < budget);
    return Answer.OUT_OF_BUDGET;
  }

  private boolean isAccepted(Solution model) {
    if (modelCheck == null) {
      return true;
    }
    Version before = space.formula().store().version();
    try {
      return modelCheck.accepts(model);
    } finally {
      // Also if the deadline has ended their encoding.
      takeLazyConstraints(space.formula().store().addedAfter(before.number()));
    }
  }

  private void takeLazyConstraints(List<Handle> added) {
    Solution best = shared.bounds().best();
    for (Handle handle : added) {
      shared.noteNewConstraints();
      if (best != null && !handle.constraint().holdsIn(best)) {
        throw new IllegalStateException(
            "a lazy constraint rules out a model that was accepted before; the callback must reject every model that breaks any of its constraints");
      }
    }
  }

  private void enforceCutoff() {
    clock.call().deadline().check();
    costLimits.enforceCutoff();
  }
}
