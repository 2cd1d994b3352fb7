package org.pbamo.internal.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.SearchSpace;
import org.pbamo.internal.shared.Solution;
import org.pbamo.model.Sum;

/**
 * Models in order of cost. Each is excluded before the next search, in a subspace, so that the
 * solver loses none and the searches share one tree.
 */
public final class Enumeration implements AutoCloseable {
  private final Objective objective;
  private final int[] variables;
  private final boolean onlyOptimal;

  /** The literals that set each given model apart. */
  private final List<int[]> given = new ArrayList<>();

  private @Nullable Solution first;

  // The subspace, the optimiser that it belongs to, and how much has been written into it.
  private @Nullable Searches searches;
  private @Nullable Optimizer owner;
  private int excluded;
  private int levelsLimited;
  private @Nullable List<Level> levels;

  /** The models differ on the variables, or if there are none, on any of the caller's. */
  public Enumeration(Objective objective, int[] variables, boolean onlyOptimal) {
    this.objective = objective;
    this.variables = Arrays.stream(variables).map(Math::abs).distinct().toArray();
    this.onlyOptimal = onlyOptimal;
  }

  public Objective objective() {
    return objective;
  }

  /**
   * Comes before each search, and leaves out the given models. If it is stopped, it goes on the
   * next time.
   */
  public void prepare(Optimizer optimizer) {
    if (searches == null || !optimizer.equals(owner)) {
      close();
      searches = new Searches(optimizer.searches().space().subspace());
      owner = optimizer;
    }
    SearchSpace space = searches.space();
    if (onlyOptimal && first != null) {
      levels = levels == null ? Level.of(objective, space) : levels;
      for (; levelsLimited < levels.size(); levelsLimited++) {
        Sum cost = levels.get(levelsLimited).cost();
        space.limit(Linear.of(cost), cost.exactValueIn(first));
      }
    }
    for (; excluded < given.size(); excluded++) {
      space.exclude(given.get(excluded));
    }
  }

  /** Those among the models that are left, once it is {@link #prepare prepared}. */
  public Searches searches() {
    return Objects.requireNonNull(searches);
  }

  /**
   * Takes the outcome of a search. A model counts as given only once it is proved to be the next.
   */
  public void note(ObjectiveBounds outcome) {
    Solution model = outcome.best();
    if (model != null && outcome.isClosed()) {
      first = first == null ? model : first;
      given.add(
          variables.length == 0
              ? model.callersLiterals()
              : Arrays.stream(variables)
                  .map(variable -> model.test(variable) ? variable : -variable)
                  .toArray());
    }
  }

  @Override
  public void close() {
    if (searches != null) {
      searches.close();
    }
    searches = null;
    excluded = 0;
    levelsLimited = 0;
    levels = null;
  }
}
