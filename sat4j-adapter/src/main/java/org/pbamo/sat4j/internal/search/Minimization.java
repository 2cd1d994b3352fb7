package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.formula.TrackedSum;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.model.Constraint;
import org.pbamo.sat4j.internal.solver.Answer;
import org.pbamo.sat4j.internal.solver.Oracle;

/**
 * The search for one objective's optimum, as its strategies share it. It belongs to no one call.
 *
 * <p>Every call of the solver asks for a model better than the best, so whatever a strategy proves
 * holds only for such models, and under the caller's assumptions. It is therefore written under the
 * {@link #scope} literal, which is made false when the search is closed.
 */
final class Minimization implements AutoCloseable {
  private static final long WORK_PER_CLAUSE = 300;
  private static final long WORK_PER_CHECK = 50_000_000;
  private static final int LONGEST_QUOTE = 200;

  private record Running(Call call, Progress progress) {}

  private final Formula formula;
  private final Oracle oracle;

  private final Settings settings;
  private final ObjectiveBounds bounds;
  private final List<Row> assumedRows;
  private final TrackedSum cost;
  private @Nullable Scheduler scheduler;
  private @Nullable Running running;
  private int @Nullable [] start;
  private int[] failedAssumptions;
  private int scope = Cnf.TRUE;
  private int[] standingAssumptions;
  private BigInteger enforcedCutoff;
  private long workElsewhere;

  /** The assumed rows are for the relaxation: the solver enforces them under the assumptions. */
  Minimization(
      Formula formula,
      Oracle oracle,
      ObjectiveBounds bounds,
      Settings settings,
      List<Row> assumedRows) {
    this.formula = formula;
    this.oracle = oracle;
    this.bounds = bounds;
    this.settings = settings;
    this.assumedRows = assumedRows;
    cost = formula.permanent().track(objective().cost());
    enforcedCutoff = objective().cost().total();
    standingAssumptions = settings.assumptions();
    failedAssumptions = settings.assumptions();
    workElsewhere = -work();
  }

  ObjectiveBounds bounds() {
    return bounds;
  }

  /** Proposes values for the caller's variables, to be tried first. */
  void startFrom(int[] literals) {
    start = literals;
  }

  /**
   * Gives out turns until the gap is closed or there is enough, or {@link Effort.Stopped} ends it.
   */
  void run(Call call, Progress progress, BooleanSupplier enough) {
    if (scheduler == null) {
      preferCheapLiterals();
      scheduler = new Scheduler(this, settings.portfolio().strategies(this), Scheduler.FIRST_TURN);
    }
    run(scheduler, call, progress, enough);
  }

  void run(Scheduler turns, Call call, Progress progress, BooleanSupplier enough) {
    running = new Running(call, progress);
    try {
      if (start != null) {
        check(start);
        start = null;
      }
      while (!bounds.isClosed() && !enough.getAsBoolean()) {
        turns.takeTurn();
      }
    } finally {
      running = null;
    }
  }

  /** Once it is shown that there is no model: assumptions that cannot all hold. */
  int[] failedAssumptions() {
    return failedAssumptions;
  }

  /** Retires what was written for this search alone. No deadline may be watched. */
  @Override
  public void close() {
    if (scope != Cnf.TRUE) {
      formula.cnf().clause(-scope);
    }
  }

  Formula formula() {
    return formula;
  }

  Objective objective() {
    return bounds.objective();
  }

  Oracle oracle() {
    return oracle;
  }

  /** The guard for whatever holds in this search alone. */
  int scope() {

    if (scope == Cnf.TRUE && !settings.holdsForGood()) {
      scope = formula.cnf().newVariable();
      standingAssumptions = joined(new int[] {scope}, standingAssumptions);
    }
    return scope;
  }

  /** Writes that the cost is at most this if the guard is true. */
  void limitCost(int guard, BigInteger limit) {
    cost.require(guard, limit);
  }

