package org.pbamo.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.cli.Options;
import org.pbamo.model.Problem;
import org.pbamo.opb.CheckedSolution;
import org.pbamo.opb.ProblemFile;
import org.pbamo.opb.ReadOptions;

/** {@code pbamo check}. */
final class CheckCommand implements Command {
  private final Console console;

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public String summary() {
    return "Maps another solver's answer back to a problem, and verifies it.";
  }

  @Override
  public String operands() {
    return "FILE SOLUTION";
  }

  @Override
  public String operandsHelp() {
    return "The problem, and an answer to it or to what encode made of it: v lines, or a MIP solver's solution file; - for standard input.";
  }

  @Override
  public void addFlags(Options flags) {
    ProblemFiles.addFlags(flags);
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    List<String> operands = arguments.operands("FILE", 2);
    if (operands.size() < 2) {
      throw new UsageException("Missing required parameter: 'SOLUTION'");
    }
    // The answer is held to the file as it stands, so warnings of caps and rounding do not apply.
    ReadOptions options = ProblemFiles.options(arguments).withRounding(true);
    ProblemFile file =
        ProblemFiles.read(
            Path.of(operands.get(0)),
            console,
            (in, name) -> ProblemFile.read(in, name, options, warning -> {}));
    CheckedSolution solution = ProblemFiles.read(Path.of(operands.get(1)), console, file::check);
    if (solution.fault().isPresent()) {
      console.warn("this is no solution: " + solution.fault().get());
      return Main.FAILURE;
    }
    if (file.problem().goal() != Problem.Goal.SATISFY) {
      console.out().println("o " + solution.value().toPlainString());
    }
    console.out().println("s SATISFIABLE");
    ModelLines.of(solution, file).forEach(console.out()::println);
    return 0;
  }
}
