package org.pbamo.internal.portfolio;

import static org.pbamo.internal.shared.Parameters.Feature.BEST_PHASES;
import static org.pbamo.internal.shared.Parameters.Feature.BRANCHING;
import static org.pbamo.internal.shared.Parameters.Feature.CORES;
import static org.pbamo.internal.shared.Parameters.Feature.FLAT_CLAUSES;
import static org.pbamo.internal.shared.Parameters.Feature.LAZY_ENCODING;
import static org.pbamo.internal.shared.Parameters.Feature.LOCAL_SEARCH;
import static org.pbamo.internal.shared.Parameters.Feature.NEIGHBOURHOODS;
import static org.pbamo.internal.shared.Parameters.Feature.PRESOLVE;
import static org.pbamo.internal.shared.Parameters.Feature.SYMMETRY;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.Parameters.Feature;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.SharedTree;
import org.pbamo.internal.subsolver.BinarySearch;
import org.pbamo.internal.subsolver.CoreGuidedSearch;
import org.pbamo.internal.subsolver.DepthFirstHelper;
import org.pbamo.internal.subsolver.DepthFirstSearch;
import org.pbamo.internal.subsolver.FirstModelSearch;
import org.pbamo.internal.subsolver.LinearSearch;
import org.pbamo.internal.subsolver.LocalSearch;
import org.pbamo.internal.subsolver.NeighbourhoodSearch;
import org.pbamo.internal.subsolver.SubSolver;
import org.pbamo.internal.subsolver.SubtreeSearch;
import org.pbamo.internal.subsolver.SymmetrySearch;
import org.pbamo.internal.subsolver.TreeSearch;
import org.pbamo.internal.tuning.Switch;

/** Which subsolvers run, and on which thread. */
final class Portfolio {
  /** The features that prove. The heuristics do better where no symmetry is broken. */
  private static final Set<Feature> PROVING = Set.of(BEST_PHASES, BRANCHING, CORES, LAZY_ENCODING);

  /**
   * The settings of a worker. They differ, since solvers that start alike would search alike.
   *
   * @param randomPhases whether its variables start with random values, in place of false
   */
  record Configuration(Set<Feature> features, boolean randomPhases) {}

  private static final Configuration HEURISTICS =
      new Configuration(Set.of(LOCAL_SEARCH, NEIGHBOURHOODS, BEST_PHASES, LAZY_ENCODING), false);
  private static final Configuration CORE_GUIDED =
      new Configuration(Set.of(CORES, LAZY_ENCODING), true);
  private static final Configuration FULLY_ENCODED =
      new Configuration(Set.of(NEIGHBOURHOODS, BEST_PHASES), false);
  private static final Configuration PLAIN = new Configuration(Set.of(LAZY_ENCODING), true);
  private static final Configuration MIXED =
      new Configuration(Set.of(CORES, NEIGHBOURHOODS, BEST_PHASES, LAZY_ENCODING), false);

  /** The first worker runs the heuristics, and the others take these in turn. */
  private static final List<Configuration> FURTHER_WORKERS =
      List.of(CORE_GUIDED, FULLY_ENCODED, PLAIN, MIXED);

  private Portfolio() {}

  static Configuration ofWorker(int number) {
    return number == 0 ? HEURISTICS : FURTHER_WORKERS.get((number - 1) % FURTHER_WORKERS.size());
  }

  /** The loop of the calling thread. */
  static SearchLoop loop(
      SharedState shared, ModelFinder finder, Parameters parameters, SubSolverHistory history) {
    SearchLoop plain = loopWithoutPresolve(shared, finder, parameters, history);
    Terms cost = shared.cost();
    // Presolve would take a wide integer apart, and must know all the constraints to be of use.
    return cost != null
            && parameters.kind() == Parameters.Kind.ALTERNATING
            && parameters.has(PRESOLVE)
            && parameters.has(FLAT_CLAUSES)
            && finder.solver().honoursAssumptions()
            && !finder.hasLazyConstraints()
            && shared.folding().digits().isEmpty()
        ? new PresolvingLoop(shared, finder, plain, cost, parameters, history)
        : plain;
  }

