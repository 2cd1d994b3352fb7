package org.pbamo.sat4j.internal.bridge;

import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.SearchListener;

/** What the library needs to know about the caller's {@link SearchListener}. */
final class SearchListeners {
  private SearchListeners() {}

  /** Whether an engine has a listener other than its default, whose class is not public. */
  static boolean isSet(Solver<?> engine) {
    return !engine.getSearchListener().getClass().getName().endsWith(".VoidTracing");
  }

  /**
   * Whether the present call comes from the engine's listener, in the middle of a search. SAT4J
   * keeps no sign of a search while it has made no decision, so only the stack tells.
   */
  static boolean isCalling(Solver<?> engine) {
    if (!isSet(engine) || engine.getSearchListener() instanceof SearchMonitor) {
      return false;
    }
    Object listener = engine.getSearchListener();
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames ->
                frames
                    .dropWhile(frame -> !isMethodOf(listener, frame.getDeclaringClass()))
                    .anyMatch(frame -> frame.getDeclaringClass() == Solver.class));
  }

  private static boolean isMethodOf(Object listener, Class<?> declaring) {
    return SearchListener.class.isAssignableFrom(declaring) && declaring.isInstance(listener);
  }
}
