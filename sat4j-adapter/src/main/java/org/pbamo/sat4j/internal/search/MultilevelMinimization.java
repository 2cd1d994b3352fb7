package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.solver.Oracle;

/**
 * Minimises an objective {@link Level level} by level, each among the optima of those before it
 * (Marques-Silva et al., <i>Boolean lexicographic optimization</i>, 2011). That spares a ranking by
 * weights such as 2ⁿ all arithmetic on large numbers. Most objectives are one level.
 */
public final class MultilevelMinimization implements AutoCloseable {
  /** A smaller total does no harm, and a relaxation of the whole objective sees more. */
  private static final int LEAST_BITS_TO_SPLIT = 32;

  private final Formula formula;
  private final Oracle oracle;
  private final Objective objective;
  private final Settings settings;
  private final ObjectiveBounds bounds;
  private final List<Row> settledRows = new ArrayList<>();
  private List<Level> levels = List.of();
  private @Nullable Minimization current;
  private int @Nullable [] start;

  /** The model that is best level by level. */
  private @Nullable Solution leader;

  private int settledLevels;
  private BigInteger settledCost = BigInteger.ZERO;

  /** The guard under which the settled levels keep their optima. */
  private int settled = Cnf.TRUE;

  MultilevelMinimization(Formula formula, Oracle oracle, Objective objective, Settings settings) {
    this.formula = formula;
    this.oracle = oracle;
    this.objective = objective;
    this.settings = settings;
    bounds = new ObjectiveBounds(objective);
    if (maySplit()) {
      // Groups only ever split these further.
      Level.split(objective.cost(), IntStream.range(0, objective.cost().size()).toArray())
          .forEach(level -> formula.checkEncodable(Linear.of(level.cost())));
    } else {
      formula.checkEncodable(objective.cost());
    }
  }

  public ObjectiveBounds bounds() {
    return bounds;
  }

  /** Before the first run, proposes values for the caller's variables. */
  public void startFrom(int[] literals) {
    start = literals;
  }

  /**
   * Returns when the gap is closed, or soon after there is enough. It can then be run again, but
   * not once {@link Effort.Stopped} has ended it.
   */
  public void run(Call call, Progress progress, BooleanSupplier enough) {
    if (current == null) {
      begin();
    }
    if (levels.isEmpty()) {
      current().run(call, progress, enough);
      return;
    }
    while (!bounds.isClosed() && !enough.getAsBoolean()) {
      current().run(call, forwardingTo(progress), enough);
      if (current().bounds().isClosed()) {
        settleLevel(progress);
      }
    }
  }

  /** Whether it has come to weights past a {@code long}, on which it only has linear search. */
  public boolean isOnLargeNumbers() {
    return current != null && current.objective().cost().total().bitLength() >= Long.SIZE;
  }

  /** Once it is shown that there is no model: assumptions that cannot all hold. */
  public int[] failedAssumptions() {
    return current().failedAssumptions();
  }

  /** Retires what was written for this search alone. No deadline may be watched. */
  @Override
  public void close() {
    if (current != null) {
      current.close();
    }
    if (settled != Cnf.TRUE) {
      formula.cnf().clause(-settled);
    }
  }

  private boolean maySplit() {
    return objective.cost().total().bitLength() > LEAST_BITS_TO_SPLIT
        && oracle.honoursAssumptions();
  }

  private void begin() {
    List<Level> split =
        maySplit() ? Level.split(objective.cost(), formula.groupsOf(objective.cost())) : List.of();
    if (split.size() > 1) {
      levels = split;
      preferEarlyLevels();
      current = nextLevel();
    } else {
      current = new Minimization(formula, oracle, bounds, settings, List.of());
    }
    if (start != null) {
      current.startFrom(start);
    }
  }

  /** Deciding in this order finds a first model that is optimal on most levels already. */
  private void preferEarlyLevels() {
    for (int level = 0; level < levels.size(); level++) {
      Sum cost = levels.get(level).cost();
      for (int term = 0; term < cost.size(); term++) {
        oracle.prefer(
            -cost.literal(term), 1 - (level + (double) term / cost.size()) / levels.size());
      }
    }
  }

  private Minimization nextLevel() {
    Sum cost = levels.get(settledLevels).cost();
    ObjectiveBounds levelBounds =
        new ObjectiveBounds(new Objective(cost, false, cost::exactValueIn));
    if (leader != null) {
      levelBounds.improve(leader, Progress.UNHEARD);
    }
    int[] assumptions =
        IntStream.concat(
                Arrays.stream(settings.assumptions()),
                IntStream.of(settled).filter(guard -> guard != Cnf.TRUE))
            .toArray();
    // A bound that stayed would rule out the optimum from which the next level starts.
    boolean lasting = settings.holdsForGood() && settledLevels == levels.size() - 1;
    return new Minimization(
        formula,
        oracle,
        levelBounds,
        new Settings(settings.portfolio(), assumptions, lasting),
        settledRows);
  }

  private void settleLevel(Progress progress) {
    Minimization level = current();
    if (leader == null || settledLevels == levels.size() - 1) {
      bounds.close(progress);
      return;
    }
    level.close();
    if (settled == Cnf.TRUE && !settings.holdsForGood()) {
      settled = formula.cnf().newVariable();
    }
    BigInteger optimum = level.bounds().bestValue();
    level.limitCost(settled, optimum);
    Level done = levels.get(settledLevels++);
    for (Inequality limit : Inequalities.of(done.cost(), Relation.AT_MOST, optimum)) {
      if (limit instanceof Row row) {
        settledRows.add(row);
      }
    }
    settledCost = settledCost.add(optimum.multiply(done.unit()));
    current = nextLevel();
  }

  private Progress forwardingTo(Progress progress) {
    return new Progress() {
      @Override
      public void modelImproved(ObjectiveBounds level) {
        leader = Objects.requireNonNull(level.best());
        // With soft constraints, an earlier model may have been worth more than its sum says.
        if (objective.costOf(leader).compareTo(bounds.cutoff()) <= 0) {
          bounds.improve(leader, progress);
        }
      }

      @Override
      public void boundImproved(ObjectiveBounds level) {
        BigInteger unit = levels.get(settledLevels).unit();
        bounds.raise(settledCost.add(level.provenValue().multiply(unit)), progress);
      }
    };
  }

  private Minimization current() {
    return Objects.requireNonNull(current);
  }
}
