package org.pbamo.sat4j.internal.dropin;

/**
 * How the two tiers share the work on one question, or on the steps of one linear search. The
 * native tier goes first, for about as much work as encoding would take. After that it keeps a
 * small share, since it is sometimes the faster even then.
 */
final class Turns {
  static final long USUAL_ALLOWANCE = 100_000_000;

  /** The allowance doubles with so many terms, for which encoding takes about as long. */
  private static final long TERMS_PER_ALLOWANCE = 10_000;

  private static final int ENCODED_PER_NATIVE = 8;
  private static final long FIRST_ENCODED_TURN = 400_000_000;

  private long nativeUntil;
  private long encodedUntil;
  private long encodedTurn = FIRST_ENCODED_TURN;

  /** From each tier's work so far, and the terms that are yet to be encoded. */
  Turns(long allowance, long terms, long nativeWork, long encodedWork) {
    nativeUntil = nativeWork + allowance + allowance / TERMS_PER_ALLOWANCE * terms;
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
    nativeUntil += encodedTurn / ENCODED_PER_NATIVE;
    encodedTurn += encodedTurn / 2;
    encodedUntil += encodedTurn;
  }

  void leaveToNative() {
    nativeUntil = Long.MAX_VALUE;
  }
}
