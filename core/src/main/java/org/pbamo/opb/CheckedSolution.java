package org.pbamo.opb;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.linear.Decimals;

/** Another solver's answer in the terms of a file, from {@link ProblemFile#check}. Immutable. */
public final class CheckedSolution {
  private final List<BigDecimal> values;
  private final BigDecimal value;
  private final @Nullable String fault;

  CheckedSolution(List<BigDecimal> values, BigDecimal value, @Nullable String fault) {
    this.values = List.copyOf(values);
    this.value = new BigDecimal(Decimals.text(value));
    this.fault = fault;
  }

  /** In words, the first thing that it breaks. It is a solution if there is none. */
  public Optional<String> fault() {
    return Optional.ofNullable(fault);
  }

  /** The objective's value, or the cost of the broken soft constraints, in the file's units. */
  public BigDecimal value() {
    return value;
  }

  /**
   * The value of each column of an LP or MPS file. Otherwise 0 or 1 for each variable, from the
   * first on.
   */
  public List<BigDecimal> values() {
    return values;
  }
}
