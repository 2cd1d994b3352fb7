package org.pbamo.internal.shared;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.Lits;

/**
 * The best model and the proven lower bound, as {@link Objective costs}. Between them is the gap.
 */
public final class ObjectiveBounds {
  private final Objective objective;
  private @Nullable Solution best;
  private BigInteger lowerBound = BigInteger.ZERO;
  private BigInteger cutoff;
  private long improvements;
  private int[] failedAssumptions;
  private boolean failedAreMinimal;

  /** With nothing known yet, under these assumptions. */
  public ObjectiveBounds(Objective objective, int[] assumptions) {
    this.objective = objective;
    cutoff = objective.greatestCost();
    failedAssumptions = assumptions;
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

  /** The distance between the two values, over the best one's size. Infinite without a model. */
  public double gap() {
    BigInteger distance = bestValue().subtract(provenValue()).abs();
    if (hasModel() && distance.signum() == 0) {
      return 0;
    }
    if (!hasModel() || bestValue().signum() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return new BigDecimal(distance)
        .divide(new BigDecimal(bestValue().abs()), MathContext.DECIMAL64)
        .doubleValue();
  }

  /** The number of models in the present call, each better than the last. */
  public long improvements() {
    return improvements;
  }

  /** Whether it is shown that there is no model. */
  public boolean isRefuted() {
    return isClosed() && !hasModel();
  }

  /** Once it {@link #isRefuted is refuted}: assumptions that cannot all hold. */
  public int[] failedAssumptions() {
    return Arrays.stream(failedAssumptions).distinct().toArray();
  }

  /** Whether it is shown that the failed assumptions can hold if any one of them is left out. */
  public boolean areFailedAssumptionsMinimal() {
    return failedAreMinimal || failedAssumptions.length == 0;
  }

  public Objective objective() {
    return objective;
  }

  public boolean hasModel() {
    return best != null;
  }

  /** Whether a model or a constraint has put a limit on the cost. */
  public boolean isLimited() {
    return cutoff.compareTo(objective.greatestCost()) < 0;
  }

  /** Whether a model would be better than the best. */
  public boolean isBetter(Solution model) {
    return objective.costOf(model).compareTo(cutoff) <= 0;
  }

  /** The least cost that any model may have. */
  public BigInteger provenCost() {
    return lowerBound.min(cutoff.add(BigInteger.ONE));
  }

  /** The least cost that a better model may have. */
  public BigInteger lowerBound() {
    return lowerBound;
  }

  /** The greatest cost that a better model may have. */
  public BigInteger cutoff() {
    return cutoff;
  }

  /** About how many costs a better model may still have. */
  public double openCosts() {
    return cutoff.subtract(lowerBound).doubleValue() + 1;
  }

  public BigInteger middle() {
    return lowerBound.add(cutoff).shiftRight(1);
  }

  /** Takes a model that was asked to be better, and checks that it is, and not too good. */
  public void improve(Solution model, ProgressListener progress) {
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
  public boolean raise(BigInteger cost, ProgressListener progress) {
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

  /**
   * Takes a proof that there is no better model. If there is no model at all, the core says which
   * assumptions fail.
   */
  public void refute(int[] core, ProgressListener progress) {
    failedAssumptions = isClosed() ? failedAssumptions : Lits.retain(failedAssumptions, core);
    raise(cutoff.add(BigInteger.ONE), progress);
  }

  public void narrowFailedAssumptions(int[] fewer, boolean minimal) {
    failedAssumptions = fewer;
    failedAreMinimal = minimal;
  }

  /** Takes a constraint that the cost is at most this. The best model goes if it costs more. */
  public void limitTo(BigInteger ceiling) {
    if (ceiling.compareTo(cutoff) <= 0) {
      cutoff = ceiling;
      best = null;
    }
  }

  /** Takes the best model again, with values for the variables that have come since. */
  void renewBest(Solution model) {
    best = model;
  }

  /**
   * At the start of a call that resumes the search, reports the best model as the first
   * improvement.
   */
  public void announce(ProgressListener progress) {
    improvements = hasModel() ? 1 : 0;
    if (hasModel()) {
      progress.modelImproved(this);
    }
  }

  private BigInteger bestCost() {
    return hasModel() ? cutoff.add(BigInteger.ONE) : cutoff;
  }
}
