package org.pbamo.sat4j;

import org.pbamo.internal.portfolio.Backend;
import org.pbamo.internal.portfolio.Enumeration;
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
  private final Enumeration enumeration;
  private boolean closed;

  Models(Backend backend, Enumeration enumeration) {
    this.backend = backend;
    this.enumeration = enumeration;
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
      throw new IllegalStateException("these models have been closed");
    }
    return Calls.run(
        backend,
        options.forEnumeration(),
        true,
        () -> new Task(enumeration.objective(), null, enumeration));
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
                enumeration.close();
              });
    }
  }
}
