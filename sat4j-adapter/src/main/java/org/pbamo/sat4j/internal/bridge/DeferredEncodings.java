package org.pbamo.sat4j.internal.bridge;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.sat4j.specs.IConstr;

/** The encodings that were put off, of rows that the engine propagates itself meanwhile. */
final class DeferredEncodings {

  private final IdentityHashMap<IConstr, Runnable> byConstraint = new IdentityHashMap<>();
  private final Queue<IConstr> inOrder = new ArrayDeque<>();

  void add(IConstr stored, Runnable encode) {
    byConstraint.put(stored, encode);
    inOrder.add(stored);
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

  /** Forgets the rows that are leaving the engine with these variables. */
  void forget(BitSet variables) {
    inOrder.stream()
        .filter(stored -> ConstraintReader.findVariable(stored, variables::get) != 0)
        .forEach(byConstraint::remove);
    inOrder.removeIf(stored -> !byConstraint.containsKey(stored));
  }

  /** If it is stopped, the row stays as it is. */
  private void write(IConstr stored) {
    Runnable encode = byConstraint.remove(stored);
    if (encode != null) {
      encode.run();
    }
  }
}
