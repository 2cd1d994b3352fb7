package org.pbamo.cli;

import org.apache.commons.cli.Options;

/** One of the commands, such as {@code solve}. */
interface Command {
  /** What it does, in one sentence. */
  String summary();

  /** What follows its flags, as the help names it. */
  default String operands() {
    return "FILE";
  }

  /** What the help says of the operands. */
  default String operandsHelp() {
    return ProblemFiles.HELP;
  }

  void addFlags(Options flags);

  /**
   * Returns the exit status.
   *
   * @throws UsageException if the arguments are wrong
   */
  int run(Arguments arguments) throws Exception;
}
