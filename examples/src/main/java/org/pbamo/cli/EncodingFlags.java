package org.pbamo.cli;

import static org.pbamo.cli.Arguments.flag;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.cli.Options;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;

/** The flags that {@code solve} and {@code encode} share. */
final class EncodingFlags {
  private EncodingFlags() {}

  static void addTo(Options flags) {
    flags.addOption(
        flag(
            "encoding",
            "E",
            "auto (default), mdd, gswc, ggt, ggt-balanced, rggt, gmto, ggpw or glpw. The classic"
                + " names bdd, swc, gt, gtd, rgt, mto, gpw and lpw imply --no-amo."));
    flags.addOption(flag("no-amo", "Encode sums without regard to at-most-one groups."));
    flags.addOption(
        flag("no-ladders", "Give exactly-one groups no ladders, and take no chain for a group."));
    long usual = EncodingOptions.defaults().clauseLimit();
    flags.addOption(
        flag("clause-limit", "N", "Refuse encodings of more clauses (default: " + usual + ")."));
  }

  static EncodingOptions options(Arguments arguments) {
    EncodingOptions usual = EncodingOptions.defaults();
    try {
      return usual
          .withGroups(!arguments.has("no-amo"))
          .withLadders(!arguments.has("no-ladders"))
          .withClauseLimit(arguments.number("clause-limit", usual.clauseLimit()))
          .withEncodingNamed(arguments.value("encoding", "auto"));
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  /** Comment lines that say what was picked and why, one for each kind of choice. */
  static List<String> describe(List<Choice> choices) {
    Map<List<Object>, List<Choice>> kinds = new LinkedHashMap<>();
    for (Choice choice : choices) {
      kinds
          .computeIfAbsent(
              List.of(choice.movingBound(), choice.encoding(), choice.reason()),
              unused -> new ArrayList<>())
          .add(choice);
    }
    return kinds.values().stream().map(EncodingFlags::describeAlike).toList();
  }

  private static String describeAlike(List<Choice> alike) {
    Choice first = alike.get(0);
    return String.format(
        Locale.ROOT,
        "c %s for %d %s%s (%d terms in %d groups, estimated at %d clauses): %s",
        first.encoding().map(Encoding::toString).orElse("native propagation"),
        alike.size(),
        first.movingBound() ? "moving bound" : "constraint",
        alike.size() == 1 ? "" : "s",
        alike.stream().mapToLong(Choice::terms).sum(),
        alike.stream().mapToLong(Choice::groups).sum(),
        alike.stream().mapToLong(Choice::estimatedClauses).sum(),
        first.reason());
  }
}
