package org.pbamo.sat4j.internal.search;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.pbamo.internal.rows.Terms;

/**
 * Which strategies a search runs.
 *
 * @param firstTurn the work of each strategy's first turn
 */
public record Portfolio(Kind kind, Set<Part> parts, long firstTurn) {
  public static final long USUAL_FIRST_TURN = 10_000_000;

  /** The strategies of the API's three kinds of search. */
  public enum Kind {
    ALTERNATING,
    LINEAR,
    BINARY
  }

  /** The API's mechanisms, each of which can be switched off. */
  public enum Part {
    BEST_PHASES,
    IMPLIED_CONSTRAINTS,
    CORES,
    BRANCHING,
    LOCAL_SEARCH,
    FLAT_CLAUSES,
    LAZY_ENCODING,
    NEIGHBOURHOODS,
    SYMMETRY
  }

  /** With all its parts. */
  public Portfolio(Kind kind, long firstTurn) {
    this(kind, EnumSet.allOf(Part.class), firstTurn);
  }

  boolean has(Part part) {
    return parts.contains(part);
  }

  /** With only the parts that work in the solver. */
  Portfolio clauseLearning() {
    Set<Part> kept =
        EnumSet.of(Part.BEST_PHASES, Part.CORES, Part.FLAT_CLAUSES, Part.LAZY_ENCODING);
    kept.retainAll(parts);
    return new Portfolio(kind, kept, firstTurn);
  }

  List<Strategy> strategies(Minimization search) {
    boolean bestPhases = has(Part.BEST_PHASES);
    if (kind == Kind.LINEAR || !search.oracle().honoursAssumptions()) {
      return List.of(new LinearSearch(search, bestPhases));
    }
    boolean alternating = kind == Kind.ALTERNATING;
    ImpliedConstraints implied =
        has(Part.IMPLIED_CONSTRAINTS) ? new ImpliedConstraints(search) : null;
    List<Strategy> strategies =
        new ArrayList<>(
            alternating
                ? List.of(new LinearSearch(search, bestPhases))
                : List.of(new FirstModelSearch(search), new BinarySearch(search, implied)));
    // The others reckon in longs.
    Terms cost = search.memory().terms();
    if (cost == null) {
      return strategies;
    }
    boolean branches = alternating && has(Part.BRANCHING);
    TreeSearch tree = new TreeSearch(search, cost, implied, branches);
    if (branches || implied != null) {
      strategies.add(tree);
    }
    if (alternating && cost.size() > 0 && has(Part.NEIGHBOURHOODS)) {
      strategies.add(new NeighbourhoodSearch(search, cost, tree));
    }
    if (alternating && has(Part.LOCAL_SEARCH)) {
      strategies.add(new LocalSearch(search, cost));
    }
    if (alternating && cost.size() > 0 && implied != null) {
      strategies.add(new ProgressionSearch(search, implied));
    }
    if (alternating && cost.size() > 0 && has(Part.CORES)) {
      strategies.add(new CoreGuidedSearch(search));
    }
    if (alternating && has(Part.SYMMETRY)) {
      strategies.add(new SymmetrySearch(search, cost, clauseLearning()));
    }
    return strategies;
  }
}
