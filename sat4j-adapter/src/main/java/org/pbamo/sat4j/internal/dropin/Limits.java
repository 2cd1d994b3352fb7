package org.pbamo.sat4j.internal.dropin;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.sat4j.internal.solver.Answer;
import org.sat4j.specs.TimeoutException;

/**
 * The limit in time or conflicts, and {@code expireTimeout()}. Each call has a budget of its own,
 * but <i>global</i> calls share one until it is spent, ended or set anew.
 */
final class Limits {
  /** A limit as it was set, in milliseconds or in conflicts. */
  record Setting(long amount, boolean inConflicts) {
    Setting {
      if (amount < 0) {
        throw new IllegalArgumentException("a limit cannot be negative: " + amount);
      }
    }
  }

  /** What is left of a limit. */
  final class Budget {
    private Setting limit = setting;
    private long start = now();
    private volatile Thread solvingThread = Thread.currentThread();
    private volatile boolean expired;
    private boolean lastCallRefuted;

    boolean isSpent() {
      long allowed =
          limit.inConflicts() ? limit.amount() : TimeUnit.MILLISECONDS.toNanos(limit.amount());
      return expired || now() - start >= allowed;
    }

    /** Allows this much from now on, unless it has been expired. */
    void renew(Setting size) {
      limit = size;
      start = now();
    }

    TimeoutException timeout() {
      return new TimeoutException(
          expired
              ? "Stopped by expireTimeout()"
              : "Timeout ("
                  + limit.amount()
                  + (limit.inConflicts() ? " conflicts" : "ms")
                  + ") exceeded");
    }

    private long now() {
      return limit.inConflicts() ? conflicts.getAsLong() : System.nanoTime();
    }
  }

  private final LongSupplier conflicts;
  private Setting setting = new Setting(Integer.MAX_VALUE, false);
  private volatile @Nullable Budget open;
  private volatile boolean inUse;

  Limits(LongSupplier conflicts) {
    this.conflicts = conflicts;
  }

  Setting setting() {
    return setting;
  }

  void set(Setting newSetting) {
    setting = newSetting;
    endBudget();
  }

  Budget begin(boolean global) {
    Budget budget = open;
    // A loop of global calls ends on a refutation. What it left is not held against the next.
    if (!global || budget == null || (budget.lastCallRefuted && budget.isSpent())) {
      budget = new Budget();
    }
    budget.solvingThread = Thread.currentThread();
    inUse = true;
    open = budget;
    return budget;
  }

  void end(Budget budget, boolean global, Answer answer) {
    budget.lastCallRefuted = answer == Answer.NO_MODEL;
    open = global && answer != Answer.OUT_OF_BUDGET ? budget : null;
    inUse = false;
  }

  /**
   * Stops a call that is running. Between global calls, SAT4J's decorators use this to end their
   * budget, but from another thread it can only mean to stop the loop.
   */
  void expire() {
    Budget budget = open;
    if (budget != null && (inUse || !budget.solvingThread.equals(Thread.currentThread()))) {
      budget.expired = true;
    } else {
      endBudget();
    }
  }

  void endBudget() {
    Budget budget = open;
    if (budget != null && !inUse) {
      open = null;
    }
  }
}
