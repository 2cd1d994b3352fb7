package org.pbamo.sat4j;

/** Stops, from any thread, the searches whose options carry it. They return their best so far. */
public final class Cancellation {
  private volatile boolean cancelled;

  /** A cancellation that has not happened yet. */
  public Cancellation() {}

  /** Stops the searches that are running, and any that start later. */
  public void cancel() {
    cancelled = true;
  }

  /** Whether {@link #cancel} has been called. */
  public boolean isCancelled() {
    return cancelled;
  }
}
