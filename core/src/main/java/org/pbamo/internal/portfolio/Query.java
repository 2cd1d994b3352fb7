package org.pbamo.internal.portfolio;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.model.Sum;

/**
 * One step of a linear search: is there a model under the assumptions in which the sum is within
 * the limit?
 *
 * @param sum the sum with the moving bound, or else the objective, or else empty
 * @param limit null if the sum has no bound
 */
@SuppressWarnings("ArrayRecordComponent") // Queries are compared by isAboutTheSameAs.
public record Query(int[] assumptions, Sum sum, @Nullable BigInteger limit) {
  /** Whether the two differ at most in their limits. */
  public boolean isAboutTheSameAs(@Nullable Query other) {
    return other != null && Arrays.equals(assumptions, other.assumptions) && sum.equals(other.sum);
  }

  /** Whether this is the next step of a linear search that asked the other. */
  public boolean tightens(@Nullable Query other) {
    return other != null
        && limit != null
        && (other.limit == null || limit.compareTo(other.limit) < 0)
        && isAboutTheSameAs(other);
  }

  /** Whether a search for the sum's least value has come far enough to answer. */
  boolean isAnsweredBy(ObjectiveBounds known) {
    return known.isClosed() || hasModelIn(known) || !allows(known.provenValue());
  }

  /** What such a search has found out, as the outcome of a search with a constant objective. */
  ObjectiveBounds outcomeOf(ObjectiveBounds known, Objective constant, ProgressListener progress) {
    ObjectiveBounds outcome = new ObjectiveBounds(constant, assumptions);
    if (hasModelIn(known)) {
      outcome.improve(Objects.requireNonNull(known.best()), progress);
    } else if (known.isRefuted()) {
      outcome.refute(known.failedAssumptions(), progress);
    } else if (!allows(known.provenValue())) {
      outcome.refute(assumptions, progress);
    }
    return outcome;
  }

  private boolean hasModelIn(ObjectiveBounds known) {
    return known.hasModel() && allows(known.bestValue());
  }

  private boolean allows(BigInteger value) {
    return limit == null || value.compareTo(limit) <= 0;
  }
}
