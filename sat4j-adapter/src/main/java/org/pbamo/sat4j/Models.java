package org.pbamo.sat4j;

import java.util.Objects;
import org.pbamo.internal.portfolio.Backend;
import org.pbamo.internal.portfolio.Task;

/**
 * A solver's models one by one, the best first. The solver loses none of them, and may be used in
 * between.
 *
 * <pre>{@code
 * try (Models cheapest = pb.models(price)) {
 *   for (Result next = cheapest.next(); next.hasModel(); next = cheapest.next()) {
 *     System.out.println(next.value() + ": " + next.model());
 *   }
 * }
 * }</pre>
 */
public final class Models implements AutoCloseable {
  private final Backend backend;
  private final Task task;
  private boolean closed;

  Models(Backend backend, Task task) {
    this.backend = backend;
    this.task = task;
  }

  /**
   * The best model that has not been given yet. If there is none, the status is {@link
   * Status#UNSATISFIABLE}.
   */
  public Result next() {
    return next(SearchOptions.defaults());
  }

  /**
   * As {@link #next()}, within the options' limits. Only a result that is {@link Status#OPTIMAL}
   * counts as given: after one that was stopped, the next call goes on with the same search. No
   * bound lasts.
   */
  public Result next(SearchOptions options) {
    if (closed) {
      throw new IllegalStateException("these models have been closed; ask the PbAmo for new ones");
    }
    return Calls.run(backend, options.forEnumeration(), true, () -> task);
  }

  /** Takes the clauses for this out of the solver, where they would slow later calls. */
  @Override
  public void close() {
    if (!closed) {
      backend
          .constraints()
          .run(
              () -> {
                closed = true;
                Objects.requireNonNull(task.procedure()).close();
              });
    }
  }
}
