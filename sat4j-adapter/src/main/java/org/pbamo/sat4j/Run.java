package org.pbamo.sat4j;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.formula.TrackedSum;
import org.pbamo.internal.rows.Row;
import org.pbamo.sat4j.internal.solver.Answer;
import org.pbamo.sat4j.internal.solver.Oracle;
import org.pbamo.sat4j.internal.solver.Sat4jSink;

/**
 * One search, as its tactics share it. Every call of the solver asks for a model better than the
 * best, so whatever a tactic proves holds only for such models, and under the caller's assumptions.
 * It is therefore written under the {@link #scope} literal, which is false once the search is over.
 */
final class Run implements AutoCloseable {
  private static final long WORK_PER_CLAUSE = 300;
  private static final long WORK_PER_CHECK = 50_000_000;

  private final Formula formula;
  private final SearchOptions options;
  private final Deadline deadline;
  private final Objective objective;
  private final Oracle oracle;
  private final Gap gap;
  private final TrackedSum cost;
  private final long variablesBefore;
  private final long clausesBefore;
  private int scope = Cnf.TRUE;
  private int[] standingAssumptions;
  private @Nullable BitSet bestAssignment;
  private BigInteger enforced;
  private long workElsewhere;
  private long nodes;

  Run(
      Sat4jSink sink,
      Formula formula,
      Objective objective,
      SearchOptions options,
      Deadline deadline) {
    this.formula = formula;
    this.options = options;
    this.deadline = deadline;
    this.objective = objective;
    variablesBefore = formula.cnf().variablesMade();
    clausesBefore = formula.cnf().clausesWritten();
    cost = formula.track(objective.cost());
    gap = new Gap(objective, options.listener(), this::statistics);
    enforced = gap.highest();
    standingAssumptions = options.assumptions();
    oracle = new Oracle(sink, deadline::hasPassed);
  }

  Formula formula() {
    return formula;
  }

  SearchOptions options() {
    return options;
  }

  Objective objective() {
    return objective;
  }

  Oracle oracle() {
    return oracle;
  }

  Gap gap() {
    return gap;
  }

  /** The guard for whatever holds in this search alone. */
  int scope() {
    boolean holdsForGood = options.lastingBounds() && options.assumptions().length == 0;
    if (scope == Cnf.TRUE && !holdsForGood) {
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
    deadline.check();
    if (gap.highest().compareTo(enforced) < 0) {
      limitCost(options.lastingBounds() ? Cnf.TRUE : scope(), gap.highest());
      enforced = gap.highest();
    }
    Answer answer = oracle.solve(joined(standingAssumptions, assumptions), budget);
    if (answer == Answer.MODEL) {
      bestAssignment = oracle.model();
      gap.improve(new Model(bestAssignment, formula.variables()::isAuxiliary));
    } else if (answer == Answer.NO_MODEL && assumptions.length == 0) {
      gap.close();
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

  /** Rows that every model of this search satisfies. The solver may have other constraints too. */
  List<Row> knownRows() {
    List<Row> rows = formula.relaxation();
    for (int assumption : options.assumptions()) {
      rows.add(Row.clause(assumption));
    }
    return rows;
  }

  /** After {@link Answer#NO_MODEL}: those of the call's assumptions that are to blame. */
  int[] blamed(int[] assumptions) {
    int[] core = oracle.core().clone();
    Arrays.sort(core);
    return Arrays.stream(assumptions)
        .filter(literal -> Arrays.binarySearch(core, literal) >= 0)
        .toArray();
  }

  /** Lets decisions follow the best model, if the options allow, or else their saved phases. */
  void followBestModel(boolean follow) {
    oracle.follow(follow && options.uses(Mechanism.BEST_PHASES) ? bestAssignment : null);
  }

  /** Counts work that is done outside the solver, and ends it on the deadline. */
  void spend(long work) {
    workElsewhere += work;
    deadline.spend(work);
  }

  /** All work so far, in steps of a few nanoseconds, and the same in every run. */
  long work() {
    return oracle.work()
        + workElsewhere
        + WORK_PER_CLAUSE * (formula.cnf().clausesWritten() - clausesBefore);
  }

  /** Whether a literal is true in the best model, if there is one. */
  boolean isTrueInBest(int literal) {
    return bestAssignment != null && bestAssignment.get(Math.abs(literal)) == literal > 0;
  }

  void countNode() {
    nodes++;
  }

  private Statistics statistics() {
    return new Counts(
        deadline.elapsed(),
        gap.improvements(),
        oracle.calls(),
        formula.cnf().variablesMade() - variablesBefore,
        formula.cnf().clausesWritten() - clausesBefore,
        oracle.conflicts(),
        oracle.learnedClauses(),
        nodes);
  }

  /** The deadline must no longer be watched. */
  @Override
  public void close() {
    oracle.close();
    if (scope != Cnf.TRUE) {
      formula.cnf().clause(-scope);
    }
  }

  private static int[] joined(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
