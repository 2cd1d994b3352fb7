package org.pbamo.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.Statistics;

/** How far a search has come, in words. */
final class ProgressText {
  private static final int MOST_DIGITS = 18;
  private static final double LEAST_PERCENT = 0.01;

  private ProgressText() {}

  /** The time, the best value, the proven bound and the gap, as far as there are any. */
  static String state(Duration time, @Nullable Result soFar, boolean optimizes) {
    boolean hasModel = soFar != null && soFar.hasModel();
    if (soFar == null || !optimizes) {
      return seconds(time) + (hasModel ? ", a model" : ", no model yet");
    }
    String best = hasModel ? ", best " + number(soFar.decimalValue()) : ", no model yet";
    if (!soFar.hasProvenBound()) {
      return seconds(time) + best;
    }
    return seconds(time)
        + best
        + ", bound "
        + number(soFar.decimalProvenBound())
        + (hasModel ? ", gap " + percent(soFar.gap()) : "");
  }

  static String counts(Statistics counts) {
    return String.format(
        Locale.ROOT,
        "%s, %d models, %d variables and %d clauses added, %d conflicts, %d learned clauses kept, %d nodes",
        seconds(counts.elapsed()),
        counts.iterations(),
        counts.variablesAdded(),
        counts.clausesAdded(),
        counts.conflicts(),
        counts.learnedClausesKept(),
        counts.nodes());
  }

  /** A line for each strategy, the busiest first. */
  static List<String> shares(Statistics counts) {
    Map<String, Duration> times = counts.timeByStrategy();
    double total = Math.max(1, times.values().stream().mapToLong(Duration::toNanos).sum());
    return times.entrySet().stream()
        .sorted(Map.Entry.<String, Duration>comparingByValue().reversed())
        .map(
            each ->
                String.format(
                    Locale.ROOT,
                    "%5.1f%% of the time: %s",
                    100 * (each.getValue().toNanos() / total),
                    each.getKey()))
        .toList();
  }

  private static String seconds(Duration time) {
    return String.format(Locale.ROOT, "%.2f s", time.toMillis() / 1000.0);
  }

  private static String number(BigDecimal value) {
    return value.precision() > MOST_DIGITS
        ? String.format(Locale.ROOT, "%.8e", value)
        : value.toPlainString();
  }

  /** An open gap never looks closed. */
  private static String percent(double gap) {
    double percent = 100 * gap;
    if (Double.isInfinite(percent)) {
      return "infinite";
    }
    return percent > 0 && percent < LEAST_PERCENT
        ? "<" + LEAST_PERCENT + "%"
        : String.format(Locale.ROOT, "%.2f%%", percent);
  }
}
