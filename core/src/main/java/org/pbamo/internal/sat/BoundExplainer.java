package org.pbamo.internal.sat;

import java.util.Arrays;
import java.util.BitSet;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.rows.BoundPropagator;
import org.pbamo.internal.rows.BoundTrail;
import org.pbamo.internal.rows.MixedRow;

/**
 * Explains what a {@link BoundPropagator} has concluded, by true literals alone. A bound has no
 * literal, so each one that is needed gives way to its own causes, the latest first. A row uses the
 * room that it has to spare to need fewer literals and earlier bounds.
 */
final class BoundExplainer {
  private static final int NO_TERM = -1;

  private final Trail trail;
  private final BoundPropagator propagator;
  private final BoundTrail bounds;

  /** The changes that are still to be explained, and how high a bound is needed of each. */
  private final BitSet open = new BitSet();

  private long[] needed = new long[0];
  private long steps;

  BoundExplainer(Trail trail, BoundPropagator propagator) {
    this.trail = trail;
    this.propagator = propagator;
    bounds = propagator.bounds();
  }

  /** Adds the causes of a literal, which a row implied when there were so many changes. */
  void explainLiteral(int row, int literal, int changes, IntList causes) {
    MixedRow mixed = propagator.row(row);
    int term = 0;
    while (mixed.codes()[term] != (literal ^ 1)) {
      term++;
    }
    long room = mixed.bound() - mixed.weights()[term];
    explainExcess(mixed, NO_TERM, room, changes, trail.position(literal), causes);
    explainOpenChanges(causes);
  }

  void explainConflict(IntList causes) {
    if (propagator.violatedRow() != BoundTrail.NONE) {
      MixedRow row = propagator.row(propagator.violatedRow());
      explainExcess(row, NO_TERM, row.bound(), bounds.size(), trail.size(), causes);
    } else {
      IntList circle = propagator.circle();
      for (int at = 0; at + 1 < circle.size(); at++) {
        explainDifference(circle.get(at), bounds.viewOf(circle.get(at + 1)), causes);
      }
    }
    explainOpenChanges(causes);
  }

  long steps() {
    return steps;
  }

  private void explainOpenChanges(IntList causes) {
    for (int change = open.length() - 1; change >= 0; change = open.previousSetBit(change)) {
      open.clear(change);
      MixedRow row = propagator.row(bounds.reasonOf(change));
      int limited = bounds.viewOf(change) ^ 1;
      long tooHigh = bounds.range(limited) - needed[change] + 1;
      long room = row.bound() - row.weightOf(limited) * tooHigh;
      explainExcess(row, limited, room, change, bounds.timeOf(change), causes);
    }
  }

  /** Why a row's terms, without one view, took more than the room at some earlier time. */
  private void explainExcess(
      MixedRow row, int skipped, long room, int changes, int time, IntList causes) {
    int[] views = row.views();
    int[] codes = row.codes();
    long spare = -room - 1;
    for (int at = 0; at < views.length; at++) {
      spare +=
          views[at] == skipped ? 0 : row.viewWeights()[at] * bounds.lowerAt(views[at], changes);
    }
    for (int at = 0; at < codes.length; at++) {
      spare += wasTrue(codes[at], time) ? row.weights()[at] : 0;
    }
    for (int at = codes.length - 1; at >= 0; at--) {
      if (wasTrue(codes[at], time) && trail.level(codes[at]) > 0) {
        if (row.weights()[at] <= spare) {
          spare -= row.weights()[at];
        } else {
          causes.add(codes[at]);
        }
      }
    }
    for (int at = 0; at < views.length; at++) {
      if (views[at] != skipped) {
        long weight = row.viewWeights()[at];
        long bound = bounds.lowerAt(views[at], changes);
        long lowered = bound - Math.min(spare / weight, bound - bounds.lowerAt(views[at], 0));
        spare -= weight * (bound - lowered);
        require(views[at], lowered);
      }
    }
    steps += 10 + 12L * views.length + 3L * codes.length;
  }

  /** Why a change was as far above the bound of another view as it was. */
  private void explainDifference(int change, int other, IntList causes) {
    MixedRow row = propagator.row(bounds.reasonOf(change));
    for (int code : row.codes()) {
      if (wasTrue(code, bounds.timeOf(change)) && trail.level(code) > 0) {
        causes.add(code);
      }
    }
    for (int view : row.views()) {
      if (view != other && view != (bounds.viewOf(change) ^ 1)) {
        require(view, bounds.lowerAt(view, change));
      }
    }
  }

  private void require(int view, long bound) {
    int change = bounds.changeReaching(view, bound);
    if (change != BoundTrail.NONE) {
      if (change >= needed.length) {
        needed = Arrays.copyOf(needed, 2 * bounds.size());
      }
      needed[change] = open.get(change) ? Math.max(needed[change], bound) : bound;
      open.set(change);
    }
  }

  private boolean wasTrue(int code, int time) {
    return trail.isTrue(code) && trail.position(code) < time;
  }
}
