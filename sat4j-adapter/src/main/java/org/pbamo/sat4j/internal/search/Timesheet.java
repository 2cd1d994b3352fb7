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
  private long since = System.nanoTime();

  public String current() {
    return current;
  }

  /** In the order of their first turns. */
  public Map<String, Duration> times() {
    switchTo(current);
    return Collections.unmodifiableMap(new LinkedHashMap<>(times));
  }

  void switchTo(String strategy) {
    long now = System.nanoTime();
    add(current, Duration.ofNanos(now - since));
    current = strategy;
    since = now;
  }

  void add(String strategy, Duration time) {
    times.put(strategy, time.plus(times.getOrDefault(strategy, Duration.ZERO)));
  }
}
