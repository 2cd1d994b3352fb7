package org.pbamo.internal.circuits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.normal.WeightGroup;

/**
 * Generalized local polynomial watchdog (the paper's Section 9.2); without groups, the LPW.
 *
 * <p><b>Idea.</b> Each weight q has its own {@link Watchdog} over the other groups, which forbids
 * it once they pass K − q. The totalizers that leave out one group share all but one path of a
 * common tree (the paper's map MT). A new bound adds mergers over the same totalizers.
 *
 * <p><b>Size.</b> O(nN log Q) variables and O(nN² log Q) clauses. <b>Propagation.</b> GAC.
 *
 * <p><b>Departures.</b> Only the outputs that a bound depends on are written. All watchdogs use the
 * p of the whole sum, so that more mergers are shared.
 */
final class Glpw implements Circuit {
  private final Cnf cnf;
  private final List<WeightGroup> groups;
  private final Bucket[] buckets;
  private final Watchdog watchdog;

  /** A totalizer over some groups' bits, which can also count all of them but one. */
  static final class Bucket {
    private final Unary all;
    private final int lastGroup;
    private final List<Bucket> halves;
    private final Map<Integer, Unary> allBut = new HashMap<>();

    private Bucket(Unary all, int lastGroup, List<Bucket> halves) {
      this.all = all;
      this.lastGroup = lastGroup;
      this.halves = halves;
    }

    static Bucket of(Cnf cnf, List<WeightGroup> groups, int bit) {
      List<Bucket> leaves = new ArrayList<>();
      for (int group = 0; group < groups.size(); group++) {
        Unary share = Watchdog.bit(cnf, groups.get(group), bit);
        if (share.max() > 0) {
          leaves.add(new Bucket(share, group, List.of()));
        }
      }
      if (leaves.isEmpty()) {
        return new Bucket(Unary.ZERO, -1, List.of());
      }
      return Balanced.fold(
          leaves.size(),
          leaves::get,
          (left, right) ->
              new Bucket(left.all.plus(right.all, cnf), right.lastGroup, List.of(left, right)));
    }

    Unary without(int group, Cnf cnf) {
      if (halves.isEmpty()) {
        return group == lastGroup ? Unary.ZERO : all;
      }
      return allBut.computeIfAbsent(
          group,
          unused -> {
            int side = group <= halves.get(0).lastGroup ? 0 : 1;
            Unary rest = halves.get(side).without(group, cnf);
            return rest == halves.get(side).all ? all : rest.plus(halves.get(1 - side).all, cnf);
          });
    }
  }

  Glpw(Cnf cnf, List<WeightGroup> groups, Window window) {
    this.cnf = cnf;
    this.groups = groups;
    buckets = new Bucket[Watchdog.topBit(groups) + 1];
    Arrays.setAll(buckets, bit -> Bucket.of(cnf, groups, bit));
    watchdog = new Watchdog(cnf);
  }

  static double estimate(List<WeightGroup> groups, Window window) {
    int[] sizes = Watchdog.bucketSizes(groups);
    double tares = 0;
    for (WeightGroup group : groups) {
      tares += Math.min(group.size() * window.width(), Math.pow(2, sizes.length - 1));
    }
    double paths = 0;
    for (int size : sizes) {
      paths += size * (size * (size / 3.0 + 2));
    }
    return Watchdog.counterClauses(groups, sizes, window)
        + paths
        + tares * (Watchdog.mergerClauses(sizes, window) + 1);
  }

  @Override
  public int atMost(long bound) {
    int holds = cnf.newVariable();
    Unary[] others = new Unary[buckets.length];
    for (int index = 0; index < groups.size(); index++) {
      for (int bit = 0; bit < buckets.length; bit++) {
        others[bit] = buckets[bit].without(index, cnf);
      }
      WeightGroup group = groups.get(index);
      int[] selectors = group.selectors(cnf);
      for (int level = 0; level < selectors.length; level++) {
        cnf.clause(
            -holds, -watchdog.exceeds(others, bound - group.weight(level)), -selectors[level]);
      }
    }
    return holds;
  }
}
