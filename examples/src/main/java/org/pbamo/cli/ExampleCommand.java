package org.pbamo.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pbamo.examples.Alternatives;
import org.pbamo.examples.Auction;
import org.pbamo.examples.ExistingModel;
import org.pbamo.examples.Knapsack;
import org.pbamo.examples.MultiMode;
import org.pbamo.examples.Nurses;
import org.pbamo.examples.Replanning;
import org.pbamo.examples.TighteningLoop;
import org.pbamo.examples.TimeDependent;
import org.pbamo.examples.VersusNative;
import org.pbamo.examples.WhatIf;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.TimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pbamo example}. */
@Command(name = "example", description = "Runs one of the example programs.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ExampleCommand implements Callable<Integer> {
  private static final String WITH_FILE = "knapsack, nurses, multi-mode";
  private static final String NAMES =
      "tightening-loop, existing-model, what-if, alternatives, replanning, versus-native, "
          + "auction, time-dependent, "
          + WITH_FILE;

  @Spec private CommandSpec command;

  @Parameters(index = "0", paramLabel = "NAME", description = NAMES + ".")
  private String name;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "For " + WITH_FILE + ": an instance in their public format.")
  private @Nullable String file;

  @Override
  public Integer call()
      throws IOException, InterruptedException, TimeoutException, ContradictionException {
    if (file != null && !List.of(WITH_FILE.split(", ")).contains(name)) {
      throw new ParameterException(
          command.commandLine(), "only these examples read a file: " + WITH_FILE);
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
        case "knapsack" -> Knapsack.main(arguments);
        case "auction" -> Auction.main(arguments);
        case "nurses" -> Nurses.main(arguments);
        case "multi-mode" -> MultiMode.main(arguments);
        case "time-dependent" -> TimeDependent.main(arguments);
        default -> throw new ParameterException(command.commandLine(), "the examples are " + NAMES);
      }
    } catch (IOException e) {
      throw file == null ? e : BadInputException.of(file, e);
    }
    return 0;
  }
}
