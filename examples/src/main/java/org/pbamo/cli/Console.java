package org.pbamo.cli;

import java.io.InputStream;
import java.io.PrintWriter;

/**
 * Where a command reads and writes.
 *
 * @param ownsProcess whether the command may answer signals
 * @param isTerminal whether standard error is one
 */
record Console(
    InputStream in, PrintWriter out, PrintWriter err, boolean ownsProcess, boolean isTerminal) {
  void warn(String message) {
    out.flush();
    err.println("pbamo: " + printable(message));
    err.flush();
  }

  /** Keeps what a file or its name holds from moving the cursor or starting a line. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }
}
