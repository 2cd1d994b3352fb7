package org.pbamo.sat4j.internal.search;

/** One way of narrowing the gap, which can pause at any point and go on later. */
interface Strategy {
  /** What the statistics call it. */
  String name();

  /** Goes on until the search's {@link Minimization#work work} has reached about this much. */
  void advance(long until);

  /** As {@link #advance}, but not much further, since it is only being tried before the others. */
  default void open(long until) {
    advance(until);
  }

  /** The work that its next turn must do before it can search. It saves up for that. */
  default long setUpWork() {
    return 0;
  }

  /** Whether it can close a gap alone, which takes a proof unless any model will do. */
  default boolean canFinishAlone() {
    return true;
  }

  /** Its claim on the time just now, relative to the others'; 0 if it has nothing to do. */
  double share();
}
