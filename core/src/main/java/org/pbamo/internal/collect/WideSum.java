package org.pbamo.internal.collect;

import java.math.BigInteger;

/** An exact sum of products of {@code long}s. The caller sees to it that 128 bits are enough. */
public final class WideSum {
  private long high;
  private long low;

  public WideSum copy() {
    WideSum copy = new WideSum();
    copy.high = high;
    copy.low = low;
    return copy;
  }

  public void add(long first, long second) {
    long product = first * second;
    low += product;
    high += Math.multiplyHigh(first, second) + (Long.compareUnsigned(low, product) < 0 ? 1 : 0);
  }

  public BigInteger value() {
    BigInteger signedLow = BigInteger.valueOf(low);
    long rest = high - (low >> (Long.SIZE - 1));
    return rest == 0 ? signedLow : BigInteger.valueOf(rest).shiftLeft(Long.SIZE).add(signedLow);
  }
}
