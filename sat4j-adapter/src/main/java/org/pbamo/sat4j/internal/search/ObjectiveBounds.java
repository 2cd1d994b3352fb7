package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The best model and the proven lower bound, as {@link Objective costs}. Between them is the gap.
 */
public final class ObjectiveBounds {
  private final Objective objective;
  private @Nullable Solution best;
  private BigInteger lowerBound = BigInteger.ZERO;
  private BigInteger cutoff;
  private long improvements;

  ObjectiveBounds(Objective objective) {
    this.objective = objective;
    cutoff = objective.cost().total();
  }

  public @Nullable Solution best() {
    return best;
  }

  /** Whether the best model is optimal, or there is shown to be none. */
  public boolean isClosed() {
    return lowerBound.compareTo(cutoff) > 0;
  }

  /** The best model's value in the objective's own units, or the worst conceivable. */
  public BigInteger bestValue() {
    return objective.valueAt(bestCost());
  }

  /** The value that no model beats, in the objective's own units. */
  public BigInteger provenValue() {
    return objective.valueAt(lowerBound.min(bestCost()));
  }

  /** The number of models so far, each better than the last. */
  public long improvements() {
    return improvements;
  }

  Objective objective() {
    return objective;
  }

  boolean hasModel() {
    return best != null;
  }

  /** The least cost that a better model may have. */
  BigInteger lowerBound() {
    return lowerBound;
  }

  /** The greatest cost that a better model may have. */
  BigInteger cutoff() {
    return cutoff;
  }

  BigInteger middle() {
    return lowerBound.add(cutoff).shiftRight(1);
  }

  /** Takes a model that was asked to be better, and checks that it is, and not too good. */
  void improve(Solution model, Progress progress) {
    BigInteger cost = objective.costOf(model);
    if (cost.compareTo(cutoff) > 0 || cost.compareTo(lowerBound) < 0) {
      throw new IllegalStateException(
          "the solver returned a model of value "
              + objective.valueAt(cost)
              + ", outside its bounds. Is every promised group implied by the solver's clauses?");
    }
    best = model;
    cutoff = cost.subtract(BigInteger.ONE);
    improvements++;
    progress.modelImproved(this);
  }

  /** Takes a proof that no better model costs less than this, and says if that is news. */
  boolean raise(BigInteger cost, Progress progress) {
    BigInteger raised = cost.min(cutoff.add(BigInteger.ONE));
    if (raised.compareTo(lowerBound) <= 0) {
      return false;
    }
    lowerBound = raised;
    if (hasModel() || !isClosed()) {
      progress.boundImproved(this);
    }
    return true;
  }

  /** Takes a proof that there is no better model. */
  void close(Progress progress) {
    raise(cutoff.add(BigInteger.ONE), progress);
  }

  private BigInteger bestCost() {
    return hasModel() ? cutoff.add(BigInteger.ONE) : cutoff;
  }
}
