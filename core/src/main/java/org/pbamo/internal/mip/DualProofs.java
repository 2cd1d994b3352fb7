package org.pbamo.internal.mip;

import java.util.ArrayDeque;
import java.util.Deque;
import org.pbamo.internal.rows.Propagator;

/**
 * Dual proof analysis (Witzig, Berthold and Heinz, 2017). The Farkas proof of an infeasible node is
 * valid globally, and often refutes nearby nodes or fixes their literals for much less work than an
 * LP solve. A proof depends only on the rows, so it serves every tree of a program.
 */
final class DualProofs {
  private static final int MAX_PROOFS = 30;
  private static final long MAX_COEFFICIENTS = 300_000;

  /**
   * A proof is dense and costs time at each node, so it is dropped after this many unused nodes.
   */
  private static final int MAX_AGE = 100;

  private static final class Proof {
    final DualBound sum;
    int age;

    Proof(DualBound sum) {
      this.sum = sum;
    }
  }

  private final IntegerProgram program;
  private final Deque<Proof> newestFirst = new ArrayDeque<>();

  DualProofs(IntegerProgram program) {
    this.program = program;
  }

  /** Keeps a dual bound if it is a Farkas proof that refutes the current node. */
  void learn(DualBound dualBound) {
    if (!dualBound.isCostBound() && refutes(dualBound)) {
      newestFirst.addFirst(new Proof(dualBound));
      while (newestFirst.size()
          > Math.min(MAX_PROOFS, MAX_COEFFICIENTS / (program.index.size() + 1))) {
        newestFirst.removeLast();
      }
    }
  }

  /** Propagates the rows and the proofs, and returns false if they refute the current node. */
  boolean propagate(FinalConflictAnalysis analysis) {
    if (!propagateRows(analysis)) {
      return false;
    }
    newestFirst.removeIf(proof -> proof.age >= MAX_AGE);
    Propagator propagator = program.propagator;
    for (Proof proof : newestFirst) {
      program.ticks.spend(3L * program.index.size());
      boolean refuted = refutes(proof.sum);
      Tightenings forced = refuted ? Tightenings.NONE : proof.sum.forced(propagator, 0);
      if (!refuted && forced.isEmpty()) {
        proof.age++;
        continue;
      }
      proof.age = 0;
      analysis.analyzeBound(proof.sum);
      forced.applyTo(propagator);
      if (refuted || !propagateRows(analysis)) {
        return false;
      }
    }
    return true;
  }

  private boolean refutes(DualBound sum) {
    return sum.bound(program.propagator) == Long.MAX_VALUE;
  }

  private boolean propagateRows(FinalConflictAnalysis analysis) {
    boolean consistent = program.relaxation.propagate(program.propagator);
    if (!consistent) {
      analysis.analyzeConflict();
    }
    return consistent;
  }
}
