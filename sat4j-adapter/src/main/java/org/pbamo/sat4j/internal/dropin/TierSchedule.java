package org.pbamo.sat4j.internal.dropin;

/**
 * How the two tiers share the work on one query, or on the steps of one linear search. The native
 * tier goes first, for about as much work as encoding would take. After that it keeps a small
 * share, since it is sometimes the faster even then. For a decision on mostly clauses, the shares
 * are the other way round.
 */
final class TierSchedule {
  static final long USUAL_NATIVE_BUDGET = 100_000_000;

  /** The native budget doubles with so many terms, for which encoding takes about as long. */
  private static final long TERMS_PER_BUDGET = 10_000;

  private static final double USUAL_NATIVE_SHARE = 0.125;

  /** Constraints are mostly clauses if fewer than one term in so many is in a sum. */
  static final int MOSTLY_CLAUSES = 50;

  private static final long FIRST_SEARCH_SLICE = 400_000_000;

  private final double nativeShare;
  private long nativeUntil;
  private long searchUntil;
  private long searchSlice = FIRST_SEARCH_SLICE;

  /** From the terms that are yet to be encoded, and each tier's work so far. */
  TierSchedule(
      long nativeBudget, long unencoded, boolean mostlyClauses, long nativeWork, long searchWork) {
    nativeShare = mostlyClauses ? 1 / USUAL_NATIVE_SHARE : USUAL_NATIVE_SHARE;
    long first = nativeBudget + nativeBudget / TERMS_PER_BUDGET * unencoded;
    nativeUntil = nativeWork + (mostlyClauses ? MOSTLY_CLAUSES * first : first);
    searchUntil = searchWork + searchSlice;
  }

  long nativeUntil() {
    return nativeUntil;
  }

  long searchUntil() {
    return searchUntil;
  }

  /**
   * After a time slice of the search tier. The slices grow, since the native tier starts each of
   * its own afresh.
   */
  void next() {
    nativeUntil += (long) (searchSlice * nativeShare);
    searchSlice += searchSlice / 2;
    searchUntil += searchSlice;
  }

  void leaveToNative() {
    nativeUntil = Long.MAX_VALUE;
  }
}
