package org.pbamo.internal.presolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Indices;

/**
 * Finds permutations of the literals that preserve a problem, by individualization and refinement
 * (McKay, 1981). It guesses early that all other literals map to themselves (Darga, Sakallah and
 * Markov, 2008), and never backtracks. So it may miss symmetries, but it checks each that it
 * reports.
 */
final class SymmetryFinder {
  private static final int MAX_FAILURES_PER_LEVEL = 3;
  private static final int MAX_GUESSES = 12;

  /** An individualized code, with the colours before and after. */
  @SuppressWarnings("ArrayRecordComponent") // Levels are never compared.
  private record Level(int code, long[] before, long[] after) {}

  private final CodedRows rows;
  private final WorkLimit workLimit;
  private final ColourRefinement refinement;
  private final List<int[]> generators = new ArrayList<>();

  /** A union-find forest over the codes. */
  private final int[] orbits;

  private long work;

  SymmetryFinder(CodedRows rows, WorkLimit outerLimit) {
    this.rows = rows;
    workLimit =
        steps -> {
          work += steps;
          outerLimit.spend(steps);
        };
    refinement = new ColourRefinement(rows, workLimit);
    orbits = IntStream.range(0, rows.codeCount()).toArray();
  }

  /**
   * Generators, each as the image of every code. Finds none if the codes that share their colour
   * with another are a small part of both the variables and the rows.
   *
   * @param order one code for each variable, with those whose symmetries matter most first
   */
  List<int[]> find(int[] order, long budget) {
    Deque<Level> levels = new ArrayDeque<>();
    long[] colours = refinement.initial();
    int[] candidates = inNonSingletonCells(order, colours);
    if (candidates.length < order.length / 2 && !fillMostRows(candidates)) {
      return generators;
    }
    while (candidates.length > 0 && work < budget / 3) {
      levels.push(
          new Level(candidates[0], colours, refinement.individualize(candidates[0], colours)));
      colours = levels.element().after();
      candidates = inNonSingletonCells(candidates, colours);
    }
    // Deepest level first, so that few generators cover the orbit of each level's code.
    for (Level level : levels) {
      int failures = 0;
      for (int other = 0;
          other < orbits.length && failures < MAX_FAILURES_PER_LEVEL && work < budget;
          other++) {
        if (level.before()[other] == level.before()[level.code()]
            && orbitOf(other) != orbitOf(level.code())) {
          failures +=
              search(level.after(), refinement.individualize(other, level.before())) ? 0 : 1;
        }
      }
    }
    return generators;
  }

  /**
   * Whether the variables of these codes are at least half the terms in at least half the rows. The
   * decisions of a model often are, though they are fewer than their consequences, which no
   * symmetry moves.
   */
  private boolean fillMostRows(int[] codes) {
    BitSet variables = new BitSet();
    Arrays.stream(codes).forEach(code -> variables.set(code >> 1));
    int filled = 0;
    for (int row = 0; row < rows.size(); row++) {
      int among = 0;
      for (int code : rows.codes(row)) {
        among += variables.get(code >> 1) ? 1 : 0;
      }
      filled += 2 * among >= rows.codes(row).length ? 1 : 0;
    }
    workLimit.spend(3 * rows.termCount());
    return 2 * filled >= rows.size();
  }

  /** The given codes that share their colour with some other code. */
  private int[] inNonSingletonCells(int[] codes, long[] colours) {
    long[] sorted = colours.clone();
    Arrays.sort(sorted);
    workLimit.spend(100L * colours.length);
    return Arrays.stream(codes)
        .filter(
            code -> {
              int at = Arrays.binarySearch(sorted, colours[code]);
              return (at > 0 && sorted[at - 1] == sorted[at])
                  || (at + 1 < sorted.length && sorted[at + 1] == sorted[at]);
            })
        .toArray();
  }

  /**
   * Looks for a symmetry that maps the first colouring onto the second, and records it if found.
   */
  private boolean search(long[] from, long[] to) {
    long[] left = from;
    long[] right = to;
    for (int guesses = 0; guesses < MAX_GUESSES; guesses++) {
      int[] sources = differing(left, right);
      int[] targets = differing(right, left);
      int[] image = IntStream.range(0, orbits.length).toArray();
      int ambiguous = -1;
      for (int at = sources.length - 1; at >= 0; at--) {
        if (left[sources[at]] != right[targets[at]]) {
          return false;
        }
        image[sources[at]] = targets[at];
        ambiguous =
            at + 1 < sources.length && left[sources[at]] == left[sources[at + 1]]
                ? sources[at]
                : ambiguous;
      }
      if (rows.isSymmetry(image, workLimit)) {
        generators.add(image);
        Arrays.stream(sources).forEach(code -> orbits[orbitOf(code)] = orbitOf(image[code]));
        return true;
      }
      if (ambiguous < 0) {
        return false;
      }
      left = refinement.individualize(ambiguous, left);
      right = refinement.individualize(image[ambiguous], right);
    }
    return false;
  }

  /** The codes whose colour differs between the two colourings, by colour and then by number. */
  private int[] differing(long[] colours, long[] others) {
    int[] codes =
        IntStream.range(0, colours.length).filter(code -> colours[code] != others[code]).toArray();
    int[] order = Indices.byFallingKey(codes.length, at -> colours[codes[at]]);
    Arrays.setAll(order, at -> codes[order[at]]);
    workLimit.spend(10L * colours.length + 150L * codes.length);
    return order;
  }

  private int orbitOf(int code) {
    int root = code;
    while (orbits[root] != root) {
      orbits[root] = orbits[orbits[root]];
      root = orbits[root];
    }
    return root;
  }
}
