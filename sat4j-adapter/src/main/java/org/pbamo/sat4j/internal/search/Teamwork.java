package org.pbamo.sat4j.internal.search;

import java.util.Optional;

/** What a search does around each of its turns, for the sake of other threads. */
interface Teamwork {
  Teamwork ALONE = (turn, call) -> turn.run();

  void takeTurn(Runnable turn, Call call);

  /** Comes at the end of a run, however that ends. */
  default void pause(Call call) {}

  /** Comes after that, unless the run has failed. */
  default void collect(Call call) {}

  /** The board, while other threads are at work. */
  default Optional<Board> board() {
    return Optional.empty();
  }

  /** The number of threads that work for this one just now. */
  default int helpers() {
    return 0;
  }
}
