package org.pbamo.internal.portfolio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.IntsKey;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.SearchSpace;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.Solution;
import org.pbamo.model.Sum;

/**
 * Models in order of cost. Those that have been given are excluded before the next search, in a
 * subspace, so that the solver loses none and the searches share one tree. A {@link
 * QuickEnumeration} spares as many of the searches as it can.
 */
public final class Enumeration implements Procedure {
  private final Objective objective;
  private final int[] variables;
  private final boolean onlyOptimal;

  /** The literals that set each given model apart. */
  private final List<int[]> given = new ArrayList<>();

  private final Set<IntsKey> givenKeys = new HashSet<>();

  private @Nullable Solution first;
  private @Nullable QuickEnumeration quick;

  // The outcome of the last call if it needed no search, and otherwise the work of that search.
  private @Nullable ObjectiveBounds spared;
  private long workOfSearch;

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

  /** Searches among the models that are left, for its own objective or a constant one. */
  @Override
  public ObjectiveBounds search(Optimizer optimizer, Objective wanted, Settings settings, Run run) {
    Call call = run.call();
    spared = null;
    if (wanted.equals(objective)
        && settings.modelCheck() == null
        && !call.runUntilStopped(() -> spared = tryQuickly(optimizer, settings, run))) {
      return new ObjectiveBounds(wanted, settings.assumptions());
    }
    if (spared != null) {
      return spared;
    }
    long before = call.work();
    ObjectiveBounds outcome =
        call.runUntilStopped(() -> prepare(optimizer))
            ? Objects.requireNonNull(searches).minimize(wanted, settings, run)
            : new ObjectiveBounds(wanted, settings.assumptions());
    workOfSearch = call.work() - before;
    return outcome;
  }

  private @Nullable ObjectiveBounds tryQuickly(Optimizer optimizer, Settings settings, Run run) {
    if (quick == null || !quick.isFor(optimizer.searches(), settings.assumptions())) {
      quick =
          objective
              .cost()
              .toTerms()
              .map(
                  cost ->
                      new QuickEnumeration(
                          optimizer.searches(),
                          objective,
                          cost,
                          settings.assumptions(),
                          this::isGiven))
              .orElse(null);
    }
    if (quick == null || first == null) {
      return null;
    }
    BigInteger greatest = onlyOptimal ? objective.costOf(first) : objective.cost().total();
    // Once there are new variables, an earlier model stands for all its extensions, which only its
    // clause can tell.
    return given.get(0).length == given.get(given.size() - 1).length
        ? quick.next(greatest.longValueExact(), run)
        : null;
  }

  @Override
  public boolean isAtStart() {
    return given.isEmpty();
  }

  private boolean isGiven(int[] literals) {
    return givenKeys.contains(new IntsKey(literals));
  }

  private int[] distinguishing(Solution model) {
    return variables.length == 0
        ? model.callersLiterals()
        : Arrays.stream(variables)
            .map(variable -> model.test(variable) ? variable : -variable)
            .toArray();
  }

  /** Leaves the given models out of the subspace. If it is stopped, it goes on the next time. */
  private void prepare(Optimizer optimizer) {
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

  /**
   * Takes the outcome of a search. A model counts as given only once it is proved to be the next.
   */
  @Override
  public void note(ObjectiveBounds outcome) {
    Solution model = outcome.best();
    if (model != null && outcome.isClosed()) {
      first = first == null ? model : first;
      int[] literals = distinguishing(model);
      given.add(literals);
      givenKeys.add(new IntsKey(literals));
      if (quick != null && spared == null) {
        quick.noteSearch(model, literals, workOfSearch);
      }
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
