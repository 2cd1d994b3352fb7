package org.pbamo.sat4j;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Effort;

/** Ends a search when its time is up, it is cancelled, or its thread is interrupted. */
final class Deadline implements Effort {
  private static final long STEPS_PER_LOOK = 50_000;

  private final long start = System.nanoTime();
  private final long nanos;
  private final @Nullable Cancellation cancellation;
  private long steps;

  Deadline(SearchOptions options) {
    Duration limit = options.timeLimit();
    nanos = limit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(limit);
    cancellation = options.cancellation();
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** The interrupt flag is left set, for the caller to see. */
  boolean hasPassed() {
    return System.nanoTime() - start >= nanos
        || Thread.currentThread().isInterrupted()
        || (cancellation != null && cancellation.isCancelled());
  }

  void check() {
    if (hasPassed()) {
      throw new Stopped();
    }
  }

  @Override
  public void spend(long more) {
    steps += more;
    if (steps >= STEPS_PER_LOOK) {
      steps = 0;
      check();
    }
  }
}
