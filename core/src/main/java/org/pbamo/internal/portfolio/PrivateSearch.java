package org.pbamo.internal.portfolio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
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
  private final SharedTree tree;
  private final SearchLoop.Factory loops;
  private final Call call;

  /** The rows that have been restated so far, until the formula has taken them. */
  private final List<Constraint> constraints = new ArrayList<>();

  private int rowsCopied;
  private @Nullable Minimization search;

  /** For a cost whose weights have no common divisor. */
  PrivateSearch(
      List<Row> rows,
      Terms cost,
      Folding folding,
      Parameters parameters,
      SharedTree tree,
      BooleanSupplier mustStop,
      SearchLoop.Factory loops) {
    formula = new Formula(sink, EncodingOptions.defaults(), new ConstraintStore(folding.digits()));
    this.rows = rows;
    this.tree = tree;
    this.loops = loops;
    settings = new Settings(parameters, new int[0], true);
    bounds =
        new ObjectiveBounds(Objective.minimizing(List.of(Linear.of(cost).toSum())), new int[0]);
    call = new Call(formula, sink.solver(), new Deadline(null, mustStop));
    Row.variablesOf(rows, cost).stream().forEach(formula.variables()::register);
  }

  /** Searches until it is finished or stopped. */
  void run() {
    call.timers().resume();
    call.runUntilStopped(() -> prepare().run(Run.plain(call)));
  }

  @Override
  public Optional<Solution> advance(long budget, BigInteger limit) {
    long improvements = bounds.improvements();
    call.runUntilStopped(
        () -> {
          Minimization prepared = prepare();
          bounds.limitTo(limit);
          long until = prepared.work() + budget;
          prepared.run(
              new Run(
                  call,
                  ProgressListener.NONE,
                  new int[0],
                  any -> prepared.work() >= until || bounds.improvements() > improvements));
        });
    return Optional.ofNullable(bounds.best()).filter(best -> bounds.improvements() > improvements);
  }

  @Override
  public BigInteger lowerBound() {
    return bounds.provenCost();
  }

  @Override
  public boolean isFinished() {
    return bounds.isClosed();
  }

  @Override
  public long work() {
    return search == null ? 0 : search.work();
  }

  /** Moves its times and its count of nodes to another call. */
  void reportTo(Call other) {
    other.takeOver(call);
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
