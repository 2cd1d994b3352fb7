package org.pbamo.internal.shared;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.sat.SatSolver;
import org.pbamo.model.Sum;

/** A search without a scheduler, for tests that call its parts themselves. */
public record ManualSearch(SharedState shared, ModelFinder finder) {
  /** Its clock is running, in a call without a limit. */
  public static ManualSearch minimizing(Sum cost, Formula formula, SatSolver solver) {
    int[] none = {};
    ObjectiveBounds bounds = new ObjectiveBounds(Objective.minimizing(List.of(cost)), none);
    SharedState shared =
        new SharedState(new SearchSpace(formula, solver), bounds, none, new SharedTree());
    Settings settings =
        new Settings(new Parameters(Parameters.Kind.ALTERNATING, 1000, 1), none, false);
    ManualSearch search = new ManualSearch(shared, new ModelFinder(shared, settings));
    search.beginCall(() -> false);
    return search;
  }

  public void beginCall(BooleanSupplier mustStop) {
    finder
        .clock()
        .resume(new Call(shared.space().formula(), finder.solver(), new Deadline(null, mustStop)));
  }
}
