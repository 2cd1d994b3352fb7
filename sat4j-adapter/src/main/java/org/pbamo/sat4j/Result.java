package org.pbamo.sat4j;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.integers.Restriction;
import org.pbamo.internal.portfolio.Conflict;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Solution;
import org.pbamo.model.Problem;

/** The outcome of a search, or its state so far. Immutable. */
public final class Result {
  private final Status status;
  private final @Nullable Model model;
  private final BigInteger value;
  private final BigInteger provenBound;
  private final double gap;
  private final Statistics statistics;
  private final int[] failedAssumptions;
  private final boolean minimal;

  private final @Nullable Conflict conflict;
  private final int decimalPlaces;
  private final boolean maximizes;
  private final @Nullable Restriction restriction;

  /** The state of a search as it is now. */
  Result(
      ObjectiveBounds bounds,
      Call call,
      @Nullable Restriction restriction,
      @Nullable Conflict conflict) {
    this.conflict = conflict;
    Solution best = bounds.best();
    if (best == null) {
      status = bounds.isClosed() ? Status.UNSATISFIABLE : Status.UNKNOWN;
      model = null;
    } else {
      status = bounds.isClosed() ? Status.OPTIMAL : Status.FEASIBLE;
      model = new Model(best);
    }
    failedAssumptions = bounds.isRefuted() ? bounds.failedAssumptions() : new int[0];
    minimal = bounds.areFailedAssumptionsMinimal();
    value = bounds.bestValue();
    provenBound = bounds.provenValue();
    gap = bounds.gap();
    decimalPlaces = bounds.objective().decimalPlaces();
    maximizes = bounds.objective().maximizes();
    this.restriction = restriction;
    statistics =
        new Counts(
            call.elapsed(),
            bounds.improvements(),
            call.solverCalls(),
            call.variablesAdded(),
            call.clausesAdded(),
            call.conflicts(),
            call.learnedClausesKept(),
            call.nodes(),
            call.countedWork(),
            call.timers().current(),
            call.timers().times());
  }

  /** What is known. A time-out is a status, not an exception. */
  public Status status() {
    if (conflict != null && conflict.isProved()) {
      return Status.UNSATISFIABLE;
    }
    if (status == Status.OPTIMAL || status == Status.UNSATISFIABLE) {
      return hasProvenBound() ? status : hasModel() ? Status.FEASIBLE : Status.UNKNOWN;
    }
    return status;
  }

  /** Whether the status is optimal or feasible. */
  public boolean hasModel() {
    return model != null;
  }

  /**
   * The best model.
   *
   * @throws NoSuchElementException if there is none
   */
  public Model model() {
    if (model == null) {
      throw new NoSuchElementException(
          "there is no model: the status is " + status() + "; check hasModel() first");
    }
    return model;
  }

  /**
   * The best model's value; 0 without an objective.
   *
   * @throws NoSuchElementException if there is no model
   * @throws ArithmeticException if it takes {@link #exactValue} or {@link #decimalValue}
   */
  public long value() {
    return exactValue().longValueExact();
  }

  /** As {@link #value}, at any size. */
  public BigInteger exactValue() {
    BigDecimal decimal = decimalValue();
    if (decimal.scale() > 0) {
      throw new ArithmeticException(
          "the value " + decimal + " is not whole; ask for decimalValue()");
    }
    return decimal.toBigInteger();
  }

  /** As {@link #value}, for a problem with {@link Problem#decimalPlaces decimal places}. */
  public BigDecimal decimalValue() {
    if (!hasModel()) {
      throw new NoSuchElementException(
          "there is no value: the status is " + status() + "; check hasModel() first");
    }
    return decimal(value);
  }

  /**
   * Whether the {@link #provenBound} says anything. It always does, except for an LP or MPS file
   * whose columns were rounded, or given bounds beyond which better solutions may lie. The status
   * is then never optimal or unsatisfiable.
   */
  public boolean hasProvenBound() {
    return restriction == null
        || restriction.keepsAnOptimum()
        || (hasModel() && restriction.keepsAllBetterThan(value));
  }

