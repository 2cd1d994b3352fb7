package org.pbamo.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.pbamo.Encoder;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.cnf.CountingSink;
import org.pbamo.cnf.DimacsWriter;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.model.Problem;

/** {@code pbamo encode}. */
final class EncodeCommand implements Command {
  private final Console console;

  EncodeCommand(Console console) {
    this.console = console;
  }

  @Override
  public String summary() {
    return "Writes a problem's hard constraints as DIMACS CNF.";
  }

  @Override
  public String operands() {
    return "FILE";
  }

  @Override
  public String operandsHelp() {
    return ProblemFiles.HELP;
  }

  @Override
  public void addFlags(Options flags) {
    EncodingFlags.addTo(flags);
    Option output = new Option("o", "output", true, "Write here, not to standard output.");
    output.setArgName("OUT");
    flags.addOption(output);
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    EncodingOptions options = EncodingFlags.options(arguments);
    Path output = Path.of(arguments.value("output", "-"));
    Path file = Path.of(arguments.operands("FILE", 1).get(0));
    Problem problem = ProblemFiles.read(file, console).problem();
    // Counting comes first, for the header, and so that a refusal leaves no output behind.
    CountingSink counted = new CountingSink(problem.variableCount());
    List<Choice> choices = encode(problem, options, counted);
    if (output.toString().equals("-")) {
      try (Writer out = Outputs.throwing(console.out())) {
        write(problem, options, counted, choices, out);
      } catch (IOException | UncheckedIOException lost) {
        // Main says why, as it does for every command.
        return Main.FAILURE;
      }
      return 0;
    }
    if (Files.exists(output) && Files.exists(file) && Files.isSameFile(file, output)) {
      throw new BadInputException(output + ": the output would overwrite the input");
    }
    try (Writer out = Files.newBufferedWriter(output)) {
      write(problem, options, counted, choices, out);
    } catch (IOException e) {
      throw Outputs.cannotWrite(output, e);
    } catch (UncheckedIOException e) {
      throw Outputs.cannotWrite(output, Objects.requireNonNull(e.getCause()));
    }
    return 0;
  }

  private static List<Choice> encode(Problem problem, EncodingOptions options, ClauseSink sink) {
    Encoder encoder = Encoder.on(sink, options);
    encoder.add(problem);
    return encoder.choices();
  }

  private static void write(
      Problem problem,
      EncodingOptions options,
      CountingSink counted,
      List<Choice> choices,
      Writer out)
      throws IOException {
    for (String line : EncodingFlags.describe(choices)) {
      out.write(line + "\n");
    }
    int named = problem.variableCount() - problem.products().size();
    if (IntStream.rangeClosed(1, named)
        .anyMatch(variable -> !problem.name(variable).equals("x" + variable))) {
      for (int variable = 1; variable <= named; variable++) {
        out.write("c var " + variable + " " + problem.name(variable) + "\n");
      }
    }
    DimacsWriter dimacs = new DimacsWriter(out, counted);
    encode(problem, options, dimacs);
    dimacs.finish();
  }
}
