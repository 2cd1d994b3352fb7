package org.pbamo.internal.portfolio;

import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.Solution;
import org.pbamo.model.Sum;

/**
 * The Pareto front of two sums, by the ε-constraint method (Haimes et al., 1971). Each point
 * minimises the first sum and then the second, among the models whose second sum is below that of
 * the point before.
 */
public final class ParetoSearch implements Procedure {
  private final Objective second;

  /** The greatest cost of the second sum that the next point may have, once there has been one. */
  private @Nullable BigInteger limit;

  // The subspace, the optimiser that it belongs to, and the limit that has been written into it.
  private @Nullable Searches searches;
  private @Nullable Optimizer owner;
  private @Nullable BigInteger written;

  public ParetoSearch(Sum second) {
    this.second = Objective.of(second, false);
  }

  @Override
  public ObjectiveBounds search(
      Optimizer optimizer, Objective objective, Settings settings, Run run) {
    ObjectiveBounds nothing = new ObjectiveBounds(objective, settings.assumptions());
    if (limit != null && limit.signum() < 0) {
      nothing.refute(new int[0], run.progress());
      return nothing;
    }
    return run.call().runUntilStopped(() -> prepare(optimizer))
        ? Objects.requireNonNull(searches).minimize(objective, settings, run)
        : nothing;
  }

  @Override
  public void note(ObjectiveBounds outcome) {
    Solution point = outcome.best();
    if (point != null && outcome.isClosed()) {
      limit = second.costOf(point).subtract(BigInteger.ONE);
    }
  }

  @Override
  public void close() {
    if (searches != null) {
      searches.close();
    }
    searches = null;
    written = null;
  }

  private void prepare(Optimizer optimizer) {
    if (searches == null || !optimizer.equals(owner)) {
      close();
      searches = new Searches(optimizer.searches().space().subspace());
      owner = optimizer;
    }
    if (limit != null && !limit.equals(written)) {
      searches.space().limit(second.cost(), limit);
      written = limit;
    }
  }
}
