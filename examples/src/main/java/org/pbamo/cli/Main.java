package org.pbamo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.commons.cli.Options;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingTooLargeException;

/** Starts a command, and turns whatever goes wrong into one message and an exit status. */
public final class Main {
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;

  private static final List<String> COMMANDS =
      List.of("solve", "explain", "encode", "check", "compare", "example");

  private Main() {}

  /** Runs the command line. */
  public static void main(String[] arguments) {
    Console console =
        new Console(
            System.in,
            writer(java.io.FileDescriptor.out),
            writer(java.io.FileDescriptor.err),
            true,
            errorsGoToTerminal());
    System.exit(run(console, arguments));
  }

  static int run(Console console, String... words) {
    String name = words.length == 0 ? "" : words[0];
    Command command = command(name, console);
    try {
      List<String> rest = List.of(words).subList(command == null ? 0 : 1, words.length);
      return console.exitStatus(run(name, command, rest, console));
    } catch (UsageException failure) {
      String help = command == null ? "pbamo --help" : "pbamo " + name + " --help";
      console.warn(failure.getMessage() + " (see '" + help + "')");
      return console.exitStatus(BAD_INPUT);
    } catch (Exception | OutOfMemoryError failure) {
      return console.exitStatus(report(failure, console));
    }
  }

  private static int run(
      String name, @Nullable Command command, List<String> words, Console console)
      throws Exception {
    Options flags = new Options();
    if (command != null) {
      command.addFlags(flags);
    }
    flags.addOption("h", "help", false, "Show this help.");
    flags.addOption("V", "version", false, "Show the version.");
    Arguments arguments = new Arguments(flags, words);
    if (arguments.has("help") && command != null) {
      Help.print(name, command, flags, console.out());
    } else if (arguments.has("help")) {
      printCommands(console);
    } else if (arguments.has("version")) {
      String version = Main.class.getPackage().getImplementationVersion();
      console.out().println("pbamo " + Objects.toString(version, "(unpackaged)"));
    } else if (command != null) {
      return command.run(arguments);
    } else {
      String fault = words.isEmpty() ? "Missing command" : "Unmatched argument '" + name + "'";
      throw new UsageException(fault + "; the commands are " + String.join(", ", COMMANDS));
    }
    return 0;
  }

  /** Only the command that runs is loaded, since loading classes is most of a short run. */
  private static @Nullable Command command(String name, Console console) {
    return switch (name) {
      case "solve" -> new SolveCommand(console);
      case "explain" -> new ExplainCommand(console);
      case "encode" -> new EncodeCommand(console);
      case "check" -> new CheckCommand(console);
      case "compare" -> new CompareCommand(console);
      case "example" -> new ExampleCommand();
      default -> null;
    };
  }

  private static void printCommands(Console console) {
    console.out().println("Usage: pbamo COMMAND ... | --help | --version");
    console
        .out()
        .println("Solves, converts and compares problems in OPB, WBO, CNF, WCNF, LP and MPS.");
    for (String name : COMMANDS) {
      Help.printEntry(
          name, Objects.requireNonNull(command(name, console)).summary(), console.out());
    }
  }

  /** Whether the heap has run out, or an encoding was refused because it would. */
  static boolean isLackOfMemory(Throwable failure) {
    return failure instanceof OutOfMemoryError
        || (failure instanceof EncodingTooLargeException
            && failure.getCause() instanceof OutOfMemoryError);
  }

  /** Says in one line what went wrong, and returns the exit status for it. */
  static int report(Throwable failure, Console console) {
    if (isLackOfMemory(failure)) {
      String reason = failure instanceof OutOfMemoryError ? "" : " (" + failure.getMessage() + ")";
      console.warn("out of memory; allow more, as in JAVA_OPTS=-Xmx8g" + reason);
      return FAILURE;
    }
    if (failure instanceof UncheckedIOException unchecked) {
      return report(Objects.requireNonNull(unchecked.getCause()), console);
    }
    boolean expected =
        failure instanceof IOException
            || failure instanceof ArithmeticException
            || failure instanceof EncodingTooLargeException;
    console.warn(expected ? String.valueOf(failure.getMessage()) : "internal error: " + failure);
    return failure instanceof BadInputException ? BAD_INPUT : FAILURE;
  }

  /** Java cannot ask this of standard error, so the launcher tells it, or else Linux. */
  private static boolean errorsGoToTerminal() {
    try {
      return Boolean.getBoolean("pbamo.terminal")
          || Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
              .toString()
              .matches("/dev/(pts/|tty)\\d*");
    } catch (IOException | UnsupportedOperationException otherSystem) {
      return false;
    }
  }

  private static PrintWriter writer(java.io.FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new java.io.FileOutputStream(stream), UTF_8)));
  }
}
