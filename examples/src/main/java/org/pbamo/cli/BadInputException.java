package org.pbamo.cli;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** A file that the user named is missing or broken. The message names it. */
final class BadInputException extends IOException {
  private static final long serialVersionUID = 1L;

  BadInputException(String message) {
    super(message);
  }

  /** Words a failure to read a file. */
  static BadInputException of(String file, IOException cause) {
    String message = String.valueOf(cause.getMessage());
    if (cause instanceof NoSuchFileException) {
      return new BadInputException(file + ": no such file");
    }
    if (cause instanceof AccessDeniedException) {
      return new BadInputException(file + ": permission denied");
    }
    if (cause instanceof EOFException) {
      return new BadInputException(
          file + ": found the end of the file, expected more compressed data");
    }
    return new BadInputException(message.startsWith(file + ":") ? message : file + ": " + message);
  }
}
