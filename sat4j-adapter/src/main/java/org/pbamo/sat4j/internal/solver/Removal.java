package org.pbamo.sat4j.internal.solver;

import java.util.function.Predicate;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.IVec;
import org.sat4j.specs.Propagatable;

/**
 * Takes constraints out of an engine between its calls. SAT4J's own removal erases every learned
 * clause, and leaves a weighted row on the watch lists of literals that were fixed after it came.
 */
final class Removal {
  private Removal() {}

  /** Removes a constraint that fixes no literal by itself. Learned clauses stay. */
  @SuppressWarnings("ReferenceEquality") // SAT4J's constraints are equal if their literals are.
  static void remove(Solver<?> engine, IConstr stored) {
    for (int term = 0; term < stored.size(); term++) {
      unwatch(engine, LiteralsUtils.var(stored.get(term)), watcher -> watcher == stored);
    }
    IVec<Constr> constraints = Internals.constraints(engine);
    int place = constraints.size() - 1;
    while (constraints.get(place) != stored) {
      place--;
    }
    removeIf(constraints, place, each -> each == stored);
  }

  private static void unwatch(Solver<?> engine, int variable, Predicate<IConstr> removed) {
    for (int literal : new int[] {variable, -variable}) {
      IVec<Propagatable> watches =
          engine.getVocabulary().watches(LiteralsUtils.toInternal(literal));
      removeIf(watches, 0, watcher -> removed.test(watcher.toConstraint()));
    }
  }

  private static <E> void removeIf(IVec<E> items, int first, Predicate<E> removed) {
    int kept = first;
    for (int at = first; at < items.size(); at++) {
      if (!removed.test(items.get(at))) {
        items.set(kept++, items.get(at));
      }
    }
    // Shrinking alone would leave the last ones reachable.
    for (int at = kept; at < items.size(); at++) {
      items.set(at, null);
    }
    items.shrinkTo(kept);
  }
}
