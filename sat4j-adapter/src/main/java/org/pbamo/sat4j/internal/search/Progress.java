package org.pbamo.sat4j.internal.search;

/** Hears of each improvement of a search's bounds. */
public interface Progress {
  void modelImproved(ObjectiveBounds bounds);

  void boundImproved(ObjectiveBounds bounds);
}
