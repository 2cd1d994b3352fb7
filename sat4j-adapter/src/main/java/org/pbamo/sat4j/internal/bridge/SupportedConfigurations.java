package org.pbamo.sat4j.internal.bridge;

import org.jspecify.annotations.Nullable;
import org.sat4j.minisat.constraints.MixedDataStructureDanielWLConciseBinary;
import org.sat4j.minisat.core.Solver;
import org.sat4j.pb.OptToPBSATAdapter;
import org.sat4j.pb.constraints.AbstractPBClauseCardConstrDataStructure;
import org.sat4j.pb.core.PBSolver;
import org.sat4j.pb.core.PBSolverCP;
import org.sat4j.pb.tools.PreprocCardConstrLearningSolver;
import org.sat4j.specs.ISolver;
import org.sat4j.tools.AbstractClauseSelectorSolver;
import org.sat4j.tools.AbstractOutputSolver;
import org.sat4j.tools.ManyCore;
import org.sat4j.tools.ModelIterator;
import org.sat4j.tools.OptToSatAdapter;
import org.sat4j.tools.SolverDecorator;
import org.sat4j.tools.StatisticsSolver;

/**
 * The solver configurations that are known to answer wrongly or to crash. Decorators that are not
 * known here are judged by what they do, in {@link DecoratorCheck}.
 */
final class SupportedConfigurations {
  private static final String USE_DEFAULT = "; use newDefault() of SAT4J's own SolverFactory";

  private static final String USE_OURS =
      "pass PbAmo the newDefault() of pbamo's or SAT4J's SolverFactory itself";

  private SupportedConfigurations() {}

  /** The solver under any decorators, or null if that is not one clause-learning engine. */
  static @Nullable Solver<?> engineOf(ISolver solver) {
    ISolver layer = solver;
    while (layer instanceof SolverDecorator<?> decorator) {
      layer = decorator.decorated();
    }
    try {
      ISolver engine = layer instanceof ManyCore ? null : layer.getSolvingEngine();
      return engine instanceof Solver<?> one ? one : null;
    } catch (UnsupportedOperationException hasNone) {
      return null;
    }
  }

  /** Throws, with the reason, if clauses cannot safely be added to this solver. */
  static void check(ISolver solver) {
    ISolver layer = solver;
    checkLayer(layer);
    while (layer instanceof SolverDecorator<?> decorator) {
      layer = decorator.decorated();
      checkLayer(layer);
    }
    if (layer instanceof ManyCore<?> portfolio) {
      portfolio.getSolvers().forEach(SupportedConfigurations::check);
      return;
    }
    Solver<?> engine = engineOf(layer);
    if (engine != null) {
      checkEngine(engine);
    }
  }

  /** Throws, with the reason, if the solver cannot be trusted with a search of this kind. */
  static void checkUsable(Sat4jSink sink, boolean needsAssumptions) {
    Solver<?> engine = sink.engine();
    if (engine == null) {
      throw new IllegalArgumentException(
          "pbamo can encode into this solver but not search with it, since it is not one"
              + " clause-learning engine; "
              + USE_OURS
              + ", or write a loop of your own");
    }
    checkSearchable(engine);
    if (needsAssumptions && !honoursAssumptions(engine)) {
      throw new IllegalArgumentException(
          "SAT4J's cutting-planes solvers can answer wrongly under assumptions; use newDefault(),"
              + " or minimise one objective with no assumptions and"
              + " SearchOptions.withLastingBounds(true)");
    }
  }

  /**
   * Throws, with the reason, if a removable constraint cannot be put into a solver with this
   * engine.
   */
  static void checkRemovable(@Nullable Solver<?> engine) {
    if (engine == null || !honoursAssumptions(engine)) {
      throw new IllegalArgumentException(
          "pbamo cannot remove constraints from this solver, since it "
              + (engine == null ? "is not one clause-learning engine" : "learns cutting planes")
              + "; "
              + USE_OURS);
    }
  }

  private static void checkSearchable(Solver<?> engine) {
    if (engine instanceof PBSolver pb
        && engine.getLearnedConstraintsDeletionStrategy() == pb.objectiveFunctionBased) {
      throw refusal(
          "its deletion strategy, objectiveFunctionBased, crashes on auxiliary variables"
              + USE_DEFAULT);
    }
    if (engine.getClass().getSimpleName().equals("InprocCardConstrLearningSolver")) {
      throw refusal("it cannot be stopped while it detects cardinality constraints" + USE_DEFAULT);
    }
  }

  /** Cutting-planes solvers have been seen to return models that break their assumptions. */
  static boolean honoursAssumptions(Solver<?> engine) {
    return !(engine instanceof PBSolverCP);
  }

  static IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException("pbamo cannot use this solver: " + reason);
  }

  private static void checkEngine(Solver<?> engine) {
    if (engine.isDBSimplificationAllowed()) {
      throw refusal(
          "with setDBSimplificationAllowed(true) it answers wrongly once clauses are added"
              + " between calls; leave that option off");
    }
    if (engine.getSimplifier() == engine.EXPENSIVE_SIMPLIFICATION_WLONLY) {
      throw refusal(
          "its clause minimiser (EXPENSIVE_SIMPLIFICATION_WLONLY, as in newBest17) learns invalid clauses"
              + USE_DEFAULT);
    }
    if (engine.getDSFactory() instanceof MixedDataStructureDanielWLConciseBinary) {
      throw refusal("its binary clauses, as in newConcise, crash on new variables" + USE_DEFAULT);
    }
    if (engine instanceof PBSolverCP
        && !(engine.getDSFactory() instanceof AbstractPBClauseCardConstrDataStructure)) {
      throw refusal("its cutting planes, as in newPBCPAllPB, crash on clauses" + USE_DEFAULT);
    }
  }

  private static void checkLayer(ISolver layer) {
    String name = layer.getClass().getSimpleName();
    if (layer instanceof AbstractOutputSolver) {
      throw refusal(name + " hands out variables that are in use; write DIMACS with DimacsWriter");
    }
    if (layer instanceof StatisticsSolver) {
      throw refusal(name + " only counts, and has no variables to hand out; use CountingSink");
    }
    if (layer instanceof PreprocCardConstrLearningSolver) {
      throw refusal(name + " rewrites its constraints before it solves" + USE_DEFAULT);
    }
    if (layer instanceof AbstractClauseSelectorSolver) {
      throw refusal(
          name
              + " makes every clause optional, also in the solver that it decorates. "
              + DecoratorCheck.CURE);
    }
    if (layer instanceof ModelIterator
        || layer instanceof OptToSatAdapter
        || layer instanceof OptToPBSATAdapter) {
      throw refusal(name + " adds constraints as it finds models. " + DecoratorCheck.CURE);
    }
  }
}
