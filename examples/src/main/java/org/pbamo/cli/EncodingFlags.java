package org.pbamo.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that {@code solve} and {@code encode} share. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class EncodingFlags {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--encoding",
      paramLabel = "E",
      description =
          "auto (default), mdd, gswc, ggt, ggt-balanced, rggt, gmto, ggpw or glpw. The classic"
              + " names bdd, swc, gt, gtd, rgt, mto, gpw and lpw imply --no-amo.")
  private String encoding = "auto";

  @Option(names = "--no-amo", description = "Encode sums without regard to at-most-one groups.")
  private boolean noGroups;

  @Option(
      names = "--no-ladders",
      description = "Give exactly-one groups no ladders, and take no chain for a group.")
  private boolean noLadders;

  @Option(
      names = "--clause-limit",
      paramLabel = "N",
      description = "Refuse encodings of more clauses than this (default: ${DEFAULT-VALUE}).")
  private long clauseLimit = EncodingOptions.defaults().clauseLimit();

  EncodingOptions options() {
    try {
      return EncodingOptions.defaults()
          .withGroups(!noGroups)
          .withLadders(!noLadders)
          .withClauseLimit(clauseLimit)
          .withEncodingNamed(encoding);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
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
