package org.pbamo.sat4j.compare;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** How one contender did on one problem. Immutable. */
public sealed interface Outcome permits CheckedOutcome {
  /** A better value that a contender announced, and when. */
  record Improvement(Duration time, BigInteger value) {}

  /** The contender's name. */
  String contender();

  /** What it answered, even if too late. */
  Verdict verdict();

  /** Whether it proved an optimum, or decided the problem, within the time limit. */
  boolean isSolved();

  /** The time from the start of its process to its answer. */
  Duration time();

  /** The value of its checked model, in the problem's own units. */
  Optional<BigInteger> value();

  /** The values that it announced on the way. */
  List<Improvement> improvements();

  /** The clauses that it wrote, if it is one of ours. */
  OptionalLong clauses();

  /** What went wrong, or nothing. */
  String note();
}
