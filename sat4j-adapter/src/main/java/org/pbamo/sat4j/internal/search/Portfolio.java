package org.pbamo.sat4j.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.pbamo.internal.rows.Terms;

/**
 * Which strategies a search runs. The flags are the mechanisms that are switched on.
 *
 * @param firstTurn the work of each strategy's first turn
 */
public record Portfolio(
    Kind kind,
    boolean bestPhases,
    boolean impliedConstraints,
    boolean cores,
    boolean branching,
    boolean localSearch,
    long firstTurn) {
  public static final long USUAL_FIRST_TURN = 10_000_000;

  /** The strategies of the API's three kinds of search. */
  public enum Kind {
    ALTERNATING,
    LINEAR,
    BINARY
  }

  List<Strategy> strategies(Minimization search) {
    if (kind == Kind.LINEAR || !search.oracle().honoursAssumptions()) {
      return List.of(new LinearSearch(search, bestPhases));
    }
    boolean alternating = kind == Kind.ALTERNATING;
    ImpliedConstraints implied = impliedConstraints ? new ImpliedConstraints(search) : null;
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
    boolean branches = alternating && branching;
    if (branches || implied != null) {
      strategies.add(new TreeSearch(search, cost, implied, branches));
    }
    if (alternating && localSearch) {
      strategies.add(new LocalSearch(search, cost));
    }
    if (alternating && cost.size() > 0 && implied != null) {
      strategies.add(new ProgressionSearch(search, implied));
    }
    if (alternating && cost.size() > 0 && cores) {
      strategies.add(new CoreGuidedSearch(search));
    }
    return strategies;
  }
}
