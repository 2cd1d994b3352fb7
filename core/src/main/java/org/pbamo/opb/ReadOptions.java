package org.pbamo.opb;

import java.util.OptionalLong;

/** What to do with an LP or MPS file that is not over bounded integers alone. Immutable. */
public final class ReadOptions {
  private static final long GREATEST_CAP = 1_000_000_000_000_000_000L;
  private static final ReadOptions DEFAULTS = new ReadOptions(false, OptionalLong.empty());

  private final boolean rounds;
  private final OptionalLong cap;

  private ReadOptions(boolean rounds, OptionalLong cap) {
    this.rounds = rounds;
    this.cap = cap;
  }

  /** No rounding, and a cap that suits the file's numbers. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Whether to accept a continuous column whose best value may be a fraction, and to give it whole
   * values only. A search then never claims an optimum or infeasibility.
   */
  public ReadOptions withRounding(boolean isOn) {
    return new ReadOptions(isOn, cap);
  }

  /** How far to search a column that has no bound and gets none from the rows: 1 to 10¹⁸. */
  public ReadOptions withCap(long newCap) {
    if (newCap < 1 || newCap > GREATEST_CAP) {
      throw new IllegalArgumentException("a cap must be from 1 to 10^18, not " + newCap);
    }
    return new ReadOptions(rounds, OptionalLong.of(newCap));
  }

  boolean rounds() {
    return rounds;
  }

  OptionalLong cap() {
    return cap;
  }
}
