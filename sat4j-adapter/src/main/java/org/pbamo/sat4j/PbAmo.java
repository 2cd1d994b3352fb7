package org.pbamo.sat4j;

import java.util.List;
import org.pbamo.Bound;
import org.pbamo.Encoder;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.formula.Problems;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.search.Call;
import org.pbamo.sat4j.internal.search.Deadline;
import org.pbamo.sat4j.internal.search.Objective;
import org.pbamo.sat4j.internal.search.ObjectiveBounds;
import org.pbamo.sat4j.internal.search.Optimizer;
import org.pbamo.sat4j.internal.search.Settings;
import org.pbamo.sat4j.internal.solver.Sat4jSink;
import org.pbamo.sat4j.internal.solver.Sat4jVersion;
import org.sat4j.specs.ISolver;

/**
 * Encodes pseudo-Boolean constraints straight into a SAT4J solver that stays the caller's, and
 * optimises with it.
 *
 * <pre>{@code
 * PbAmo pb = PbAmo.on(solver);
 * pb.exactlyOne(1, 2, 3);
 * pb.add(weight.atMost(7));
 * Result cheapest = pb.minimize(price);
 * }</pre>
 *
 * <p>The encodings make use of the groups known by then, so state groups before the sums over them.
 * Between calls, the caller may solve and add clauses. New variables must then come from {@link
 * #newVariable} or {@code solver.nextFreeVarId(true)}, and no constraint that a search has seen may
 * be removed. After a search, the solver holds the best model.
 *
 * <p>Every model that a search reports is first checked against every constraint, bound and promise
 * that went through this object.
 *
 * <p>A contradiction is no exception: it leaves the solver unsatisfiable. A call that throws for a
 * bad argument, for weights that total more than 63 bits on a solver that is no PB solver ({@link
 * ArithmeticException}) or for its size ({@link EncodingTooLargeException}) has written none of
 * what it refused. An objective is encoded only once a first model gives it a bound, so that is
 * when a search may refuse it. An instance is for one thread at a time, and shares no state with
 * others.
 */
public final class PbAmo {
  private static final Sum NOTHING = Sum.count();

  private final Optimizer optimizer;
  private final Encoder encoder;
  private final Formula formula;

  private PbAmo(ISolver solver, EncodingOptions options) {
    Sat4jVersion.require();
    optimizer = new Optimizer(new Sat4jSink(solver), options);
    formula = optimizer.formula();
    encoder = Encoder.on(formula);
  }

  /**
   * Works on a core or PB solver, which may already hold constraints.
   *
   * @throws IllegalArgumentException with the reason, if the solver is set up in a way known to
   *     give wrong answers
   */
  public static PbAmo on(ISolver solver) {
    return on(solver, EncodingOptions.defaults());
  }

  /** As {@link #on(ISolver)}, with options. */
  public static PbAmo on(ISolver solver, EncodingOptions options) {
    return new PbAmo(solver, options);
  }

  /** A new variable for the caller's use. */
  public int newVariable() {
    return encoder.newVariable();
  }

  /** Requires that at most one of the literals is true, and keeps them as a group. */
  public void atMostOne(int... literals) {
    encoder.atMostOne(literals);
  }

  /** Requires that exactly one of the literals is true, and keeps them as a group. */
  public void exactlyOne(int... literals) {
    encoder.exactlyOne(literals);
  }

  /**
   * Keeps the literals as a group, writing nothing: the solver's clauses imply that at most one is
   * true. If they do not, answers can be wrong.
   */
  public void promiseAtMostOne(int... literals) {
    encoder.promiseAtMostOne(literals);
  }

  /** As {@link #promiseAtMostOne}, where the solver's clauses imply that exactly one is true. */
  public void promiseExactlyOne(int... literals) {
    encoder.promiseExactlyOne(literals);
  }

  /**
   * Reads the constraints that went straight into the solver, and from now on finds the groups of
   * each new sum by itself. Every search does this unasked, so call it only for the sake of
   * constraints and bounds that come before one.
   */
  public void detectGroups() {
    optimizer.detectGroups();
  }

