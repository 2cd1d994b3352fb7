package org.pbamo.sat4j.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.pbamo.internal.rows.Row;
import org.pbamo.sat4j.internal.solver.Answer;

/** Gives a search a first model without searching: the caller's start, or an earlier model. */
final class WarmStart {
  private static final int MOST_REPAIRS = 10;

  private WarmStart() {}

  /** Completes values for some variables. Those that stand in the way are given up, a few times. */
  static void from(int[] start, Minimization search) {
    Arrays.stream(start).forEach(literal -> search.oracle().prefer(literal, 0));
    int[] kept = start;
    for (int repairs = 0; repairs <= MOST_REPAIRS && kept.length > 0; repairs++) {
      int[] blamed = search.check(kept) == Answer.NO_MODEL ? search.blamed(kept) : new int[0];
      // Giving up one at a time would keep more, but take a call for each.
      Set<Integer> givenUp = Arrays.stream(blamed).boxed().collect(Collectors.toSet());
      kept =
          givenUp.isEmpty()
              ? blamed
              : Arrays.stream(kept).filter(literal -> !givenUp.contains(literal)).toArray();
    }
  }

  static void fromPool(Minimization search) {
    SearchSpace space = search.space();
    ObjectiveBounds bounds = search.bounds();
    List<Row> limits = space.limits();
    space
        .pool()
        .takeCheapest(
            model ->
                Arrays.stream(search.assumptions()).allMatch(model)
                    && limits.stream().allMatch(limit -> limit.holdsIn(model)),
            bounds.objective()::costOf,
            space::rows)
        .ifPresent(model -> search.check(model.callersLiterals()));
  }
}
