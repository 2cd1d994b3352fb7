package org.pbamo.internal.portfolio;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.internal.shared.SearchSpace;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.Solution;
import org.pbamo.model.Sum;

/**
 * Minimises an objective {@link Level level} by level, each among the optima of those before it
 * (Marques-Silva et al., <i>Boolean lexicographic optimization</i>, 2011). That serves objectives
 * in order of priority, and spares a ranking by weights such as 2ⁿ all arithmetic on large numbers.
 * Most objectives are one level.
 */
final class LexicographicSearch implements AutoCloseable {
  private final SearchSpace space;
  private final Objective objective;
  private final Settings settings;
  private final ObjectiveBounds bounds;

  /** Empty if the objective has just one level. */
  private final List<Level> levels;

  private Minimization current;

  /** The model that is best level by level. */
  private @Nullable Solution incumbent;

  /** The models that are optimal on all the settled levels. */
  private @Nullable SearchSpace settled;

  private int settledLevels;
  private BigInteger settledCost = BigInteger.ZERO;

  LexicographicSearch(
      SearchSpace space, Objective objective, Settings settings, SubSolverHistory history) {
    this.space = space;
    this.objective = objective;
    this.settings = settings;
    bounds = new ObjectiveBounds(objective, settings.assumptions());
    List<Level> split = Level.of(objective, space);
    levels = split.size() > 1 ? split : List.of();
    if (levels.isEmpty()) {
      current = Minimization.of(space, bounds, settings, history);
    } else {
      preferEarlyLevels();
      current = nextLevel(space, history);
    }
  }

  ObjectiveBounds bounds() {
    return bounds;
  }

  boolean isFor(Objective otherObjective, Settings otherSettings) {
    return settings.sameAs(otherSettings) && objective.sameAs(otherObjective);
  }

  /** Says if it can go on after new constraints. A settled level's optimum may have risen. */
  boolean survivesNewConstraints(Call call) {
    return (levels.isEmpty() || incumbent == null) && current.survivesNewConstraints(call);
  }

  /**
   * Returns when the gap is closed, or soon after there is enough. Stopped or not, it can be run
   * again.
   */
  void run(Run run) {
    bounds.announce(run.progress());
    if (levels.isEmpty()) {
      current.run(run);
      return;
    }
    int[] start = run.start();
    while (run.goesOn(bounds)) {
      current.run(
          new Run(
              run.call(), forwardingTo(run.progress()), start, level -> run.enough().test(bounds)));
      start = new int[0];
      if (current.bounds().isClosed()) {
        settleLevel(run.progress());
      }
    }
  }

  /** Takes what was written for this search alone out of the solver. */
  @Override
  public void close() {
    current.close();
    if (settled != null) {
      settled.close();
    }
  }

  /** Deciding in this order finds a first model that is optimal on most levels already. */
  private void preferEarlyLevels() {
    for (int level = 0; level < levels.size(); level++) {
      Sum cost = levels.get(level).cost();
      for (int term = 0; term < cost.size(); term++) {
        space
            .solver()
            .order()
            .prefer(-cost.literal(term), 1 - (level + (double) term / cost.size()) / levels.size());
      }
    }
  }

  /** No bound lasts, since it would rule out the optimum from which the next level starts. */
  private Minimization nextLevel(SearchSpace within, SubSolverHistory history) {
    Sum cost = levels.get(settledLevels).cost();
    ObjectiveBounds levelBounds =
        new ObjectiveBounds(Objective.minimizing(List.of(cost)), settings.assumptions());
    if (incumbent != null) {
      levelBounds.improve(incumbent, ProgressListener.NONE);
    }
    return Minimization.of(within, levelBounds, settings.assuming(settings.assumptions()), history);
  }

  private void settleLevel(ProgressListener progress) {
    ObjectiveBounds level = current.bounds();
    if (incumbent == null || settledLevels == levels.size() - 1) {
      bounds.refute(level.failedAssumptions(), progress);
      return;
    }
    if (settled == null) {
      settled = space.subspace();
    }
    Level done = levels.get(settledLevels);
    settled.limit(Linear.of(done.cost()), level.bestValue());
    // Most levels of a long ranking cost the incumbent nothing, and need no search.
    int next = settledLevels + 1;
    for (;
        next < levels.size() - 1 && levels.get(next).cost().exactValueIn(incumbent).signum() == 0;
        next++) {
      settled.limit(Linear.of(levels.get(next).cost()), BigInteger.ZERO);
    }
    current.close();
    settledLevels = next;
    settledCost = settledCost.add(level.bestValue().multiply(done.unit()));
    // A later level is unlike the calls of a loop, so their history says nothing about it.
    current = nextLevel(settled, new SubSolverHistory());
  }

  private ProgressListener forwardingTo(ProgressListener progress) {
    return new ProgressListener() {
      @Override
      public void modelImproved(ObjectiveBounds level) {
        incumbent = Objects.requireNonNull(level.best());
        // With soft constraints, an earlier model may have been worth more than its sum says.
        if (bounds.isBetter(incumbent)) {
          bounds.improve(incumbent, progress);
        }
      }

      @Override
      public void boundImproved(ObjectiveBounds level) {
        BigInteger unit = levels.get(settledLevels).unit();
        bounds.raise(settledCost.add(level.provenValue().multiply(unit)), progress);
      }
    };
  }
}