  /** Looks for a better model in which these literals are true, and keeps it. */
  Answer solve(long budget, int... assumptions) {
    Deadline deadline = running().call().deadline();
    deadline.check();
    if (bounds.cutoff().compareTo(enforcedCutoff) < 0) {
      limitCost(settings.lastingBounds() ? Cnf.TRUE : scope(), bounds.cutoff());
      enforcedCutoff = bounds.cutoff();
    }
    Answer answer =
        oracle.solve(joined(standingAssumptions, assumptions), budget, deadline::hasPassed);
    if (answer == Answer.MODEL) {
      bounds.improve(checkedModel(), running().progress());
    } else if (answer == Answer.NO_MODEL && assumptions.length == 0) {
      // What was written under the scope may rest on any of the assumptions.
      failedAssumptions =
          blamed(new int[] {scope}).length == 0 ? blamed(failedAssumptions) : failedAssumptions;
      closeGap();
    }
    return answer;
  }

  /** As {@link #solve}, for a proposal that leaves little or nothing to search. */
  Answer check(int[] proposal) {
    oracle.expectCompletion(true);
    Answer answer = solve(Math.max(WORK_PER_CHECK, work() / 8), proposal);
    oracle.expectCompletion(false);
    return answer;
  }

  /** Takes a proof that no better model costs less than this, and says if that is news. */
  boolean raiseLowerBound(BigInteger least) {
    return bounds.raise(least, running().progress());
  }

  /** Takes a proof that there is no better model. */
  void closeGap() {
    bounds.close(running().progress());
  }

  /** Rows that every model of this search satisfies. The solver may have other constraints too. */
  List<Row> knownRows() {
    List<Row> rows = formula.relaxation();
    rows.addAll(assumedRows);
    for (int assumption : settings.assumptions()) {
      rows.add(Row.clause(assumption));
    }
    return rows;
  }

  /** After {@link Answer#NO_MODEL}: those of the call's assumptions that are to blame. */
  int[] blamed(int[] assumptions) {
    return oracle.blamed(assumptions);
  }

  /** Lets decisions follow the best model, or else their saved phases. */
  void followBestModel(boolean follow) {
    Solution best = bounds.best();
    oracle.follow(follow && best != null ? best.assignment() : null);
  }

  /** Whether a literal is true in the best model, if there is one. */
  boolean isTrueInBest(int literal) {
    Solution best = bounds.best();
    return best != null && best.test(literal);
  }

  /** Counts work that is done outside the solver, and ends it on the deadline. */
  void spend(long work) {
    workElsewhere += work;
    running().call().spend(work);
  }

  /** All work since the search began, in steps of a few nanoseconds, and the same in every run. */
  long work() {
    return oracle.work() + workElsewhere + WORK_PER_CLAUSE * formula.cnf().clausesWritten();
  }

  void countNode() {
    running().call().countNode();
  }

  private Solution checkedModel() {
    Solution model = new Solution(oracle.model(), formula.variables()::isAuxiliary);
    Optional<Constraint> broken = formula.requirements().brokenBy(model);
    if (broken.isPresent()) {
      String text = broken.get().toString();
      throw new IllegalStateException(
          "the solver returned a model that breaks "
              + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + " ..." : text)
              + ". Is every promised group implied by the solver's clauses?");
    }
    return model;
  }

  /** As SAT4J's PB solvers do: the dearest literals are decided first, and false. */
  private void preferCheapLiterals() {
    Linear terms = objective().cost();
    int excessBits = Math.max(0, terms.total().bitLength() - Long.SIZE);
    double[] weights = new double[terms.size()];
    Arrays.setAll(weights, term -> terms.weight(term).shiftRight(excessBits).doubleValue());
    double heaviest = Arrays.stream(weights).max().orElse(1);
    for (int term = 0; term < weights.length; term++) {
      oracle.prefer(-terms.literal(term), weights[term] / heaviest);
    }
  }

  private Running running() {
    return Objects.requireNonNull(running);
  }

  private static int[] joined(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
