package org.pbamo.internal.formula;

import java.util.Optional;
import org.pbamo.encoding.Encoding;
import org.pbamo.internal.circuits.Scheme;

/**
 * The rule behind {@link Encoding#AUTO}: full propagation where that is cheap, the smallest
 * encoding where it is not, and the solver's own propagation where even that is huge.
 */
final class Auto {
  /** What one sum may spend on arc consistency. */
  private static final double CHEAP = 5_000;

  /** What all the sums of one call may spend on it, in equal shares. */
  private static final double CHEAP_TOGETHER = 500_000;

  /**
   * A loop asks for only some of the bounds in its window, and so writes a part of their diagram.
   */
  private static final double WINDOW_PER_LOOP = 3;

  private static final long HUGE = 2_000_000;

  /** An encoding, or none for the solver's own propagation. */
  record Pick(Optional<Encoding> encoding, String reason) {}

  private Auto() {}

  /**
   * Picks for one of so many sums in a call.
   *
   * @param allowance the clauses that the limit leaves for this sum
   */
  static Pick pick(
      Shape shape, long firstBound, int sums, long allowance, boolean solverPropagates) {
    double smallest = shape.estimate(Scheme.of(Encoding.GMTO));
    if (solverPropagates && smallest > Math.min(HUGE, allowance)) {
      return new Pick(Optional.empty(), "every encoding would be huge");
    }
    Scheme mdd = Scheme.of(Encoding.MDD);
    double diagram =
        Math.max(shape.estimate(mdd, firstBound), shape.estimate(mdd) / WINDOW_PER_LOOP);
    double totalizer = shape.estimate(Scheme.of(Encoding.GGT_BALANCED));
    double cheap =
        Math.min(
            (double) allowance, Math.max(2 * smallest, Math.min(CHEAP, CHEAP_TOGETHER / sums)));
    if (Math.min(diagram, totalizer) > cheap) {
      return new Pick(Optional.of(Encoding.GMTO), "full propagation would take too many clauses");
    }
    return new Pick(
        Optional.of(diagram <= totalizer ? Encoding.MDD : Encoding.GGT_BALANCED),
        "the smallest with full propagation, and cheap enough");
  }
}
