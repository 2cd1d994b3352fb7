package org.pbamo.cli;

import static org.pbamo.cli.Arguments.flag;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.cli.Options;
import org.pbamo.model.Problem;
import org.pbamo.opb.ReadOptions;
import org.pbamo.sat4j.compare.Comparison;
import org.pbamo.sat4j.compare.Contender;
import org.pbamo.sat4j.compare.Outcome;
import org.pbamo.sat4j.compare.Report;

/** {@code pbamo compare}. */
final class CompareCommand implements Command {
  /** Also with compressions that are not read, so that such a file is reported, not passed over. */
  private static final Pattern PROBLEM_NAME =
      Pattern.compile(
          "(?is).*\\.(opb|wbo|pb|cnf|wcnf)(\\.(gz|xz|bz2|lzma|zst|lz4|lz|lzo|z|zip|7z))?");

  private final Console console;

  CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public String summary() {
    return "Runs solvers side by side, checks their models, and sums up by folder.";
  }

  @Override
  public String operands() {
    return "FILE_OR_FOLDER...";
  }

  @Override
  public String operandsHelp() {
    return "Folders are searched for .opb, .wbo, .pb, .cnf and .wcnf files, also compressed.";
  }

  @Override
  public void addFlags(Options flags) {
    flags.addOption(
        flag(
            "solvers",
            "A,B,...",
            "Default: auto,Default,Resolution,CuttingPlanes,RoundingSat."
                + " Ours: an encoding and any settings, as in gmto/no-amo/linear or auto/no-cores."
                + " Plain loops: steps, tighten, reencode, restart."
                + " Outside: 'NAME=COMMAND', with {} for the file and {s} for the seconds."));
    flags.addOption(flag("time-limit", "SECONDS", "For each run (default: 10)."));
    flags.addOption(flag("threads", "N", "For pbamo's own solvers (default: 1)."));
    flags.addOption(
        flag("jvm-option", "OPTION", "For the Java solvers, in place of -Xmx1g -XX:+UseSerialGC."));
    flags.addOption(flag("out", "DIR", "Write results.csv and SVG plots here."));
  }

  @Override
  public int run(Arguments arguments) throws IOException, InterruptedException {
    Duration timeLimit = arguments.timeLimit(Duration.ofSeconds(10));
    Path out = arguments.has("out") ? Path.of(arguments.value("out", "")) : null;
    Comparison comparison = comparison(arguments, timeLimit);
    List<Path> files = files(arguments.operands("FILE_OR_FOLDER", Integer.MAX_VALUE));
    Standings standings = new Standings(timeLimit);
    boolean unreadable = false;
    if (console.ownsProcess()) {
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () ->
                      ProcessHandle.current()
                          .descendants()
                          .forEach(ProcessHandle::destroyForcibly)));
    }
    try (ResultsCsv csv = ResultsCsv.in(out)) {
      for (int number = 0; number < files.size(); number++) {
        Path file = files.get(number);
        String heading = "[" + (number + 1) + "/" + files.size() + "] " + file;
        try {
          Report report =
              comparison.run(
                  read(file),
                  outcome -> {
                    csv.add(file, outcome);
                    showProgress(heading, outcome);
                  });
          report
              .disagreements()
              .forEach(sentence -> console.warn("DISAGREEMENT on " + file + ": " + sentence));
          standings.add(file, report);
        } catch (BadInputException e) {
          console.warn(String.valueOf(e.getMessage()));
          unreadable = true;
        }
      }
    }
    standings.print(console.out());
    if (out != null) {
      Plots.write(standings, out);
    }
    return standings.hasDisagreement() ? Main.FAILURE : unreadable ? Main.BAD_INPUT : 0;
  }

  /** The contenders get strict OPB, which has no integers or decimals. */
  private Problem read(Path file) throws BadInputException {
    Problem problem = ProblemFiles.read(file, ReadOptions.defaults(), console).problem();
    if (!problem.integers().isEmpty() || problem.decimalPlaces() > 0) {
      throw new BadInputException(
          file
              + ": compare takes no LP, MPS or decimal costs; convert the file with 'encode --to opb'");
    }
    return problem;
  }

  private static Comparison comparison(Arguments arguments, Duration timeLimit) {
    List<String> solvers = arguments.values("solvers");
    List<String> jvmOptions = arguments.values("jvm-option");
    try {
      List<Contender> contenders =
          solvers.stream().flatMap(list -> ContenderList.parse(list).stream()).toList();
      Comparison comparison =
          Comparison.of(solvers.isEmpty() ? Contender.defaults() : contenders)
              .withTimeLimit(timeLimit)
              .withThreads(arguments.threads());
      return jvmOptions.isEmpty() ? comparison : comparison.withJvmOptions(jvmOptions);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  private static List<Path> files(List<String> inputs) throws IOException {
    Set<Path> files = new LinkedHashSet<>();
    for (String name : inputs) {
      Path input = Path.of(name);
      if (Files.isDirectory(input)) {
        files.addAll(problemsIn(input));
      } else if (Files.exists(input) || input.toString().equals("-")) {
        files.add(input);
      } else {
        throw new BadInputException(input + ": no such file or folder");
      }
    }
    return List.copyOf(files);
  }

  private static List<Path> problemsIn(Path folder) throws IOException {
    try (Stream<Path> tree = Files.walk(folder, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
      List<Path> found =
          tree.filter(
                  path ->
                      PROBLEM_NAME.matcher(path.toString()).matches() && Files.isRegularFile(path))
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw new BadInputException(folder + ": holds no .opb, .wbo, .pb, .cnf or .wcnf file");
      }
      return found;
    }
  }

  private void showProgress(String heading, Outcome outcome) {
    console
        .err()
        .println(
            Console.printable(
                    String.format(
                        Locale.ROOT,
                        "%s  %s: %s%s, %.1f s  %s",
                        heading,
                        outcome.contender(),
                        outcome.verdict().toString().toLowerCase(Locale.ROOT),
                        outcome.value().map(value -> " " + value).orElse(""),
                        Standings.seconds(outcome.time()),
                        outcome.note()))
                .stripTrailing());
    console.err().flush();
  }
}
