package org.pbamo.cli;

import java.io.PrintWriter;

/** One line of a terminal that is written over and over. It needs no escape codes. */
final class StatusLine {
  /** A line that wraps could not be taken back. */
  private static final int MOST_COLUMNS = 79;

  private final PrintWriter terminal;
  private int columns;

  StatusLine(PrintWriter terminal) {
    this.terminal = terminal;
  }

  void show(String text) {
    String fitting = text.substring(0, Math.min(text.length(), MOST_COLUMNS));
    terminal.print(fitting + " ".repeat(Math.max(0, columns - fitting.length())) + "\r");
    terminal.flush();
    columns = fitting.length();
  }

  /** Comes before any other output. */
  void clear() {
    if (columns > 0) {
      show("");
    }
  }
}
