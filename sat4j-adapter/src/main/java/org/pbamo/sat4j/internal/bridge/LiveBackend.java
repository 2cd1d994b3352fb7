package org.pbamo.sat4j.internal.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.formula.ConstraintSink;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.portfolio.Backend;
import org.pbamo.internal.portfolio.Optimizer;
import org.pbamo.internal.portfolio.Run;
import org.pbamo.internal.portfolio.Task;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Deadline;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.Solution;
import org.pbamo.internal.store.StoredConstraint;
import org.sat4j.specs.ISolver;

/** The formula and the search of one {@code PbAmo}, on a SAT4J solver that stays the caller's. */
public final class LiveBackend implements Backend {
  private final Sat4jSink sink;
  private final Formula formula;

  // Made for the first search, since some solvers can only be written to.
  private @Nullable LiveSolver solver;
  private @Nullable Optimizer optimizer;

  /** Whether the running call may leave weighted rows unencoded. */
  private boolean encodesLazily;

  public LiveBackend(ISolver solver, EncodingOptions options) {
    this(solver, options, Parameters.USUAL_FIRST_SLICE, HardCallWatch.USUAL_PATIENCE);
  }

  /** With another watch on the caller's own calls, so that small problems can reach its search. */
  public LiveBackend(ISolver solver, EncodingOptions options, long firstSlice, int patience) {
    sink = new Sat4jSink(solver);
    formula = new Formula(sink, options);
    // Whoever names an encoding wants to see the solver work on it.
    if (sink.isPlain() && options.encoding() == Encoding.AUTO) {
      HardCallWatch watch =
          new HardCallWatch(
              sink, formula, new Parameters(Parameters.Kind.ALTERNATING, firstSlice, 1), patience);
      formula.onBound(watch::noteBound);
      watch.install();
    }
  }

  @Override
  public ConstraintSink constraints() {
    return formula;
  }

  @Override
  public List<StoredConstraint> stated() {
    if (sink.engine() == null || !sink.audit().canReadAll()) {
      throw new IllegalStateException(
          "this solver does not tell all its constraints; state them through PbAmo.create(), or use the solver from org.pbamo.sat4j.SolverFactory");
    }
    List<StoredConstraint> all = new ArrayList<>(Backend.super.stated());
    sink.audit()
        .peek(
            new SolverAudit.Cursor(),
            constraint -> all.add(StoredConstraint.of(constraint)),
            WorkLimit.UNWATCHED);
    return all;
  }

  @Override
  public void detectGroups() {
    formula.run(
        () -> {
          sink.readCallersConstraints(formula::addFact, WorkLimit.UNWATCHED);
          formula.startDetecting();
        });
  }

  @Override
  public void checkUsable(Settings settings, boolean needsGuards) {
    SupportedConfigurations.checkUsable(
        sink, settings.assumptions().length > 0 || (needsGuards && !settings.lastingBounds()));
  }

  @Override
  public void checkEncodable(Objective objective) {
    optimizer().checkEncodable(objective);
  }

  /** The solver is borrowed before any long work, since only then is its expireTimeout() heard. */
  @Override
  public <T> T call(
      Deadline deadline,
      Settings settings,
      Supplier<Task> prepare,
      BiFunction<Task, Call, T> body) {
    return formula.guarded(
        () -> {
          sink.requireIdle();
          sink.activations().requireNoForeign();
          try (SettingsGuard guard = solver().borrow()) {
            Call call = optimizer().call(deadline.or(guard::hasExpired));
            sink.checkState();
            Parameters parameters = settings.parameters();
            boolean copies =
                parameters.has(Parameters.Feature.FLAT_CLAUSES)
                    && solver().allowCopyAfter(parameters.firstSlice());
            encodesLazily = copies && parameters.has(Parameters.Feature.LAZY_ENCODING);
            Task task = prepare.get();
            checkEncodable(task.objective());
            return body.apply(task, call);
          }
        });
  }

  @Override
  public ObjectiveBounds search(Task task, Settings settings, Run run) {
    return run.call().runUntilStopped(() -> encode(task))
        ? task.search(optimizer(), settings, run)
        : new ObjectiveBounds(task.objective(), settings.assumptions());
  }

  @Override
  public void requireUntouched() {
    solver().requireUntouched();
  }

  @Override
  public void leaveBestModel(ObjectiveBounds bounds, Settings settings) {
    Solution best = bounds.best();
    if (best != null) {
      solver().leaveModel(best.assignment(), !settings.lastingBounds());
    } else {
      solver()
          .leaveNoModel(
              bounds.isRefuted() && settings.assumptions().length > 0
                  ? bounds.failedAssumptions()
                  : null);
    }
  }

  /**
   * Groups are detected if the caller has given the solver constraints directly, and the options
   * allow.
   */
  private void encode(Task task) {
    boolean detects = formula.options().detection();
    if (task.problem() != null) {
      formula.add(task.problem(), detects, encodesLazily);
    }
    formula.catchUp();
    if (!encodesLazily) {
      sink.deferredEncodings().writeAll();
    }
    sink.readCallersConstraints(
        constraint -> {
          formula.addFact(constraint);
          if (detects) {
            formula.startDetecting();
          }
        },
        formula.cnf().workLimit());
  }

  private Optimizer optimizer() {
    if (optimizer == null) {
      optimizer = new Optimizer(formula, solver());
    }
    return optimizer;
  }

  private LiveSolver solver() {
    if (solver == null) {
      solver = new LiveSolver(sink);
    }
    return solver;
  }
}
