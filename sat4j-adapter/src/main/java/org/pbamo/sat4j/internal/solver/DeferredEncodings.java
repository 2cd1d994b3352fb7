package org.pbamo.sat4j.internal.solver;

import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.Queue;
import org.sat4j.specs.IConstr;

/** The encodings that were put off, of rows that the engine propagates itself meanwhile. */
final class DeferredEncodings {
  private final IdentityHashMap<IConstr, Runnable> byConstraint = new IdentityHashMap<>();
  private final Queue<IConstr> inOrder = new ArrayDeque<>();

  void add(IConstr stored, Runnable encode) {
    byConstraint.put(stored, encode);
    inOrder.add(stored);
  }

  /** Writes that of one constraint, if there is one. If it is stopped, the row stays as it is. */
  void write(IConstr stored) {
    Runnable encode = byConstraint.remove(stored);
    if (encode != null) {
      encode.run();
    }
  }

  void writeAll() {
    while (!inOrder.isEmpty()) {
      write(inOrder.remove());
    }
  }
}
