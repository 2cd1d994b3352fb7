package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.formula.TrackedSum;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Terms;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.mip.ReducedCosts;

/**
 * Turns the relaxation's reduced costs into PB(AMO) constraints: a model within some cost can
 * afford only so much reduced cost. Clause learning cannot add constraints up like this, but it
 * makes good use of the sum.
 */
final class ImpliedConstraints {
  /** Reduced costs are rounded down to this many steps at most, which keeps the diagram small. */
  private static final long FINEST = 100;

  private static final long COARSEST = 4;
  private static final long CLAUSES = 30_000;

  private final Minimization search;
  private @Nullable ReducedCosts reducedCosts;
  private @Nullable TrackedSum rounded;
  private long roundedFor;
  private long unit = 1;

  ImpliedConstraints(Minimization search) {
    this.search = search;
  }

  boolean isReady() {
    return reducedCosts != null;
  }

  /** Takes reduced costs that hold in the search's scope. */
  void use(ReducedCosts latest) {
    reducedCosts = latest;
    rounded = null;
  }

  /**
   * Writes, under a guard, what follows from a limit on the cost. The guard must imply that limit,
   * and be true only within the search's scope.
   */
  void require(int guard, BigInteger costLimit) {
    if (reducedCosts == null) {
      return;
    }
    long affordable = reducedCosts.affordableAt(costLimit.longValueExact());
    if (affordable < 0) {
      search.workspace().cnf().clause(-guard);
      return;
    }
    if (rounded == null || affordable / 2 > roundedFor || affordable < roundedFor / 2) {
      rounded = round(reducedCosts.terms(), affordable);
    }
    rounded.require(guard, BigInteger.valueOf(affordable / unit));
  }

  /** Rounding down can only weaken the constraint. */
  private TrackedSum round(Terms terms, long affordable) {
    long steps = Math.max(COARSEST, Math.min(FINEST, CLAUSES / (terms.size() + 1)));
    roundedFor = affordable;
    unit = affordable / steps + 1;
    Sum.Builder sum = Sum.builder();
    for (int term = 0; term < terms.size(); term++) {
      sum.add(terms.weight(term) / unit, terms.literal(term));
    }
    return search.workspace().trackImplied(Linear.of(sum.build()));
  }
}