  /**
   * A value that no model beats: a lower bound when minimising, an upper one when maximising. It
   * equals the value if that is optimal and whole. Unless it {@link #hasProvenBound has one}, it is
   * the least or greatest {@code long}.
   *
   * @throws ArithmeticException if it takes {@link #exactProvenBound}
   */
  public long provenBound() {
    return exactProvenBound().longValueExact();
  }

  /** As {@link #provenBound}, at any size. */
  public BigInteger exactProvenBound() {
    return decimalProvenBound()
        .setScale(0, maximizes ? RoundingMode.CEILING : RoundingMode.FLOOR)
        .toBigInteger();
  }

  /** As {@link #provenBound}, for a problem with {@link Problem#decimalPlaces decimal places}. */
  public BigDecimal decimalProvenBound() {
    return hasProvenBound()
        ? decimal(provenBound)
        : BigDecimal.valueOf(maximizes ? Long.MAX_VALUE : Long.MIN_VALUE);
  }

  /**
   * How far the best model may be from the optimum: |value − proven bound| / |value|. It is 0 if
   * the two are equal, and otherwise infinite if the value is 0 or there is no model.
   */
  public double gap() {
    return hasProvenBound() ? gap : Double.POSITIVE_INFINITY;
  }

  /**
   * Some of the search's assumptions that hold together in no model, in the order in which they
   * were given. If there are none, there is no model under any assumptions.
   *
   * @throws NoSuchElementException unless the status is {@link Status#UNSATISFIABLE}
   */
  public int[] failedAssumptions() {
    if (status() != Status.UNSATISFIABLE) {
      throw new NoSuchElementException(
          "no assumptions have failed: the status is "
              + status()
              + "; ask only if it is UNSATISFIABLE");
    }
    return failedAssumptions.clone();
  }

  /**
   * Whether the {@link #failedAssumptions} are known to be minimal: without any one of them, the
   * rest can hold. That is so {@link SearchOptions#withMinimalFailedAssumptions on request}, unless
   * the search was stopped first.
   */
  public boolean hasMinimalFailedAssumptions() {
    return status() == Status.UNSATISFIABLE && minimal;
  }

  /** Whether it has a {@link #conflict}. */
  public boolean hasConflict() {
    return conflict != null;
  }

  /**
   * The names of some {@link org.pbamo.model.Constraint#named named} constraints that cannot all
   * hold, in the order in which they were stated. Unnamed constraints and the assumptions are taken
   * as given, so it is empty if those alone leave no model.
   *
   * @throws NoSuchElementException unless an {@link SearchOptions#withExplanation explanation} was
   *     asked for, and found in time
   */
  public List<String> conflict() {
    if (conflict == null) {
      throw new NoSuchElementException(
          hasModel()
              ? "there is no conflict: there is a model"
              : "no conflict has been found; call PbAmo.explain(), or search with withExplanation(true) and enough time");
    }
    return conflict.names();
  }

  /**
   * Whether the {@link #conflict} is known to be minimal: without any one of its names, the rest
   * can hold. That is so unless the search was stopped.
   */
  public boolean hasMinimalConflict() {
    return conflict != null && conflict.isMinimal();
  }

  /** What the search took. */
  public Statistics statistics() {
    return statistics;
  }

  @Override
  public String toString() {
    if (!hasModel()) {
      return status().toString();
    }
    return status()
        + ", value "
        + decimalValue().toPlainString()
        + (hasProvenBound() ? ", proven bound " + decimalProvenBound().toPlainString() : "");
  }

  /** With no more places than it needs. */
  private BigDecimal decimal(BigInteger scaled) {
    BigDecimal number = new BigDecimal(scaled, decimalPlaces);
    return decimalPlaces == 0
        ? number
        : number.setScale(
            Math.max(0, number.stripTrailingZeros().scale()), RoundingMode.UNNECESSARY);
  }
}
