package org.pbamo.internal.formula;

import java.util.List;
import org.pbamo.internal.circuits.Scheme;
import org.pbamo.internal.circuits.Window;
import org.pbamo.internal.groups.Partition;
import org.pbamo.internal.normal.NormalSum;
import org.pbamo.internal.normal.WeightGroup;

/**
 * What an encoding is asked to do for a sum within a window of bounds.
 *
 * @param partition the sum's groups
 * @param whole its normal form
 * @param light the normal form without the levels that exceed every bound of the window
 * @param bounds the window, in the sum's own units
 */
record Shape(Partition partition, NormalSum whole, NormalSum light, Window bounds) {
  static Shape of(Partition partition, NormalSum whole, Window bounds) {
    return new Shape(partition, whole, whole.upTo(bounds.highest()), bounds);
  }

  List<WeightGroup> groups() {
    return light.groups();
  }

  /** The bounds that need a circuit, in the units of {@link #light}. */
  Window window() {
    return new Window(
        Math.max(0, light.scaled(bounds.lowest())),
        Math.min(NormalSum.maxOf(groups()) - 1, light.scaled(bounds.highest())));
  }

  /** Whether ruling out single levels is all that it takes: the paper's Properties 2, 5 and 6. */
  boolean isTrivial() {
    Window window = window();
    return groups().size() < 2 || window.lowest() > window.highest();
  }

  boolean hasHeavyLevels() {
    long heaviest = whole.scaled(bounds.highest());
    return whole.groups().stream().anyMatch(group -> group.maxWeight() > heaviest);
  }

  /** As {@link #estimate(Scheme)}, but a scheme that grows is counted for its first bound alone. */
  double estimate(Scheme scheme, long firstBound) {
    boolean grows = scheme.tightening() == Scheme.Tightening.GROWS;
    return (grows ? new Shape(partition, whole, light, Window.of(firstBound)) : this)
        .estimate(scheme);
  }

  double estimate(Scheme scheme) {
    return isTrivial() ? 0 : scheme.estimate(groups(), window());
  }
}