  /** Requires a constraint. */
  public void add(Constraint constraint) {
    encoder.add(constraint);
  }

  /**
   * Requires a problem's hard constraints, over the solver's variables of the same numbers. Its
   * objective and soft constraints are left aside. Unless {@link EncodingOptions#withDetection
   * detection} is off, groups are found wherever they stand in it, and in whatever is added later.
   */
  public void add(Problem problem) {
    encoder.add(problem);
  }

  /** Starts to track a sum, which writes nothing until it is given a bound. */
  public Bound bound(Sum sum) {
    return encoder.bound(sum);
  }

  /** How each sum so far was encoded, objectives included. */
  public List<Choice> choices() {
    return encoder.choices();
  }

  /** Finds a model of least value. No bound stays in the solver. */
  public Result minimize(Sum objective) {
    return minimize(objective, SearchOptions.defaults());
  }

  /** Finds a model of least value, within the options' limits. */
  public Result minimize(Sum objective, SearchOptions options) {
    return optimize(objective, false, options);
  }

  /** Finds a model of greatest value. No bound stays in the solver. */
  public Result maximize(Sum objective) {
    return maximize(objective, SearchOptions.defaults());
  }

  /** Finds a model of greatest value, within the options' limits. */
  public Result maximize(Sum objective, SearchOptions options) {
    return optimize(objective, true, options);
  }

  /** Finds any model in which these literals are true. */
  public Result solve(int... assumptions) {
    return solve(SearchOptions.defaults().withAssumptions(assumptions));
  }

  /** Finds any model, within the options' limits. */
  public Result solve(SearchOptions options) {
    return optimize(NOTHING, false, options);
  }

  /** {@link #add(Problem) Adds} a problem with its soft constraints, and pursues its goal. */
  public Result solve(Problem problem) {
    return solve(problem, SearchOptions.defaults());
  }

  /**
   * As {@link #solve(Problem)}, within the options' limits.
   *
   * <p>If the search is stopped while the problem is being encoded, the solver holds only a part of
   * it. The next call on this object writes the rest first, and never refuses it: past the clause
   * limit, it takes the smallest encodings.
   */
  public Result solve(Problem problem, SearchOptions options) {
    try (Call call = begin(problem.goal() != Problem.Goal.SATISFY, options)) {
      Problems.register(problem, formula.variables());
      List<Constraint> constraints = Problems.hardConstraints(problem);
      Sum sum =
          problem.goal() == Problem.Goal.MINIMIZE_BROKEN
              ? Problems.relaxSoftConstraints(problem, formula.cnf()::newVariable, constraints)
              : problem.objective();
      Objective objective =
          new Objective(sum, problem.goal() == Problem.Goal.MAXIMIZE, problem::valueIn);
      return search(
          call, objective, options, () -> formula.add(constraints, formula.options().detection()));
    }
  }

  private Result optimize(Sum sum, boolean maximize, SearchOptions options) {
    try (Call call = begin(sum.size() > 0, options)) {
      formula.variables().register(sum);
      return search(call, new Objective(sum, maximize, sum::exactValueIn), options, () -> {});
    }
  }

  private Call begin(boolean optimizes, SearchOptions options) {
    Deadline deadline = options.deadline();
    Settings settings = options.settings();
    optimizer.checkUsable(settings, optimizes);
    return optimizer.call(deadline, settings.assumptions());
  }

  private Result search(Call call, Objective objective, SearchOptions options, Runnable encode) {
    Settings settings = options.settings();
    optimizer.checkEncodable(objective);
    boolean encoded =
        call.runUntilStopped(
            () -> {
              encode.run();
              optimizer.readCallersConstraints();
            });
    ObjectiveBounds bounds =
        encoded
            ? optimizer.searches().minimize(objective, settings, options.run(call))
            : new ObjectiveBounds(objective, settings.assumptions());
    optimizer.leaveBestModel(bounds, settings);
    return new Result(bounds, call);
  }
}
