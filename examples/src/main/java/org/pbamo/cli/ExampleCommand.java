package org.pbamo.cli;

import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.Options;
import org.pbamo.examples.Alternatives;
import org.pbamo.examples.Auction;
import org.pbamo.examples.ExistingModel;
import org.pbamo.examples.Knapsack;
import org.pbamo.examples.MultiMode;
import org.pbamo.examples.Nurses;
import org.pbamo.examples.Replanning;
import org.pbamo.examples.TighteningLoop;
import org.pbamo.examples.TimeDependent;
import org.pbamo.examples.Tour;
import org.pbamo.examples.VersusNative;
import org.pbamo.examples.WhatIf;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.TimeoutException;

/** {@code pbamo example}. */
final class ExampleCommand implements Command {
  private static final String WITH_FILE = "knapsack, nurses, multi-mode";
  private static final String NAMES =
      "tightening-loop, existing-model, what-if, alternatives, replanning, versus-native, "
          + "tour, auction, time-dependent, "
          + WITH_FILE;

  @Override
  public String summary() {
    return "Runs one of the example programs.";
  }

  @Override
  public String operands() {
    return "NAME [FILE]";
  }

  @Override
  public String operandsHelp() {
    return NAMES + ". The last three can read an instance in their public format.";
  }

  @Override
  public void addFlags(Options flags) {}

  @Override
  public int run(Arguments given)
      throws IOException, InterruptedException, TimeoutException, ContradictionException {
    List<String> operands = given.operands("NAME", 2);
    String name = operands.get(0);
    String file = operands.size() > 1 ? operands.get(1) : null;
    if (file != null && !List.of(WITH_FILE.split(", ")).contains(name)) {
      throw new UsageException("only these examples read a file: " + WITH_FILE);
    }
    String[] arguments = file == null ? new String[0] : new String[] {file};
    try {
      switch (name) {
        case "tightening-loop" -> TighteningLoop.main(arguments);
        case "existing-model" -> ExistingModel.main(arguments);
        case "what-if" -> WhatIf.main(arguments);
        case "alternatives" -> Alternatives.main(arguments);
        case "replanning" -> Replanning.main(arguments);
        case "versus-native" -> VersusNative.main(arguments);
        case "tour" -> Tour.main(arguments);
        case "knapsack" -> Knapsack.main(arguments);
        case "auction" -> Auction.main(arguments);
        case "nurses" -> Nurses.main(arguments);
        case "multi-mode" -> MultiMode.main(arguments);
        case "time-dependent" -> TimeDependent.main(arguments);
        default -> throw new UsageException("the examples are " + NAMES);
      }
    } catch (IOException e) {
      throw file == null ? e : BadInputException.of(file, e);
    }
    return 0;
  }
}
