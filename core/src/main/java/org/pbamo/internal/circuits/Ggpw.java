package org.pbamo.internal.circuits;

import java.util.Arrays;
import java.util.List;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.normal.WeightGroup;

/**
 * Generalized global polynomial watchdog (the paper's Section 8.2); without groups, the GPW.
 *
 * <p><b>Idea.</b> Each group's weight becomes a binary number, and one {@link Watchdog} over their
 * bits barks when the sum passes the bound. A new bound adds mergers over the same totalizers.
 *
 * <p><b>Size.</b> O(N log N log Q) variables and O(N² log N log Q) clauses. <b>Propagation.</b> CC.
 *
 * <p><b>Departures.</b> Only the outputs that a bound depends on are written, and GLPW's sharing of
 * bit variables and mergers is used here too.
 */
final class Ggpw {
  private Ggpw() {}

  static Circuit build(Cnf cnf, List<WeightGroup> groups, Window window) {
    Unary[] counts = new Unary[Watchdog.topBit(groups) + 1];
    Arrays.setAll(counts, bit -> bucket(cnf, groups, bit));
    Watchdog watchdog = new Watchdog(cnf);
    return bound -> -watchdog.exceeds(counts, bound);
  }

  static double estimate(List<WeightGroup> groups, Window window) {
    int[] sizes = Watchdog.bucketSizes(groups);
    double tares = Math.min(window.width(), Math.pow(2, sizes.length - 1));
    return Watchdog.counterClauses(groups, sizes, window)
        + tares * Watchdog.mergerClauses(sizes, window);
  }

  private static Unary bucket(Cnf cnf, List<WeightGroup> groups, int bit) {
    return Unary.count(
        cnf,
        groups.stream()
            .mapToInt(group -> Watchdog.bit(cnf, group, bit).atLeast(1))
            .filter(literal -> literal != Cnf.FALSE)
            .toArray());
  }
}
