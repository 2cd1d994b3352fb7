package org.pbamo.internal.formula;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.circuits.Scheme;
import org.pbamo.internal.clauses.Effort;

/** Holds the plans of one call to the most clauses that it may write. */
final class ClauseLimit {
  /** Estimates are not strict bounds for every encoding, so they are trusted with this margin. */
  private static final double MARGIN = 2;

  private ClauseLimit() {}

  /** Throws if the plans together would pass the limit. */
  static void check(List<SumPlan> plans, EncodingOptions options, Effort effort) {
    double estimate = estimate(plans, SumPlan::scheme);
    if (estimate * MARGIN <= options.clauseLimit()) {
      return;
    }
    long left = options.clauseLimit();
    for (SumPlan plan : plans) {
      if (plan.choice().encoding().isPresent() && !plan.shape().isTrivial()) {
        left -=
            DryRun.count(plan.shape(), plan.scheme(), plan.bound(), left, effort)
                .orElseThrow(() -> refusal(plans, estimate, options));
      }
    }
  }

  private static double estimate(List<SumPlan> plans, Function<SumPlan, Scheme> schemes) {
    return plans.stream()
        .mapToDouble(plan -> plan.shape().estimate(schemes.apply(plan), plan.bound()))
        .sum();
  }

  private static EncodingTooLargeException refusal(
      List<SumPlan> plans, double estimate, EncodingOptions options) {
    Encoding smallest = Encoding.GMTO;
    double smallestEstimate = estimate(plans, plan -> Scheme.of(smallest));
    String cure =
        smallestEstimate <= options.clauseLimit() && options.encoding() != smallest
            ? String.format(Locale.ROOT, "%s fits, with about %,.0f", smallest, smallestEstimate)
            : "no encoding fits: raise the limit, or use auto on a PB solver";
    return new EncodingTooLargeException(
        String.format(
            Locale.ROOT,
            "encoding %s would take about %,.0f clauses, and the limit is %,d; %s",
            options.encoding(),
            Math.max(estimate, options.clauseLimit() + 1.0),
            options.clauseLimit(),
            cure));
  }
}
