package org.pbamo.sat4j.internal.bridge;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.sat4j.specs.IConstr;

/** The encodings that were put off, of rows that the engine propagates itself meanwhile. */
final class DeferredEncodings {
  /**
   * The engine does not tell which rows are busy. After so many conflicts for each of all their
   * terms, all count as busy.
   */
  private static final int CONFLICTS_PER_TERM = 8;

  private final IdentityHashMap<IConstr, Runnable> byConstraint = new IdentityHashMap<>();
  private final Queue<IConstr> inOrder = new ArrayDeque<>();
  private long terms;

  /** The engine's count when the oldest of the rows came. */
  private long conflictsBefore;

  void add(IConstr stored, Runnable encode, long conflicts) {
    conflictsBefore = byConstraint.isEmpty() ? conflicts : conflictsBefore;
    byConstraint.put(stored, encode);
    inOrder.add(stored);
    terms += stored.size();
  }

  /** What writes the encoding of a constraint, or null if none was put off. */
  @Nullable Runnable writerOf(IConstr stored) {
    return byConstraint.containsKey(stored) ? () -> write(stored) : null;
  }

  void writeAll() {
    while (!inOrder.isEmpty()) {
      write(inOrder.remove());
    }
  }

  void writeAllIfBusy(long conflicts) {
    if (conflicts - conflictsBefore > CONFLICTS_PER_TERM * terms) {
      writeAll();
    }
  }

  /** Forgets the rows that are leaving the engine with these variables. */
  void forget(BitSet variables) {
    inOrder.stream()
        .filter(stored -> ConstraintReader.findVariable(stored, variables::get) != 0)
        .forEach(this::take);
    inOrder.removeIf(stored -> !byConstraint.containsKey(stored));
  }

  /** If it is stopped, the row stays as it is. */
  private void write(IConstr stored) {
    Runnable encode = take(stored);
    if (encode != null) {
      encode.run();
    }
  }

  private @Nullable Runnable take(IConstr stored) {
    Runnable encode = byConstraint.remove(stored);
    terms -= encode == null ? 0 : stored.size();
    return encode;
  }
}
