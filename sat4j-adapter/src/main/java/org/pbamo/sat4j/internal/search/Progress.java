package org.pbamo.sat4j.internal.search;

/** Hears of each improvement of a search's bounds. */
public interface Progress {
  Progress UNHEARD =
      new Progress() {
        @Override
        public void modelImproved(ObjectiveBounds bounds) {}

        @Override
        public void boundImproved(ObjectiveBounds bounds) {}
      };

  void modelImproved(ObjectiveBounds bounds);

  void boundImproved(ObjectiveBounds bounds);
}
