package org.pbamo.sat4j.internal.solver;

import org.jspecify.annotations.Nullable;
import org.sat4j.minisat.core.Solver;
import org.sat4j.pb.OptToPBSATAdapter;
import org.sat4j.pb.core.PBSolverCP;
import org.sat4j.specs.ISolver;
import org.sat4j.tools.AbstractClauseSelectorSolver;
import org.sat4j.tools.AbstractOutputSolver;
import org.sat4j.tools.ModelIterator;
import org.sat4j.tools.OptToSatAdapter;
import org.sat4j.tools.SolverDecorator;

/** The solver configurations under which answers would be wrong. */
final class Soundness {
  private Soundness() {}

  /** The solver under any decorators, or null if that is not one clause-learning engine. */
  static @Nullable Solver<?> engineOf(ISolver solver) {
    ISolver layer = solver;
    while (layer instanceof SolverDecorator<?> decorator) {
      layer = decorator.decorated();
    }
    return layer instanceof Solver<?> engine ? engine : null;
  }

  /** Throws, with the reason, if clauses cannot safely be added to this solver. */
  static void check(ISolver solver) {
    ISolver layer = solver;
    checkLayer(layer);
    while (layer instanceof SolverDecorator<?> decorator) {
      layer = decorator.decorated();
      checkLayer(layer);
    }
    if (solver.isDBSimplificationAllowed()) {
      throw refusal(
          "with setDBSimplificationAllowed(true) it answers wrongly once clauses are added"
              + " between calls; leave that option off");
    }
    if (layer instanceof Solver<?> engine
        && engine.getSimplifier() == engine.EXPENSIVE_SIMPLIFICATION_WLONLY) {
      throw refusal(
          "its clause minimiser (EXPENSIVE_SIMPLIFICATION_WLONLY, as in newBest17) learns invalid"
              + " clauses; use SolverFactory.newDefault()");
    }
  }

  /** Cutting-planes solvers have been seen to return models that break their assumptions. */
  static boolean honoursAssumptions(Solver<?> engine) {
    return !(engine instanceof PBSolverCP);
  }

  private static void checkLayer(ISolver layer) {
    String name = layer.getClass().getSimpleName();
    if (layer instanceof AbstractOutputSolver) {
      throw refusal(name + " hands out variables that are in use; write DIMACS with DimacsWriter");
    }
    if (layer instanceof AbstractClauseSelectorSolver) {
      throw refusal(name + " makes every clause optional; pass the solver that it decorates");
    }
    if (layer instanceof ModelIterator
        || layer instanceof OptToSatAdapter
        || layer instanceof OptToPBSATAdapter) {
      throw refusal(
          name + " adds constraints as it finds models; pass the solver that it decorates");
    }
  }

  private static IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException("pbamo cannot use this solver: " + reason);
  }
}
