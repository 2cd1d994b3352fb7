package org.pbamo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/** What the command line printed and returned, when run in this process. */
public record Ran(int status, String out, String err) {
  public static Ran with(String... arguments) {
    return withInput(new byte[0], arguments);
  }

  static Ran withInput(String input, String... arguments) {
    return withInput(input.getBytes(UTF_8), arguments);
  }

  static Ran withInput(byte[] input, String... arguments) {
    return withInput(new ByteArrayInputStream(input), arguments);
  }

  static Ran withInput(InputStream input, String... arguments) {
    return on(input, false, arguments);
  }

  static Ran inTerminal(String input, String... arguments) {
    return on(new ByteArrayInputStream(input.getBytes(UTF_8)), true, arguments);
  }

  private static Ran on(InputStream input, boolean isTerminal, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            new Console(input, new PrintWriter(out), new PrintWriter(err), false, isTerminal),
            arguments);
    return new Ran(status, out.toString(), err.toString());
  }

  /** The rest of each line of one kind, such as "o". */
  List<String> lines(String kind) {
    return out.lines()
        .filter(line -> line.startsWith(kind + " "))
        .map(line -> line.substring(kind.length() + 1))
        .toList();
  }

  /** SAT, UNSAT, the optimum, or else the status. */
  String answer() {
    String status = String.join("|", lines("s"));
    return switch (status) {
      case "OPTIMUM FOUND" -> lines("o").get(lines("o").size() - 1);
      case "SATISFIABLE", "UNSATISFIABLE" -> status.replace("ISFIABLE", "");
      default -> status;
    };
  }
}
