package org.pbamo.internal.mip.cuts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.rows.Propagator;

/** Which literals exclude each other. It is found by probing, one literal at a time. */
public final class ConflictGraph {
  private static final long STEPS_PER_PROBE = 5_000;
  private static final int MAX_CACHED = 4_000_000;

  private final Propagator propagator;
  private final WorkLimit workLimit;
  private final Map<Integer, int[]> neighbours = new HashMap<>();
  private int cached;

  /** The propagator must be at its root whenever the graph is asked. */
  public ConflictGraph(Propagator propagator, WorkLimit workLimit) {
    this.propagator = propagator;
    this.workLimit = workLimit;
  }

  /** Whether a code is of a binary column that is not fixed. */
  boolean isOpen(int code) {
    return !propagator.isAssigned(code) && !propagator.isInteger(code);
  }

  boolean isFalse(int code) {
    return propagator.isTrue(code ^ 1);
  }

  /** The sorted codes that probing shows to be false if this code is true, except its negation. */
  int[] neighboursOf(int code) {
    int[] known = neighbours.get(code);
    if (known != null || cached > MAX_CACHED || propagator.isAssigned(code)) {
      return known != null ? known : new int[0];
    }
    int root = propagator.trailSize();
    long steps = propagator.steps();
    propagator.assign(code);
    propagator.propagate(STEPS_PER_PROBE);
    int[] found = new int[propagator.trailSize() - root - 1];
    Arrays.setAll(found, at -> propagator.trailAt(root + 1 + at) ^ 1);
    propagator.backtrack(root);
    Arrays.sort(found);
    neighbours.put(code, found);
    cached += found.length;
    workLimit.spend(8 * (propagator.steps() - steps) + 40L * found.length);
    return found;
  }
}
