package org.pbamo.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.model.Problem;
import org.pbamo.opb.Lp;
import org.pbamo.opb.Mps;
import org.pbamo.opb.Opb;
import org.pbamo.opb.ProblemFile.Format;

/** {@code pbamo encode}. */
final class EncodeCommand implements Command {
  /** A problem that is ready to be written. */
  interface Output {
    void writeTo(Writer out) throws IOException;
  }

  private final Console console;

  EncodeCommand(Console console) {
    this.console = console;
  }

  @Override
  public String summary() {
    return "Writes a problem as CNF, WCNF, OPB, LP or MPS.";
  }

  @Override
  public void addFlags(Options flags) {
    flags.addOption(
        Arguments.flag(
            "to", "FORMAT", "cnf (default; hard constraints only), wcnf, opb, lp or mps."));
    EncodingFlags.addTo(flags);
    ProblemFiles.addFlags(flags);
    Option output = new Option("o", "output", true, "Write here, not to standard output.");
    output.setArgName("OUT");
    flags.addOption(output);
  }

  @Override
  public int run(Arguments arguments) throws IOException {
    EncodingOptions options = EncodingFlags.options(arguments);
    Path output = Path.of(arguments.value("output", "-"));
    Path file = Path.of(arguments.operands("FILE", 1).get(0));
    List<Format> formats = List.of(Format.values());
    Format format = Arguments.choice("to", arguments.value("to", "cnf"), formats, formats);
    Problem problem = ProblemFiles.read(file, ProblemFiles.options(arguments), console).problem();
    // This comes first, so that a refusal leaves no output behind.
    Output content =
        switch (format) {
          case CNF -> new CnfOutput(problem, options);
          case WCNF -> new WcnfOutput(problem, options);
          case OPB -> out -> Opb.write(problem, out);
          case LP -> out -> Lp.write(problem, out);
          case MPS -> out -> Mps.write(problem, out);
        };
    if (output.toString().equals("-")) {
      try (Writer out = Outputs.throwing(console.out())) {
        content.writeTo(out);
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
      content.writeTo(out);
    } catch (IOException e) {
      throw Outputs.cannotWrite(output, e);
    } catch (UncheckedIOException e) {
      throw Outputs.cannotWrite(output, Objects.requireNonNull(e.getCause()));
    }
    return 0;
  }
}
