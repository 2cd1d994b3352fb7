package org.pbamo.sat4j.compare;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pbamo.model.Problem;
import org.pbamo.sat4j.Mechanism;
import org.pbamo.sat4j.Search;
import org.pbamo.sat4j.internal.compare.ContenderInput;
import org.pbamo.sat4j.internal.compare.ContenderMain;
import org.pbamo.sat4j.internal.compare.ContenderOutput;
import org.pbamo.sat4j.internal.compare.ContenderProcess;
import org.pbamo.sat4j.internal.compare.ContenderSettings;
import org.sat4j.pb.IPBSolver;
import org.sat4j.specs.ISolver;

/** A solver in a {@link Comparison}. Immutable. */
public final class Contender {
  private static final List<String> NATIVE =
      List.of("Default", "Resolution", "CuttingPlanes", "RoundingSat");

  /** The form in which a contender is given the problem, and how it is started. */
  private enum Kind {
    PBAMO,
    BASELINE,
    NATIVE,
    COMMAND
  }

  private final String name;
  private final Kind kind;
  private final List<String> command;

  private Contender(String name, Kind kind, List<String> command) {
    this.name = name;
    this.kind = kind;
    this.command = command;
  }

  /** {@code auto}, and SAT4J's four native configurations. */
  public static List<Contender> defaults() {
    return Stream.concat(Stream.of("auto"), NATIVE.stream()).map(Contender::named).toList();
  }

  /**
   * The contender of a name.
   *
   * <ul>
   *   <li>SAT4J's {@code Default}, {@code Resolution}, {@code CuttingPlanes} or {@code
   *       RoundingSat}.
   *   <li>An encoding, followed by any settings after slashes: {@code threads-4}, {@code no-amo},
   *       {@code no-ladders}, a {@link Search}, or {@code no-} and a {@link Mechanism}. So {@code
   *       auto}, {@code bdd} or {@code gmto/no-amo/linear}.
   *   <li>A plain SAT4J loop that shows what incrementality buys, alone or as such a setting:
   *       {@code tighten} adds each bound to one encoding, {@code reencode} encodes it anew in the
   *       same solver, and {@code restart} in a fresh solver. {@code steps} is {@code tighten} with
   *       {@code PbAmo.solve} in place of the solver's own call.
   * </ul>
   *
   * @throws IllegalArgumentException if there is none of that name
   */
  public static Contender named(String name) {
    for (String known : NATIVE) {
      if (known.equalsIgnoreCase(name)) {
        return new Contender(known, Kind.NATIVE, List.of());
      }
    }
    return new Contender(
        name, ContenderSettings.parse(name).loop() == null ? Kind.PBAMO : Kind.BASELINE, List.of());
  }

  /**
   * A program that reads strict OPB and prints the competition's {@code o}, {@code s} and {@code v}
   * lines. It is run without a shell. In its words, {@code {s}} stands for the limit in seconds and
   * {@code {}} for the file, which otherwise comes last.
   */
  public static Contender command(String name, List<String> words) {
    if (words.isEmpty()) {
      throw new IllegalArgumentException(
          "the command of "
              + name
              + " is empty; give the program and its arguments, with {} for the file");
    }
    List<String> command = new ArrayList<>(words);
    if (words.stream().noneMatch(word -> word.contains("{}"))) {
      command.add("{}");
    }
    return new Contender(Objects.requireNonNull(name, "name"), Kind.COMMAND, List.copyOf(command));
  }

  /** The name in reports. */
  public String name() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }

  Outcome run(Problem problem, Duration limit, List<String> jvmOptions, int threads)
      throws IOException, InterruptedException {
    ContenderInput input =
        kind == Kind.PBAMO || kind == Kind.COMMAND
            ? ContenderInput.whole(problem)
            : ContenderInput.plain(problem);
    ContenderOutput.Answer answer =
        ContenderProcess.run(
            input,
            problem.variableCount(),
            file -> commandLine(file, limit, jvmOptions, threads),
            limit);
    return CheckedOutcome.of(name, answer, problem, limit);
  }

  private List<String> commandLine(
      Path file, Duration limit, List<String> jvmOptions, int threads) {
    String seconds = BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString();
    String wholeSeconds = Long.toString(limit.plusMillis(999).toSeconds());
    return switch (kind) {
      case PBAMO, BASELINE ->
          java(
              jvmOptions,
              ContenderMain.class.getName(),
              "threads-" + threads + "/" + name,
              Long.toString(limit.toMillis()),
              file.toString());
      case NATIVE ->
          java(jvmOptions, "org.sat4j.pb.LanceurPseudo2007", name, wholeSeconds, file.toString());
      case COMMAND ->
          command.stream()
              .map(word -> word.replace("{s}", seconds).replace("{}", file.toString()))
              .toList();
    };
  }

  private static List<String> java(List<String> options, String... mainAndArguments) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(options);
    words.add("-cp");
    words.add(
        Stream.of(Contender.class, Problem.class, ISolver.class, IPBSolver.class)
            .map(Contender::origin)
            .distinct()
            .collect(Collectors.joining(File.pathSeparator)));
    words.addAll(List.of(mainAndArguments));
    return words;
  }

  private static String origin(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (java.net.URISyntaxException e) {
      throw new IllegalStateException("cannot tell where " + type + " was loaded from", e);
    }
  }
}
