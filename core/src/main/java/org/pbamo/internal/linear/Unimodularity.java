package org.pbamo.internal.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.pbamo.internal.collect.IntsKey;

/**
 * Shows that a matrix of 0, 1 and −1 is totally unimodular, which makes every vertex whole. It
 * knows the matrices of flows and of differences (Heller and Tompkins, 1956), with any slacks,
 * bounds and repeats. A line, which is a row or a column, maps the places of its entries to whether
 * they are positive.
 */
final class Unimodularity {
  /** Each pass may uncover more to remove, but one long chain would take very many. */
  private static final int MOST_PASSES = 20;

  private Unimodularity() {}

  static boolean isShown(List<Map<Integer, Boolean>> rows) {
    List<Map<Integer, Boolean>> lines = rows;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      lines = withoutHarmless(lines);
      if (lines.stream().allMatch(line -> line.size() == 2)) {
        return isBalanced(lines);
      }
      lines = transposed(lines);
    }
    return false;
  }

  /** A line with one entry changes nothing, nor does the repeat of a line with either sign. */
  private static List<Map<Integer, Boolean>> withoutHarmless(List<Map<Integer, Boolean>> lines) {
    Map<IntsKey, Map<Integer, Boolean>> distinct = new LinkedHashMap<>();
    for (Map<Integer, Boolean> line : lines) {
      if (line.size() > 1) {
        Boolean firstSign = line.get(Collections.min(line.keySet()));
        int[] key =
            line.entrySet().stream()
                .mapToInt(
                    entry -> entry.getValue().equals(firstSign) ? entry.getKey() : ~entry.getKey())
                .sorted()
                .toArray();
        distinct.put(new IntsKey(key), line);
      }
    }
    return List.copyOf(distinct.values());
  }

  private static List<Map<Integer, Boolean>> transposed(List<Map<Integer, Boolean>> lines) {
    Map<Integer, Map<Integer, Boolean>> crossing = new TreeMap<>();
    for (int number = 0; number < lines.size(); number++) {
      for (Map.Entry<Integer, Boolean> entry : lines.get(number).entrySet()) {
        crossing
            .computeIfAbsent(entry.getKey(), unused -> new HashMap<>())
            .put(number, entry.getValue());
      }
    }
    return List.copyOf(crossing.values());
  }

  /**
   * Whether some places can be negated so that the two entries of each line have opposite signs.
   */
  private static boolean isBalanced(List<Map<Integer, Boolean>> pairs) {
    Map<Integer, List<Map<Integer, Boolean>>> pairsOf = new HashMap<>();
    pairs.forEach(
        pair ->
            pair.keySet()
                .forEach(
                    place ->
                        pairsOf.computeIfAbsent(place, unused -> new ArrayList<>()).add(pair)));
    Map<Integer, Boolean> negated = new HashMap<>();
    Deque<Integer> reached = new ArrayDeque<>();
    for (int start : pairsOf.keySet()) {
      if (negated.putIfAbsent(start, false) == null) {
        reached.add(start);
      }
      while (!reached.isEmpty()) {
        int place = reached.remove();
        for (Map<Integer, Boolean> pair : pairsOf.getOrDefault(place, List.of())) {
          int other = pair.keySet().stream().filter(each -> each != place).findAny().orElseThrow();
          boolean wanted =
              negated.getOrDefault(place, false) ^ Objects.equals(pair.get(place), pair.get(other));
          Boolean known = negated.putIfAbsent(other, wanted);
          if (known == null) {
            reached.add(other);
          } else if (known != wanted) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
