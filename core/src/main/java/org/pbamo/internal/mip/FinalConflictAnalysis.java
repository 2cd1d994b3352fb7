package org.pbamo.internal.mip;

import java.util.Arrays;
import java.util.BitSet;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.rows.Propagator;

/**
 * Collects a tree's <i>core</i>: the assumptions that its refutations have used so far. Branching
 * decisions and fixings stay out of the core, since the tree has to refute their other sides too.
 *
 * <p>The bounds of integers are not traced. With them, every assumption is in the core.
 */
final class FinalConflictAnalysis {
  private final IntegerProgram program;
  private final Propagator propagator;

  /** The assumed codes that are not yet in the core. */
  private final BitSet candidates = new BitSet();

  private final BitSet causes = new BitSet();
  private final IntList core = new IntList();

  FinalConflictAnalysis(IntegerProgram program) {
    this.program = program;
    propagator = program.propagator;
  }

  void assume(int code) {
    candidates.set(code);
  }

  /** For a tree that prunes by cost: it proves a bound, not infeasibility, and needs no core. */
  void stopTracing() {
    candidates.clear();
  }

  /** Adds every assumption to the core, for a refutation that was not analyzed. */
  void addAllToCore() {
    candidates.stream().forEach(core::add);
    candidates.clear();
  }

  void analyzeConflict() {
    if (!candidates.isEmpty()) {
      propagator.causesOfConflict(causes::set, this::addToCore);
      traceBack();
    }
  }

  /** Adds the assumptions behind a dual bound that pruned the current node or fixed literals. */
  void analyzeBound(DualBound dualBound) {
    if (!candidates.isEmpty()) {
      dualBound.causes(propagator, causes::set);
      traceBack();
    }
  }

  /** The core, as DIMACS literals. */
  int[] core() {
    return Arrays.stream(core.toArray()).distinct().map(program.index::literal).toArray();
  }

  private void traceBack() {
    if (program.hasIntegers()) {
      addAllToCore();
    }
    program.ticks.spend(20L * propagator.trailSize());
    for (int position = propagator.trailSize() - 1; position >= 0; position--) {
      int code = propagator.trailAt(position);
      if (causes.get(code) && propagator.isTrue(code)) {
        if (propagator.isDecision(code)) {
          addToCore(code);
        } else {
          propagator.causesOf(code, causes::set);
        }
      }
    }
    causes.clear();
  }

  private void addToCore(int code) {
    if (candidates.get(code)) {
      candidates.clear(code);
      core.add(code);
    }
  }
}
