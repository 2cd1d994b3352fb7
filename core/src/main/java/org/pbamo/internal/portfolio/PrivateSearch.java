package org.pbamo.internal.portfolio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.formula.CdclSink;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Deadline;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.internal.shared.SearchSpace;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.SharedTree;
import org.pbamo.internal.shared.Solution;
import org.pbamo.internal.shared.SubSolverTimers;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.internal.subsolver.NestedSearch;
import org.pbamo.model.Constraint;

/**
 * A search of a copy of some rows, in a SAT solver that nobody else sees. So rows that lose models
 * do no harm there, and it can run on any one thread.
 */
final class PrivateSearch implements NestedSearch {
  private static final long WORK_PER_TERM = 100;

  private final CdclSink sink = new CdclSink();
  private final Formula formula;
  private final List<Row> rows;
  private final Settings settings;
  private final ObjectiveBounds bounds;

  /** The common divisor of the cost's weights, in which the bounds count. */
  private final BigInteger step;

  private final SharedTree tree;
  private final BooleanSupplier mustStop;
  private final SearchLoop.Factory loops;

  /** That of its latest run. A call that has been stopped stays so, and each run needs its own. */
  private Call call;

  /** The rows that have been restated so far, until the formula has taken them. */
  private final List<Constraint> constraints = new ArrayList<>();

  private int rowsCopied;
  private @Nullable Minimization search;

  PrivateSearch(
      List<Row> rows,
      Terms cost,
      Folding folding,
      EncodingOptions options,
      Parameters parameters,
      SharedTree tree,
      BooleanSupplier mustStop,
      SearchLoop.Factory loops) {
    formula = new Formula(sink, options, new ConstraintStore(folding.digits()));
    this.rows = rows;
    this.tree = tree;
    this.mustStop = mustStop;
    this.loops = loops;
    settings = new Settings(parameters, new int[0], true);
    Linear sum = Linear.of(cost);
    bounds = new ObjectiveBounds(Objective.minimizing(List.of(sum.toSum())), new int[0]);
    step = sum.divisor();
    call = newCall();
    Row.variablesOf(rows, cost).stream().forEach(formula.variables()::register);
  }

  /** Searches until it is finished or stopped, or there is enough. The arguments are a run's. */
  void run(ProgressListener progress, int[] start, Predicate<ObjectiveBounds> enough) {
    call = newCall();
    call.runUntilStopped(() -> prepare().run(new Run(call, progress, start, enough)));
    call.timers().switchTo(SubSolverTimers.SET_UP);
  }

  @Override
  public Optional<Solution> advance(long budget, BigInteger limit) {
    long improvements = bounds.improvements();
    long until = work() + budget;
    limitTo(limit);
    run(
        ProgressListener.NONE,
        new int[0],
        any -> work() >= until || bounds.improvements() > improvements);
    return Optional.ofNullable(bounds.best()).filter(best -> bounds.improvements() > improvements);
  }

  /** Between runs: asks only for solutions that cost at most so much. */
  void limitTo(BigInteger limit) {
    bounds.limitTo(limit.signum() < 0 ? BigInteger.ONE.negate() : limit.divide(step));
  }

  /** The most that a better solution may cost. */
  BigInteger limit() {
    return bounds.cutoff().multiply(step);
  }

  @Override
  public BigInteger lowerBound() {
    return bounds.provenCost().multiply(step);
  }

  @Override
  public boolean isFinished() {
    return bounds.isClosed();
  }

  @Override
  public long work() {
    return search == null ? 0 : search.work();
  }

  @Override
  public long latestNodes() {
    return call.nodes();
  }

  /** That of its latest run. */
  Call call() {
    return call;
  }

  private Call newCall() {
    return new Call(formula, sink.solver(), new Deadline(null, mustStop));
  }

  /** It may be stopped, and then goes on where it was. */
  private Minimization prepare() {
    if (search == null) {
      while (rowsCopied < rows.size()) {
        Row row = rows.get(rowsCopied++);
        constraints.add(row.exactTerms().toSum().atMost(row.bound()));
        call.deadline().spend(WORK_PER_TERM * row.terms().size());
      }
      List<Constraint> left = List.copyOf(constraints);
      constraints.clear();

      formula.add(left, true, settings.parameters().has(Parameters.Feature.LAZY_ENCODING));
      search =
          new Minimization(
              new SharedState(new SearchSpace(formula, sink.solver()), bounds, new int[0], tree),
              settings,
              loops);
    }
    return search;
  }
}
