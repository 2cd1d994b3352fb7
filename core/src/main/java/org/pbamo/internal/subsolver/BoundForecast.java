package org.pbamo.internal.subsolver;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Estimates the work that a method needs to close the gap, from how its bound has risen. In a
 * best-first tree and in core-guided search alike, each doubling of the work raises the bound by
 * about as much as the doubling before it.
 */
final class BoundForecast {
  /** The rise is measured over the last two doublings. */
  private static final int SPAN = 4;

  private static final double SAMPLE_SPACING = 1.2;

  private record Sample(long work, double bound) {}

  /** The oldest comes first. */
  private final Deque<Sample> samples = new ArrayDeque<>();

  private Sample start = new Sample(0, 0);
  private Sample latest = start;

  /** Takes the bound after so much work in all. */
  void note(long work, double bound) {
    latest = new Sample(work, bound);
    if (samples.isEmpty()) {
      start = start.work() == 0 ? latest : start;
    }
    if (samples.isEmpty() || work > SAMPLE_SPACING * samples.getLast().work()) {
      samples.addLast(latest);
    }
    while (!samples.isEmpty() && SPAN * samples.getFirst().work() < work) {
      start = samples.removeFirst();
    }
  }

  /** The further work until the bound passes a cutoff. It is infinite if the bound stands still. */
  double remainingWork(double cutoff) {
    double rise = latest.bound() - start.bound();
    if (rise <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double spans = Math.max(0, cutoff + 1 - latest.bound()) / rise;
    return latest.work() * (Math.pow((double) latest.work() / start.work(), spans) - 1);
  }
}
