package org.pbamo.cli;

import static org.pbamo.cli.Arguments.flag;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.cli.Options;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.opb.ReadOptions;
import org.pbamo.sat4j.Mechanism;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.Search;
import org.pbamo.sat4j.SearchOptions;
import org.sat4j.pb.SolverFactory;

/**
 * What the flags of {@code solve} ask for.
 *
 * @param models how many to list, where 0 means all; null for no list
 * @param usesSat4j whether our own clause learning is switched off
 * @param deadline a reading of {@link System#nanoTime}
 */
record SolveRequest(
    Path file,
    ReadOptions reading,
    EncodingOptions encoding,
    SearchOptions search,
    @Nullable Long models,
    boolean usesSat4j,
    long deadline) {

  static void addFlags(Options flags) {
    EncodingFlags.addTo(flags);
    ProblemFiles.addFlags(flags);
    flags.addOption(flag("search", "S", "alternating (default), linear or binary."));
    flags.addOption(
        flag("without", "M,...", "Switch off parts of the search: " + offeredMechanisms() + "."));
    flags.addOption(flag("time-limit", "SECONDS", "Stop after this long, reading included."));
    flags.addOption(flag("threads", "N", "Use up to so many cores (default: 1)."));
    flags.addOption(
        flag(
            "gap",
            "G",
            "Stop once the value is proved to be this near the optimum, as in 0.01 or 1%."));
    flags.addOption(
        flag(
            "verbose",
            "Print each improvement with its strategy, and each strategy's share of the time."));
    flags.addOption(
        flag("models", "N", "Print the N best models in order, or all of them if N is 0."));
    flags.addOption(
        flag(
            "solver-exit-codes",
            "Exit with 10 (satisfiable), 20 (unsatisfiable) or 30 (optimum)."));
  }

  /** The time limit counts from now. */
  static SolveRequest of(Arguments arguments) {
    long deadline = System.nanoTime() + arguments.timeLimit(Duration.ofDays(36_500)).toNanos();
    Long models = arguments.has("models") ? arguments.number("models", 0) : null;
    if (models != null && models < 0) {
      throw new UsageException("--models cannot be negative: " + models);
    }
    if (models != null && arguments.gap() > 0) {
      throw new UsageException("--models needs proved optima, so it cannot go with --gap");
    }
    List<Search> kinds = List.of(Search.values());
    SearchOptions search =
        SearchOptions.defaults()
            .withSearch(
                Arguments.choice("search", arguments.value("search", "alternating"), kinds, kinds))
            .withLastingBounds(true)
            .withGap(arguments.gap())
            .withThreads(arguments.threads());
    List<Mechanism> switchedOff = switchedOff(arguments);
    for (Mechanism mechanism : switchedOff) {
      search = search.without(mechanism);
    }
    return new SolveRequest(
        Path.of(arguments.operands("FILE", 1).get(0)),
        ProblemFiles.options(arguments),
        EncodingFlags.options(arguments),
        search,
        models,
        switchedOff.contains(Mechanism.FLAT_CLAUSES),
        deadline);
  }

  PbAmo newPbAmo() {
    // Clause learning as in the core solver, which can also take the rows that are too large.
    return usesSat4j ? PbAmo.on(SolverFactory.newResolution(), encoding) : PbAmo.create(encoding);
  }

  /** It is negative past the limit. */
  Duration timeLeft() {
    return Duration.ofNanos(deadline - System.nanoTime());
  }

  SearchOptions timed(SearchOptions options) {
    Duration left = timeLeft();
    return options.withTimeLimit(left.isNegative() ? Duration.ZERO : left);
  }

  private static List<Mechanism> switchedOff(Arguments arguments) {
    List<Mechanism> mechanisms = new ArrayList<>();
    for (String names : arguments.values("without")) {
      for (String name : names.split(",", 0)) {
        mechanisms.add(
            Arguments.choice("without", name, List.of(Mechanism.values()), offeredMechanisms()));
      }
    }
    return mechanisms;
  }

  /** Every name is accepted, and those that have an effect are offered. */
  private static List<Mechanism> offeredMechanisms() {
    List<Mechanism> offered = new ArrayList<>(List.of(Mechanism.values()));
    offered.remove(Mechanism.IMPLIED_CONSTRAINTS);
    return offered;
  }
}
