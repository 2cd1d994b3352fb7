package org.pbamo.benchmark;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pbamo.encoding.Encoding;
import org.pbamo.model.Sum;

/** The paper's three sets of knapsack constraints: fifteen at-most-one groups, uniform weights. */
public enum PaperShape {
  MMKP1(10, 1000, 1000, 14_000, "263370 1072040 676540 0 275010 1950 4430 220560"),
  MMKP2(10, 60, 100, 800, "19590 61640 41650 120670 20940 1190 2460 90080"),
  MMKP3(5, 10, 65, 100, "2180 5520 3890 4580 2320 580 1170 24040");

  static final int GROUPS = 15;
  static final List<Encoding> ENCODINGS =
      List.of(Encoding.values()).subList(1, Encoding.values().length);

  private final int groupSize;
  private final int heaviest;
  private final int lowestBound;
  private final int highestBound;
  private final String papersClauses;

  PaperShape(int groupSize, int heaviest, int lowestBound, int highestBound, String papersClauses) {
    this.groupSize = groupSize;
    this.heaviest = heaviest;
    this.lowestBound = lowestBound;
    this.highestBound = highestBound;
    this.papersClauses = papersClauses;
  }

  int variables() {
    return GROUPS * groupSize;
  }

  /** The paper's mean clauses for a constraint, or 0 if it gives none. */
  long papersClauses(Encoding encoding) {
    return Long.parseLong(papersClauses.split(" ", -1)[ENCODINGS.indexOf(encoding)]);
  }

  List<int[]> groups() {
    return IntStream.range(0, GROUPS)
        .mapToObj(g -> IntStream.rangeClosed(g * groupSize + 1, (g + 1) * groupSize).toArray())
        .toList();
  }

  Sum sum(int seed) {
    return Sum.of(
        new Random(seed).longs(variables(), 1, heaviest + 1).toArray(),
        IntStream.rangeClosed(1, variables()).toArray());
  }

  /** One of so many bounds that are spread evenly over the set's range. */
  long bound(int index, int count) {
    return lowestBound + (long) (highestBound - lowestBound) * index / (count - 1);
  }
}
