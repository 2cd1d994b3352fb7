package org.pbamo.cli;

import java.io.PrintWriter;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;

/** Lays out what {@code --help} prints. */
final class Help {
  private static final int WIDTH = 80;
  private static final int INDENT = 26;

  private Help() {}

  static void print(String name, Command command, Options flags, PrintWriter out) {
    out.println("Usage: pbamo " + name + " [FLAGS] " + command.operands());
    out.println(command.summary());
    printEntry(command.operands(), command.operandsHelp(), out);
    for (Option flag : flags.getOptions()) {
      printEntry(
          (flag.getOpt() == null ? "" : "-" + flag.getOpt() + ", ")
              + ("--" + flag.getLongOpt())
              + (flag.hasArg() ? " " + flag.getArgName() : ""),
          flag.getDescription(),
          out);
    }
  }

  /** A term, and beside it a text that is wrapped. */
  static void printEntry(String term, String text, PrintWriter out) {
    StringBuilder line = new StringBuilder("  " + term);
    for (String word : text.split(" ", -1)) {
      if (line.length() > INDENT && line.length() + 1 + word.length() > WIDTH) {
        out.println(line);
        line.setLength(0);
      }
      line.append(" ".repeat(Math.max(1, INDENT - line.length()))).append(word);
    }
    out.println(line);
  }
}
