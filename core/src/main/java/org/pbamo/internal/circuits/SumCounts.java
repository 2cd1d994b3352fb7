package org.pbamo.internal.circuits;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pbamo.internal.normal.WeightGroup;

/** Upper bounds on how many different sums some groups can reach, for the estimates. */
final class SumCounts {
  private SumCounts() {}

  /** For each i from 0 to N, a bound on the number of sums of the first i groups, up to a cap. */
  static double[] ofPrefixes(List<WeightGroup> groups, long cap) {
    double[] counts = new double[groups.size() + 1];
    counts[0] = 1;
    // A sum is settled by how often each weight occurs, which matters where weights repeat.
    Map<Long, Integer> occurrences = new HashMap<>();
    double byOccurrences = 1;
    long max = 0;
    for (int index = 0; index < groups.size(); index++) {
      WeightGroup group = groups.get(index);
      max += group.maxWeight();
      for (int level = 0; level < group.size() && byOccurrences <= cap; level++) {
        int times = occurrences.merge(group.weight(level), 1, Integer::sum);
        byOccurrences *= (times + 1.0) / times;
      }
      double byChoices = counts[index] * (group.size() + 1);
      double byRange = Math.min(max, cap) + 1.0;
      counts[index + 1] =
          Math.min(byRange, byOccurrences > cap ? byChoices : Math.min(byChoices, byOccurrences));
    }
    return counts;
  }

  static List<WeightGroup> reversed(List<WeightGroup> groups) {
    List<WeightGroup> reversed = new ArrayList<>(groups);
    Collections.reverse(reversed);
    return reversed;
  }
}
