package org.pbamo.sat4j;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.formula.Problems;
import org.pbamo.internal.integers.Restriction;
import org.pbamo.internal.portfolio.Backend;
import org.pbamo.internal.portfolio.Conflict;
import org.pbamo.internal.portfolio.ConflictSearch;
import org.pbamo.internal.portfolio.FailedAssumptions;
import org.pbamo.internal.portfolio.Run;
import org.pbamo.internal.portfolio.Task;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Deadline;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Settings;
import org.pbamo.model.Sum;

/** What every search of a {@link PbAmo} does before and after it searches. */
final class Calls {
  private Calls() {}

  /**
   * Borrows the solver, and only then asks for the task, whose variables it must register.
   *
   * @param needsGuards whether the task needs assumptions of its own, unless bounds last
   */
  static Result run(
      Backend backend, SearchOptions options, boolean needsGuards, Supplier<Task> prepare) {
    Deadline deadline = options.deadline();
    Settings settings = options.settingsOn(backend);
    backend.checkUsable(settings, needsGuards);
    return backend.call(
        deadline,
        settings,
        () -> {
          backend
              .constraints()
              .variables()
              .register(Sum.count(Lits.join(settings.assumptions(), options.start())));
          return prepare.get();
        },
        (task, call) -> search(backend, task, options, settings, call));
  }

  private static Result search(
      Backend backend, Task task, SearchOptions options, Settings settings, Call call) {
    Restriction restriction = restrictionOf(task, settings, backend);
    ObjectiveBounds bounds =
        backend.search(task, settings, options.run(call, restriction, backend::requireUntouched));
    if (bounds.isRefuted() && options.wantsMinimalFailedAssumptions()) {
      FailedAssumptions.minimize(
          bounds,
          fewer -> backend.search(task.forAnyModel(), settings.assuming(fewer), Run.plain(call)));
    }
    backend.leaveBestModel(bounds, settings);
    if (task.procedure() != null) {
      task.procedure().note(bounds);
    }
    Conflict conflict =
        bounds.isRefuted() && options.wantsExplanation()
            ? new ConflictSearch(
                    Problems.restate(backend.constraints(), backend.stated()).build(),
                    settings,
                    call)
                .find()
            : null;
    return new Result(bounds, call, restriction, conflict);
  }

  /** What a file's reader has proved holds only for the file's own optimum. */
  private static @Nullable Restriction restrictionOf(
      Task task, Settings settings, Backend backend) {
    Restriction own = task.objective().restriction();
    if (own != null
        && settings.assumptions().length == 0
        && settings.modelCheck() == null
        && (task.procedure() == null || task.procedure().isAtStart())) {
      return own;
    }
    Restriction any = backend.constraints().variables().restriction();
    return any == null ? null : new Restriction.ForOtherQuestions(any);
  }
}
