package org.pbamo.sat4j.internal.dropin;

/**
 * The work for which the native tier goes first on a new question. Once the constraints are
 * encoded, that shrinks to a small part of what the encoded tier has been needing, but now and then
 * it is whole again.
 */
final class Allowance {
  private static final int ENCODED_PER_NATIVE = 8;

  private final long whole;
  private long last;
  private long encodedWorkAtLast;
  private long encodedWorkAtWhole;

  Allowance(long whole) {
    this.whole = whole;
    last = whole;
  }

  /**
   * For the next question.
   *
   * @param encodedWork all that the present encoded tier has done
   */
  long next(long encodedWork) {
    long needed = encodedWork - encodedWorkAtLast;
    if (needed < 0 || encodedWork - encodedWorkAtWhole > ENCODED_PER_NATIVE * whole) {
      last = whole;
      encodedWorkAtWhole = encodedWork;
    } else {
      last = Math.min(whole, needed == 0 ? 2 * last + 1 : needed / ENCODED_PER_NATIVE);
    }
    encodedWorkAtLast = encodedWork;
    return last;
  }
}
