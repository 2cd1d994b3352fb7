package org.pbamo.sat4j.internal.solver;

import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.sat4j.minisat.core.Solver;

/**
 * The variables that will leave an engine again, with their clauses. Several {@code PbAmo}s may
 * share one engine, and none of them may build on those of another.
 */
final class TemporaryVariables {
  private static final Map<Solver<?>, BitSet> BY_ENGINE =
      Collections.synchronizedMap(new WeakHashMap<>());

  private TemporaryVariables() {}

  /** The one set for this engine, to be changed by whoever is using it. */
  static BitSet of(Solver<?> engine) {
    return BY_ENGINE.computeIfAbsent(engine, unused -> new BitSet());
  }
}
