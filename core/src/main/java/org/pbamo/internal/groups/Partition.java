package org.pbamo.internal.groups;

import java.util.ArrayList;
import java.util.List;
import org.pbamo.internal.rows.Terms;

/**
 * A sum split into groups.
 *
 * @param parts the groups, which leave out the variables whose value is known
 * @param fixedWeight the weight of the literals known to be true
 */
public record Partition(List<Part> parts, long fixedWeight) {
  /** Every literal on its own. */
  public static Partition singletons(Terms terms) {
    List<Part> parts = new ArrayList<>();
    for (int term = 0; term < terms.size(); term++) {
      parts.add(Part.of(terms, new int[] {2 * term}, Part.Kind.AT_MOST_ONE, false));
    }
    return new Partition(parts, 0);
  }
}
