package org.pbamo.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.commons.cli.Options;
import org.pbamo.model.Problem;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.SearchOptions;
import org.pbamo.sat4j.Status;

/** {@code pbamo explain}. */
final class ExplainCommand implements Command {
  private final Console console;

  ExplainCommand(Console console) {
    this.console = console;
  }

  @Override
  public String summary() {
    return "Names constraints that conflict, by their labels or lines.";
  }

  @Override
  public void addFlags(Options flags) {
    flags.addOption(Arguments.flag("time-limit", "SECONDS", "Stop searching after this long."));
    ProblemFiles.addFlags(flags);
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    SearchOptions options =
        SearchOptions.defaults()
            .withExplanation(true)
            .withTimeLimit(arguments.timeLimit(Duration.ofDays(36_500)));
    Path file = Path.of(arguments.operands("FILE", 1).get(0));
    Problem problem =
        ProblemFiles.read(file, ProblemFiles.options(arguments).withLineNames(true), console)
            .problem();
    PbAmo pb = PbAmo.create();
    pb.add(problem);
    Result result = pb.solve(options);
    if (result.hasConflict()) {
      console.out().println("c " + describe(result));
      result
          .conflict()
          .forEach(name -> console.out().println("conflict " + Console.printable(name)));
    } else {
      console
          .out()
          .println(
              result.hasModel()
                  ? "c the hard constraints can all hold"
                  : "c no conflict was found in time");
    }
    boolean isProved = result.hasConflict() && result.status() == Status.UNSATISFIABLE;
    console
        .out()
        .println(
            "s " + (result.hasModel() ? "SATISFIABLE" : isProved ? "UNSATISFIABLE" : "UNKNOWN"));
    return 0;
  }

  private static String describe(Result result) {
    if (result.conflict().isEmpty()) {
      return "the bounds of some column leave it no value";
    }
    return "these constraints cannot all hold"
        + (result.status() == Status.UNSATISFIABLE ? "" : " with whole values within the cap")
        + (result.hasMinimalConflict()
            ? ", but without any one of them the rest can"
            : "; there was no time to drop all that are not needed");
  }
}
