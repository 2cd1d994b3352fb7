package org.pbamo.opb;

import java.util.OptionalLong;

/** How to read a file. Immutable. */
public final class ReadOptions {
  private static final long GREATEST_CAP = 1_000_000_000_000_000_000L;
  private static final ReadOptions DEFAULTS = new ReadOptions(false, OptionalLong.empty(), false);

  private final boolean rounds;
  private final OptionalLong cap;
  private final boolean namesLines;

  private ReadOptions(boolean rounds, OptionalLong cap, boolean namesLines) {
    this.namesLines = namesLines;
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
    return new ReadOptions(isOn, cap, namesLines);
  }

  /** How far to search a column that has no bound and gets none from the rows: 1 to 10¹⁸. */
  public ReadOptions withCap(long newCap) {
    if (newCap < 1 || newCap > GREATEST_CAP) {
      throw new IllegalArgumentException("a cap must be from 1 to 10^18, not " + newCap);
    }
    return new ReadOptions(rounds, OptionalLong.of(newCap), namesLines);
  }

  /**
   * Whether to read for an explanation. Each constraint without a label is then named after its
   * line, as in "line 12", and no bound is derived from the rows, since that would hide them.
   */
  public ReadOptions withLineNames(boolean isOn) {
    return new ReadOptions(rounds, cap, isOn);
  }

  boolean namesLines() {
    return namesLines;
  }

  boolean rounds() {
    return rounds;
  }

  OptionalLong cap() {
    return cap;
  }
}