  static SearchLoop loopWithoutPresolve(
      SharedState shared, ModelFinder finder, Parameters parameters, SubSolverHistory history) {
    Scheduler scheduler =
        new Scheduler(shared, finder, subSolvers(shared, finder, parameters), history);
    Terms cost = shared.cost();
    return parameters.threads() > 1
            && !finder.hasLazyConstraints()
            && cost != null
            && finder.solver().honoursAssumptions()
        ? new ParallelLoop(shared, finder, scheduler, cost, parameters)
        : new SequentialLoop(shared.bounds(), scheduler);
  }

  /** Those of the calling thread. */
  static List<SubSolver> subSolvers(SharedState shared, ModelFinder finder, Parameters parameters) {
    SubSolver linear = new LinearSearch(finder, parameters.has(BEST_PHASES));
    if (parameters.kind() == Parameters.Kind.LINEAR || !finder.solver().honoursAssumptions()) {
      return List.of(linear);
    }
    boolean binary = parameters.kind() == Parameters.Kind.BINARY;
    List<SubSolver> all =
        new ArrayList<>(
            binary
                ? List.of(new FirstModelSearch(shared, finder), new BinarySearch(shared, finder))
                : List.of(linear));
    if (!binary
        && parameters.has(BRANCHING)
        && Switch.DEPTH_FIRST.isOn()
        && !shared.bounds().objective().isConstant()) {
      all.add(new DepthFirstSearch(shared, finder));
    }
    Terms cost = shared.cost();
    if (cost != null && parameters.has(BRANCHING)) {
      all.add(new TreeSearch(shared, finder, cost));
    }
    if (!binary) {
      addBesideTree(shared, finder, parameters, all);
    }
    if (cost != null && !binary && parameters.has(SYMMETRY)) {
      all.add(symmetrySearch(shared, finder, cost, parameters));
    }
    return all;
  }

  /** Those of a worker. */
  static List<SubSolver> workersSubSolvers(
      SharedState shared, ModelFinder finder, Terms cost, Parameters parameters) {
    List<SubSolver> all =
        new ArrayList<>(List.of(new LinearSearch(finder, parameters.has(BEST_PHASES))));
    if (parameters.kind() == Parameters.Kind.ALTERNATING) {
      all.add(new SubtreeSearch(shared));
      all.add(new DepthFirstHelper(shared, finder, cost));
      addBesideTree(shared, finder, parameters, all);
    }
    return all;
  }

  static SubSolver symmetrySearch(
      SharedState shared, ModelFinder finder, Terms cost, Parameters parameters) {
    Parameters nested = parameters.restrictedTo(PROVING);
    return new SymmetrySearch(
        shared,
        finder,
        cost,
        rows ->
            new PrivateSearch(
                rows,
                cost,
                shared.folding(),
                EncodingOptions.defaults(),
                nested,
                new SharedTree(),
                () -> finder.clock().call().deadline().hasPassed(),
                (itsState, itsFinder) ->
                    loop(itsState, itsFinder, nested, new SubSolverHistory())));
  }

  private static void addBesideTree(
      SharedState shared, ModelFinder finder, Parameters parameters, List<SubSolver> all) {
    Terms cost = shared.cost();
    boolean hasCost = shared.bounds().objective().cost().size() > 0;
    if (hasCost && cost != null && parameters.has(NEIGHBOURHOODS)) {
      all.add(new NeighbourhoodSearch(shared, finder, cost));
    }
    if (parameters.has(LOCAL_SEARCH)) {
      all.add(new LocalSearch(shared, finder));
    }
    if (hasCost && parameters.has(CORES)) {
      all.add(new CoreGuidedSearch(shared, finder));
    }
  }
}
