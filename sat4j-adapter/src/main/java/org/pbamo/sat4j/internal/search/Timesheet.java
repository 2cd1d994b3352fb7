package org.pbamo.sat4j.internal.search;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Which strategy a call is running, and how long each has run. It steers nothing. */
public final class Timesheet {
  /** All that is done outside any strategy's turn. */
  static final String SET_UP = "set-up";

  private final Map<String, Duration> times = new LinkedHashMap<>();
  private String current = SET_UP;
  private String latest = SET_UP;
  private String credited = SET_UP;
  private long since = System.nanoTime();

  public String current() {
    return credited;
  }

  /** The strategy that has had the last turn. */
  String latest() {
    return latest;
  }

  /** In the order of their first turns. */
  public Map<String, Duration> times() {
    book();
    return Collections.unmodifiableMap(new LinkedHashMap<>(times));
  }

  void switchTo(String strategy) {
    book();
    current = strategy;
    credited = strategy;
    latest = strategy.equals(SET_UP) ? latest : strategy;
  }

  /** Takes in another thread's result, under the name of the strategy that it came from. */
  void creditTo(String strategy, Runnable takeIn) {
    credited = strategy;
    try {
      takeIn.run();
    } finally {
      credited = current;
    }
  }

  /** Leaves out the time since the last turn. */
  void resume() {
    since = System.nanoTime();
  }

  /** Moves another's times here. */
  void takeOver(Timesheet other) {
    other.times.forEach(this::add);
    other.times.clear();
  }

  private void book() {
    long now = System.nanoTime();
    add(current, Duration.ofNanos(now - since));
    since = now;
  }

  private void add(String strategy, Duration time) {
    times.put(strategy, time.plus(times.getOrDefault(strategy, Duration.ZERO)));
  }
}
