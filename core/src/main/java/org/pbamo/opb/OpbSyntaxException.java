package org.pbamo.opb;

import java.io.IOException;

/** A file is broken or past a limit. The message reads {@code file:line: found …, expected …}. */
public final class OpbSyntaxException extends IOException {
  private static final long serialVersionUID = 1L;

  private final long line;

  OpbSyntaxException(String file, long line, String found, String expected) {
    super(file + ":" + line + ": found " + found + ", expected " + expected);
    this.line = line;
  }

  /** The line, counting from 1. */
  public long line() {
    return line;
  }
}
