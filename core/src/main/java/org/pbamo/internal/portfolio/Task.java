package org.pbamo.internal.portfolio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Settings;
import org.pbamo.model.Constraint;

/**
 * What one call of the user's is to search for.
 *
 * @param problem the constraints that it adds first, or null if it is given no problem
 * @param procedure null for a plain search
 */
public record Task(
    Objective objective, @Nullable List<Constraint> problem, @Nullable Procedure procedure) {
  /** Among all models. */
  public static Task of(Objective objective) {
    return new Task(objective, null, null);
  }

  /** The search for any of the models that this one is among. */
  public Task forAnyModel() {
    return new Task(Objective.ANY_MODEL, null, procedure);
  }

  /** Searches with an optimiser that has all the constraints. */
  public ObjectiveBounds search(Optimizer optimizer, Settings settings, Run run) {
    return procedure == null
        ? optimizer.searches().minimize(objective, settings, run)
        : procedure.search(optimizer, objective, settings, run);
  }
}
