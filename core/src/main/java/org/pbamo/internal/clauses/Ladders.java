package org.pbamo.internal.clauses;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.pbamo.internal.collect.IntsKey;
import org.pbamo.internal.collect.Lits;

/**
 * Ladders over exactly-one groups, whose rungs are shared by all the sums that split a group in the
 * same way. A group of start times thus has one literal for "later than t" in all its precedences,
 * and a clause that is learned from one of them serves the others.
 */
public final class Ladders {
  /** A rung is found by a list of members, so a ladder's keys grow with the square of its width. */
  public static final int WIDEST = 256;

  private final Cnf cnf;

  /** For some members, a literal that is true exactly when none of them is. */
  private final Map<IntsKey, Integer> rungs = new HashMap<>();

  /** The pairs of neighbouring rungs whose clauses have all been written. */
  private final Set<IntsKey> links = new HashSet<>();

  Ladders(Cnf cnf) {
    this.cnf = cnf;
  }

  /**
   * For each level but the first, a literal that is true exactly when the chosen member is in no
   * level before it.
   *
   * @param group literals of which exactly one is true
   * @param levels disjoint parts of the group, none of them empty. They need not cover it.
   */
  public int[] over(int[] group, int[][] levels) {
    int[] ladder = new int[levels.length - 1];
    int[] passed = {};
    int below = Cnf.TRUE;
    for (int level = 0; level < levels.length; level++) {
      passed = Lits.join(passed, levels[level]);
      Arrays.sort(passed);
      int above = passed.length == group.length ? Cnf.FALSE : rung(passed, group);
      link(below, levels[level], above);
      if (level < ladder.length) {
        ladder[level] = above;
      }
      below = above;
    }
    return ladder;
  }

  private int rung(int[] passed, int[] group) {
    Integer known = rungs.get(new IntsKey(passed));
    if (known != null) {
      return known;
    }
    int[] rest = new int[group.length - passed.length];
    int size = 0;
    for (int member : group) {
      if (Arrays.binarySearch(passed, member) < 0) {
        rest[size++] = member;
      }
    }
    Arrays.sort(rest);
    int rung = passed.length == 1 ? -passed[0] : size == 1 ? rest[0] : cnf.newVariable();
    rungs.put(new IntsKey(passed), rung);
    rungs.putIfAbsent(new IntsKey(rest), -rung);
    return rung;
  }

  /** Writes that a member is chosen exactly when one rung is true and the next is not. */
  private void link(int below, int[] members, int above) {
    // A ladder that climbs the other way has the same link, between the negated rungs.
    IntsKey key = new IntsKey(new int[] {Math.min(below, -above), Math.max(below, -above)});
    if (links.contains(key)) {
      return;
    }
    writeUnlessTrivial(-above, below);
    writeUnlessTrivial(Lits.join(new int[] {-below, above}, members));
    for (int member : members) {
      writeUnlessTrivial(-member, below);
      writeUnlessTrivial(-member, -above);
    }
    links.add(key);
  }

  /** The lowest and the highest rung may be members themselves. */
  private void writeUnlessTrivial(int... clause) {
    if (!Lits.contains(clause, -clause[0]) && !Lits.contains(clause, -clause[1])) {
      cnf.clause(clause);
    }
  }
}
