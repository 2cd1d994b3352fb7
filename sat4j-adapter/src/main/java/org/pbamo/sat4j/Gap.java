package org.pbamo.sat4j;

import java.math.BigInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The best model and the proven bound of a search, as {@link Objective costs}. */
final class Gap {
  private final Objective objective;
  private final Listener listener;
  private final Supplier<Statistics> statistics;
  private @Nullable Model best;
  private BigInteger lowest = BigInteger.ZERO;
  private BigInteger highest;
  private long improvements;

  Gap(Objective objective, Listener listener, Supplier<Statistics> statistics) {
    this.objective = objective;
    this.listener = listener;
    this.statistics = statistics;
    highest = objective.cost().total();
  }

  /** The least cost that a better model may have. */
  BigInteger lowest() {
    return lowest;
  }

  /** The greatest cost that a better model may have. */
  BigInteger highest() {
    return highest;
  }

  BigInteger middle() {
    return lowest.add(highest).shiftRight(1);
  }

  boolean isClosed() {
    return lowest.compareTo(highest) > 0;
  }

  boolean hasModel() {
    return best != null;
  }

  long improvements() {
    return improvements;
  }

  /** Takes a model that was asked to be better, and checks that it is, and not too good. */
  void improve(Model model) {
    BigInteger cost = objective.costOf(model);
    if (cost.compareTo(highest) > 0 || cost.compareTo(lowest) < 0) {
      throw new IllegalStateException(
          "the solver returned a model of value "
              + objective.valueAt(cost)
              + ", outside its bounds. Is every promised group implied by the solver's clauses?");
    }
    best = model;
    highest = cost.subtract(BigInteger.ONE);
    improvements++;
    listener.modelImproved(result());
  }

  /** Takes a proof that no better model costs less than this, and says if that is news. */
  boolean raise(BigInteger cost) {
    BigInteger raised = cost.min(highest.add(BigInteger.ONE));
    if (raised.compareTo(lowest) <= 0) {
      return false;
    }
    lowest = raised;
    if (hasModel() || !isClosed()) {
      listener.boundImproved(result());
    }
    return true;
  }

  /** Takes a proof that there is no better model. */
  void close() {
    raise(highest.add(BigInteger.ONE));
  }

  Result result() {
    Status status =
        hasModel()
            ? (isClosed() ? Status.OPTIMAL : Status.FEASIBLE)
            : (isClosed() ? Status.UNSATISFIABLE : Status.UNKNOWN);
    BigInteger bestCost = hasModel() ? highest.add(BigInteger.ONE) : highest;
    return new Result(
        status,
        best,
        objective.valueAt(bestCost),
        objective.valueAt(lowest.min(bestCost)),
        statistics.get());
  }
}
