package org.pbamo.sat4j.internal.dropin;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.formula.ConstraintSink;
import org.pbamo.internal.portfolio.Backend;
import org.pbamo.internal.portfolio.Query;
import org.pbamo.internal.portfolio.Run;
import org.pbamo.internal.portfolio.StoreSearch;
import org.pbamo.internal.portfolio.Task;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Deadline;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.Solution;
import org.pbamo.internal.store.Handle;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Constraint;

/**
 * Lets a {@code PbAmo} use the drop-in's store and search, which the solver's own hard calls use
 * too.
 */
public final class DropInBackend implements Backend {
  private final DropInSolver solver;
  private final StoreSink sink;

  public DropInBackend(DropInSolver solver, EncodingOptions options) {
    this.solver = solver;
    sink = new StoreSink(solver, options);
    solver.tiers().encodeWith(options);
  }

  @Override
  public ConstraintSink constraints() {
    return sink;
  }

  /** The store has all the constraints already. */
  @Override
  public List<StoredConstraint> stated() {
    return solver.problem().constraints().map(Handle::constraint).toList();
  }

  @Override
  public void detectGroups() {
    sink.run(() -> solver.tiers().search().optimizer().formula().startDetecting());
  }

  @Override
  public void checkEncodable(Objective objective) {}

  @Override
  public <T> T call(
      Deadline deadline,
      Settings settings,
      Supplier<Task> prepare,
      BiFunction<Task, Call, T> body) {
    return sink.call(
        () -> {
          Limits.Budget budget = solver.limits.begin(false);
          try {
            Task task = prepare.get();
            sink.add(Objects.requireNonNullElse(task.problem(), List.of()), true);
            solver.problem().variables().useAll();
            if (task.procedure() != null
                || settings.modelCheck() != null
                || !task.objective().isConstant()) {
              solver.problem().storeMovingBound();
            }
            return body.apply(
                task, solver.tiers().search().optimizer().call(deadline.or(budget::hasExpired)));
          } finally {
            solver.limits.end(budget, false, Answer.OUT_OF_BUDGET);
          }
        });
  }

  /** No bound lasts, since the store would not know of it. */
  @Override
  public ObjectiveBounds search(Task task, Settings settings, Run run) {
    StoreSearch search = solver.tiers().search();
    Settings passing = settings.assuming(settings.assumptions());
    Query step = solver.problem().query(settings.assumptions(), null);
    if (step.limit() != null) {
      return search.answer(step, task.objective(), passing, run);
    }
    return run.call().runUntilStopped(() -> search.encodeNewConstraints(settings))
        ? task.search(search.optimizer(), passing, run)
        : new ObjectiveBounds(task.objective(), settings.assumptions());
  }

  @Override
  public void addDuringSearch(List<Constraint> constraints) {
    sink.add(constraints, false);
    solver.tiers().search().optimizer().formula().encodeNewConstraints(true);
  }

  @Override
  public void leaveBestModel(ObjectiveBounds bounds, Settings settings) {
    Solution best = bounds.best();
    solver.hold(
        best == null
            ? null
            : solver.problem().takeModel((BitSet) best.assignment().isTrue().clone()));
    if (bounds.isRefuted() && settings.assumptions().length > 0) {
      solver.explain(bounds.failedAssumptions());
    }
  }
}
