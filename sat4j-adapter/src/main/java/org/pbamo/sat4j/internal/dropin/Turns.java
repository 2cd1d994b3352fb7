package org.pbamo.sat4j.internal.dropin;

/**
 * How the two tiers share the work on one question, or on the steps of one linear search. The
 * native tier goes first, for about as much work as encoding would take. After that it keeps a
 * small share, since it is sometimes the faster even then. Where the sums are a trifle beside the
 * clauses, the shares are the other way round.
 */
final class Turns {
  static final long USUAL_ALLOWANCE = 100_000_000;

  /** The allowance doubles with so many terms, for which encoding takes about as long. */
  private static final long TERMS_PER_ALLOWANCE = 10_000;

  private static final double USUAL_NATIVE_SHARE = 0.125;
  private static final int TERMS_PER_TRIFLE = 50;
  private static final long FIRST_ENCODED_TURN = 400_000_000;

  private final double nativeShare;
  private long nativeUntil;
  private long encodedUntil;
  private long encodedTurn = FIRST_ENCODED_TURN;

  /** The terms of a question: all of them, those in sums, and those that are yet to be encoded. */
  record Size(long terms, long inSums, long unencoded) {}

  /** From each tier's work so far. */
  Turns(long allowance, Size size, long nativeWork, long encodedWork) {
    boolean trifling = size.inSums() * TERMS_PER_TRIFLE < size.terms();
    nativeShare = trifling ? 1 / USUAL_NATIVE_SHARE : USUAL_NATIVE_SHARE;
    long first = allowance + allowance / TERMS_PER_ALLOWANCE * size.unencoded();
    nativeUntil = nativeWork + (trifling ? TERMS_PER_TRIFLE * first : first);
    encodedUntil = encodedWork + encodedTurn;
  }

  long nativeUntil() {
    return nativeUntil;
  }

  long encodedUntil() {
    return encodedUntil;
  }

  /** After a turn of the encoded tier. Turns grow, since the native tier starts each one afresh. */
  void next() {
    nativeUntil += (long) (encodedTurn * nativeShare);
    encodedTurn += encodedTurn / 2;
    encodedUntil += encodedTurn;
  }

  void leaveToNative() {
    nativeUntil = Long.MAX_VALUE;
  }
}
