package org.pbamo.sat4j;

/** One way of narrowing the gap, which can pause at any point and go on later. */
interface Tactic {
  /** Goes on until the run's {@link Run#work work} has reached about this much. */
  void advance(long until);

  /** Its claim on the time just now, relative to the others'; 0 if it has nothing to do. */
  double share();
}
