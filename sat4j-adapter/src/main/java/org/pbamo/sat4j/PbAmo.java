package org.pbamo.sat4j;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pbamo.Bound;
import org.pbamo.Encoder;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.formula.ConstraintSink;
import org.pbamo.internal.formula.Problems;
import org.pbamo.internal.portfolio.BackboneSearch;
import org.pbamo.internal.portfolio.Backend;
import org.pbamo.internal.portfolio.Enumeration;
import org.pbamo.internal.portfolio.ParetoSearch;
import org.pbamo.internal.portfolio.StandaloneBackend;
import org.pbamo.internal.portfolio.Task;
import org.pbamo.internal.shared.Objective;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.ModelBuilder;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.bridge.LiveBackend;
import org.pbamo.sat4j.internal.bridge.Sat4jVersion;
import org.pbamo.sat4j.internal.dropin.DropInBackend;
import org.pbamo.sat4j.internal.dropin.DropInSolver;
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
 * <p>Between calls, the caller may solve and add clauses. New variables must then come from {@link
 * #newVariable} or {@code solver.nextFreeVarId(true)}, and only pbamo's own solver can remove a
 * constraint that a search has seen, unless that came from {@link #addRemovable}. After a search,
 * the solver holds the best model.
 *
 * <p>Each search profits from those before it, and one that was stopped goes on if the next call
 * asks the same.
 *
 * <p>Every model that a search reports is first checked against every constraint, bound and promise
 * that went through this object.
 *
 * <p>A contradiction is no exception: it leaves the solver unsatisfiable. A call that throws for a
 * bad argument, for weights that total more than 63 bits on a solver that is no PB solver ({@link
 * ArithmeticException}) or for its size ({@link EncodingTooLargeException}) has written none of
 * what it refused. An objective is encoded only once a first model gives it a bound, so that is
 * when a search may refuse it. An instance is for one thread at a time. Those on different solvers
 * are independent.
 */
public final class PbAmo implements ModelBuilder {
  private static final Sum NOTHING = Sum.count();

  private final Backend backend;
  private final ConstraintSink constraints;
  private final Encoder encoder;

  PbAmo(Backend backend) {
    this.backend = backend;
    constraints = backend.constraints();
    encoder = Encoder.on(constraints);
  }

  /**
   * Works without a SAT4J solver, which is the quickest way to start and the lightest. Get your
   * variables from {@link #newVariable}, or state a whole {@link Problem}.
   */
  public static PbAmo create() {
    return create(EncodingOptions.defaults());
  }

  /** As {@link #create()}, with options. */
  public static PbAmo create(EncodingOptions options) {
    return new PbAmo(new StandaloneBackend(options));
  }

  /**
   * Works on pbamo's own solver from {@link SolverFactory#newDefault()}, or on a core or PB solver
   * of SAT4J's. It may already hold constraints.
   *
   * @throws IllegalArgumentException with the reason, if the solver is set up in a way known to
   *     give wrong answers
   */
  public static PbAmo on(ISolver solver) {
    return on(solver, EncodingOptions.defaults());
  }

  /** As {@link #on(ISolver)}, with options. */
  public static PbAmo on(ISolver solver, EncodingOptions options) {
    Sat4jVersion.require();
    return new PbAmo(
        solver instanceof DropInSolver own
            ? new DropInBackend(own, options)
            : new LiveBackend(solver, options));
  }

  @Override
  public int newVariable() {
    return encoder.newVariable();
  }

  @Override
  public int newVariable(String name) {
    return encoder.newVariable(name);
  }

  @Override
  public String name(int variable) {
    return encoder.name(variable);
  }

  @Override
  public IntegerVariable newInteger(long min, long max) {
    return encoder.newInteger(min, max);
  }

  @Override
  public IntegerVariable newInteger(String name, long min, long max) {
    return encoder.newInteger(name, min, max);
  }

  @Override
  public IntegerVariable newIntegerOf(long... values) {
    return encoder.newIntegerOf(values);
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
   * each new sum by itself. A search does this unasked if there are such constraints. Call it for
   * the sake of the sums that you add before, or if all your constraints go through this object.
   */
  public void detectGroups() {
    backend.detectGroups();
  }

  /** Requires a constraint. */
  public void add(Constraint constraint) {
    encoder.add(constraint);
  }

  @Override
  public void addConstraint(Constraint constraint) {
    add(constraint);
  }

  /**
   * Requires a problem's hard constraints, over the solver's variables of the same numbers. Its
   * objective and soft constraints are left aside. Unless {@link EncodingOptions#withDetection
   * detection} is off, groups are found wherever they stand in it, and in whatever is added later.
   */
  public void add(Problem problem) {
    encoder.add(problem);
  }

  /**
   * Requires a constraint until it is changed or removed through the handle.
   *
   * @throws IllegalArgumentException with the reason, if constraints cannot be removed from this
   *     solver
   */
  public RemovableConstraint addRemovable(Constraint constraint) {
    return new RemovableConstraint(constraints, constraint);
  }

  /** Starts to track a sum, which writes nothing until it is given a bound. */
  public Bound bound(Sum sum) {
    return encoder.bound(sum);
  }

  /** How each sum so far was encoded, objectives included. */
  public List<Choice> choices() {
    return encoder.choices();
  }

  /**
   * The constraints that are in force, over the same variables and integers, to write to a file.
   * Those that went straight into the solver are among them.
   *
   * @throws IllegalStateException if a SAT4J solver does not tell all its constraints
   */
  public Problem toProblem() {
    return toProblem(Problem.Goal.SATISFY, NOTHING);
  }

  /** As {@link #toProblem()}, with a sum to minimise or maximise. */
  public Problem toProblem(Problem.Goal goal, Sum objective) {
    if (goal != Problem.Goal.MINIMIZE && goal != Problem.Goal.MAXIMIZE && objective.size() > 0) {
      throw new IllegalArgumentException(
          "an objective needs the goal MINIMIZE or MAXIMIZE, not " + goal);
    }
    return constraints.call(
        () -> {
          constraints.variables().register(objective);
          Problem.Builder problem = Problems.restate(constraints, backend.stated());
          return (goal == Problem.Goal.MINIMIZE
                  ? problem.minimize(objective)
                  : goal == Problem.Goal.MAXIMIZE ? problem.maximize(objective) : problem)
              .build();
        });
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

  /** Minimises each objective among the optima of those before it. No bound stays in the solver. */
  public Result minimizeInOrder(List<Sum> objectives) {
    return minimizeInOrder(objectives, SearchOptions.defaults());
  }

  /**
   * As {@link #minimizeInOrder(List)}, within the options' limits. The result is optimal only if it
   * is so for all. Its value and proven bound are those of the first; {@link Sum#valueIn} gives the
   * others. To maximise one, pass its {@code times(-1)}.
   */
  public Result minimizeInOrder(List<Sum> objectives, SearchOptions options) {
    if (objectives.isEmpty()) {
      throw new IllegalArgumentException("minimizeInOrder needs at least one objective");
    }
    return Calls.run(
        backend,
        options.withLastingBounds(false),
        true,
        () -> {
          objectives.forEach(constraints.variables()::register);
          return Task.of(Objective.minimizing(List.copyOf(objectives)));
        });
  }

  /**
   * The models by rising value, one for each way to set these variables. With no variables, they
   * are told apart by all the caller's.
   */
  public Models models(Sum objective, int... variables) {
    return enumerate(objective, variables, false);
  }

  /** As {@link #models(Sum, int...)}, but only those that are as good as the first. */
  public Models optimalModels(Sum objective, int... variables) {
    return enumerate(objective, variables, true);
  }

  /**
   * {@link #add(Problem) Adds} a problem with its soft constraints, and gives its solutions, the
   * best first.
   */
  public Models models(Problem problem) {
    return enumerate(
        () -> {
          List<Constraint> spelled = new ArrayList<>();
          Objective objective = spellOut(problem, spelled);
          backend.checkEncodable(objective);
          constraints.add(spelled, constraints.options().detection());
          int[] variables = IntStream.rangeClosed(1, problem.variableCount()).toArray();
          return new Task(objective, null, new Enumeration(objective, variables, false));
        });
  }

  /**
   * The trade-offs between two sums that are both to be minimised: a model for each pair of values
   * that no other model improves on in one without losing in the other. They come by rising first
   * sum, whose value the results have.
   */
  public Models paretoFront(Sum first, Sum second) {
    return enumerate(
        () -> {
          constraints.variables().register(first.plus(second));
          Objective objective = Objective.minimizing(List.of(first, second));
          backend.checkEncodable(objective);
          return new Task(objective, null, new ParetoSearch(second));
        });
  }

  /** Tells which of these literals are true in every model, in none, or in some. */
  public Possibilities possibilities(int... literals) {
    return possibilities(SearchOptions.defaults(), literals);
  }

  /** As {@link #possibilities(int...)}, under the options' assumptions and within their limits. */
  public Possibilities possibilities(SearchOptions options, int... literals) {
    int[] asked = literals.clone();
    BackboneSearch search = new BackboneSearch(asked);
    Result result =
        Calls.run(
            backend,
            options.forEnumeration(),
            true,
            () -> {
              constraints.variables().register(Sum.count(asked));
              return new Task(Objective.ANY_MODEL, null, search);
            });
    return new Possibilities(result, asked, search);
  }

  /**
   * Looks for any model. If there is none, the result has a {@link Result#conflict} among the named
   * constraints.
   */
  public Result explain() {
    return solve(SearchOptions.defaults().withExplanation(true));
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
   *
   * <p>Each call adds the problem anew. To search it in slices of time, use {@link
   * #models(Problem)}.
   */
  public Result solve(Problem problem, SearchOptions options) {
    return Calls.run(
        backend,
        options,
        problem.goal() != Problem.Goal.SATISFY,
        () -> {
          List<Constraint> spelled = new ArrayList<>();
          return new Task(spellOut(problem, spelled), spelled, null);
        });
  }

  /** Registers a problem's variables, and collects the constraints that go with its objective. */
  private Objective spellOut(Problem problem, List<Constraint> spelled) {
    constraints.register(problem);
    spelled.addAll(Problems.hardConstraints(problem));
    Sum sum =
        problem.goal() == Problem.Goal.MINIMIZE_BROKEN
            ? Problems.relaxSoftConstraints(problem, constraints::newAuxiliary, spelled)
            : problem.objective();
    return new Objective(sum, problem, constraints.store().size() == 0);
  }

  private Result optimize(Sum sum, boolean maximize, SearchOptions options) {
    return Calls.run(
        backend,
        options,
        sum.size() > 0,
        () -> {
          constraints.variables().register(sum);
          return Task.of(Objective.of(sum, maximize));
        });
  }

  private Models enumerate(Sum sum, int[] variables, boolean onlyOptimal) {
    return enumerate(
        () -> {
          constraints.variables().register(sum.plus(Sum.count(variables)));
          Objective objective = Objective.minimizing(List.of(sum));
          backend.checkEncodable(objective);
          return new Task(objective, null, new Enumeration(objective, variables, onlyOptimal));
        });
  }

  private Models enumerate(Supplier<Task> begin) {
    backend.checkUsable(SearchOptions.defaults().settings(), true);
    return new Models(backend, constraints.call(begin));
  }
}
