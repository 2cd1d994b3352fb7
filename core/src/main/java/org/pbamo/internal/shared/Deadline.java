package org.pbamo.internal.shared;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;

/** Ends a search when its time is up or it is cancelled. */
public final class Deadline implements WorkLimit {
  private static final long STEPS_PER_LOOK = 50_000;

  private final long start;
  private final long nanos;
  private final long workLimit;
  private final BooleanSupplier isCancelled;
  private long steps;

  /** Starts the clock. The limit is null if there is none. */
  public Deadline(@Nullable Duration limit, BooleanSupplier isCancelled) {
    this(limit, Long.MAX_VALUE, isCancelled);
  }

  /** With a limit on the work too, which a {@link Call} counts and enforces. */
  public Deadline(@Nullable Duration limit, long workLimit, BooleanSupplier isCancelled) {
    this(
        System.nanoTime(),
        limit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(limit),
        workLimit,
        isCancelled);
  }

  private Deadline(long start, long nanos, long workLimit, BooleanSupplier isCancelled) {
    this.workLimit = workLimit;
    this.start = start;
    this.nanos = nanos;
    this.isCancelled = isCancelled;
  }

  /** This deadline, with one more way to be cancelled. */
  public Deadline or(BooleanSupplier signal) {
    return new Deadline(
        start, nanos, workLimit, () -> isCancelled.getAsBoolean() || signal.getAsBoolean());
  }

  /** With the same start, and this signal for its only limit. */
  Deadline replacedBy(BooleanSupplier signal) {
    return new Deadline(start, Long.MAX_VALUE, Long.MAX_VALUE, signal);
  }

  long workLimit() {
    return workLimit;
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  public boolean hasPassed() {
    return System.nanoTime() - start >= nanos || isCancelled.getAsBoolean();
  }

  public void check() {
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
