package org.pbamo.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;
import org.pbamo.Encoder;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.cnf.CountingSink;
import org.pbamo.cnf.DimacsWriter;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.model.Problem;

/** A problem's hard constraints as DIMACS CNF. */
final class CnfOutput implements EncodeCommand.Output {
  private final Problem problem;
  private final EncodingOptions options;
  private final CountingSink counted;
  private final List<Choice> choices;

  /** Counts the clauses, for the header. */
  CnfOutput(Problem problem, EncodingOptions options) {
    this.problem = problem;
    this.options = options;
    counted = new CountingSink(problem.variableCount());
    choices = encodeInto(counted);
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    writeComments(problem, choices, out);
    DimacsWriter dimacs = new DimacsWriter(out, counted);
    encodeInto(dimacs);
    dimacs.finish();
  }

  /** The encodings that were chosen, and the variables' names unless they are just numbers. */
  static void writeComments(Problem problem, List<Choice> choices, Writer out) throws IOException {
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
  }

  private List<Choice> encodeInto(ClauseSink sink) {
    Encoder encoder = Encoder.on(sink, options);
    encoder.add(problem);
    return encoder.choices();
  }
}
