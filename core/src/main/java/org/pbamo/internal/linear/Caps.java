package org.pbamo.internal.linear;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.integers.Restriction;

/**
 * Stands in for the bounds that could not be derived. A model's value is one more row, since only
 * better models matter. If that row gives bounds within the caps, then they have lost nothing.
 */
final class Caps {
  private static final long LEAST_CAP = 1_000_000;
  private static final long GREATEST_CAP = 1_000_000_000_000_000L;

  /** The usual cap is at least this many times the numbers that the rows compare a column with. */
  private static final double MARGIN = 100;

  private final MissingBounds bounds;
  private final Function<BigInteger, Side> betterThan;
  private final BigInteger cap;
  private final boolean areInUse;

  /** The bound of the loosest row that has been enough, and of the tightest that has not. */
  private @Nullable BigInteger enough;

  private @Nullable BigInteger tooLoose;

  /** The function gives the row that all solutions better than a value satisfy. */
  Caps(MissingBounds bounds, long cap, Function<BigInteger, Side> betterThan) {
    this.bounds = bounds;
    this.cap = BigInteger.valueOf(cap);
    this.betterThan = betterThan;
    areInUse = IntStream.range(0, bounds.endCount()).anyMatch(end -> bounds.end(end) == null);
  }

  /** A power of ten that is well above what the rows suggest for the columns without a bound. */
  static long usualCap(MissingBounds bounds, List<Side> sides) {
    double needed = 0;
    for (Side side : sides) {
      double data = Math.abs(side.bound().doubleValue());
      double lightest = Double.POSITIVE_INFINITY;
      for (int term = 0; term < side.size(); term++) {
        BigInteger upper = bounds.end(2 * side.columns()[term]);
        BigInteger lower = bounds.end(2 * side.columns()[term] + 1);
        double weight = Math.abs(side.weights()[term].doubleValue());
        if (upper == null || lower == null) {
          lightest = Math.min(lightest, weight);
        } else {
          data += weight * upper.abs().max(lower.abs()).doubleValue();
        }
      }
      needed = Math.max(needed, MARGIN * data / lightest);
    }
    long cap = LEAST_CAP;
    while ((double) cap < needed && cap < GREATEST_CAP) {
      cap *= 10;
    }
    return cap;
  }

  /** As {@link MissingBounds#end}. A capped end is so far beyond 0, or beyond the other end. */
  BigInteger end(int end) {
    BigInteger known = bounds.end(end);
    BigInteger opposite = bounds.end(end ^ 1);
    return known != null
        ? known
        : opposite == null ? cap : cap.subtract(opposite.min(BigInteger.ZERO));
  }

  boolean areInUse() {
    return areInUse;
  }

  /**
   * Whether some other bounds keep these columns within the caps, or show that there is no
   * solution.
   */
  boolean contain(MissingBounds other, IntPredicate columns) {
    return other.isContradictory()
        || IntStream.range(0, bounds.endCount())
            .allMatch(end -> !columns.test(end >> 1) || isWithin(other.end(end), end));
  }

  /** As {@link Restriction#keepsAllBetterThan}. */
  synchronized boolean keepAllBetterThan(BigInteger value) {
    Side row = betterThan.apply(value);
    if (enough != null && row.bound().compareTo(enough) <= 0) {
      return true;
    }
    if (tooLoose != null && row.bound().compareTo(tooLoose) >= 0) {
      return false;
    }
    boolean isEnough = contain(new MissingBounds(bounds, row), column -> true);
    enough = isEnough ? row.bound() : enough;
    tooLoose = isEnough ? tooLoose : row.bound();
    return isEnough;
  }

  private boolean isWithin(@Nullable BigInteger bound, int end) {
    return bound != null && bound.compareTo(end(end)) <= 0;
  }
}
