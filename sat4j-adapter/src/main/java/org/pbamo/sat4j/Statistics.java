package org.pbamo.sat4j;

import java.time.Duration;
import java.util.Map;

/** What one search took. Immutable. */
public sealed interface Statistics permits Counts {
  /** The time since the call began. */
  Duration elapsed();

  /** The number of models found, each better than the last. */
  long iterations();

  /** The number of calls of the solver. */
  long solverCalls();

  /** The auxiliary variables that this call added to the solver. */
  long variablesAdded();

  /** The clauses that this call added to the solver. */
  long clausesAdded();

  /**
   * The solver's conflicts during this call, without those of other threads and of simplified
   * copies.
   */
  long conflicts();

  /** The learned clauses that the solver holds now. */
  long learnedClausesKept();

  /** The subproblems that {@link Mechanism#BRANCHING} looked at. */
  long nodes();

  /**
   * The work done, in steps of a few nanoseconds that are the same on every machine. See {@link
   * SearchOptions#withWorkLimit}.
   */
  long work();

  /**
   * The strategy that was at work, such as "cores". In a {@link Listener} it is the one that made
   * the improvement. The names are for people, and may change.
   */
  String strategy();

  /** How long each strategy has run. Encoding and all else outside them is "set-up". */
  Map<String, Duration> timeByStrategy();
}
