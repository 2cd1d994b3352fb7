package org.pbamo.sat4j;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** The threads that searches have started. */
final class Helpers {
  private Helpers() {}

  static long running() {
    Thread[] threads = new Thread[100];
    return Arrays.stream(threads, 0, Thread.enumerate(threads))
        .filter(thread -> thread.getName().startsWith("pbamo-helper"))
        .count();
  }

  /** In the whole JVM. Unlike {@link #running}, it cannot miss a helper that is quickly done. */
  static long threadsEverStarted() {
    return ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
  }

  /**
   * Holds the calling thread back, which would solve a small problem before any helper is ready.
   */
  static void letThemWork() {
    if (running() > 0) {
      LockSupport.parkNanos(100_000);
    }
  }
}
