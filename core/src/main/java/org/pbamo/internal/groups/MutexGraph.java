package org.pbamo.internal.groups;

import java.util.Arrays;
import java.util.BitSet;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Terms;

/** The mutexes that probing finds among the literals of one sum, by their codes. */
final class MutexGraph {
  private static final int MOST_EDGES = 2_000_000;

  /**
   * For each code, its neighbours in rising order: twice the code, plus 1 if not proved plainly.
   */
  private final int[][] edges;

  private int edgeCount;

  /** Probes both literals of each term that is not yet taken. */
  MutexGraph(Terms terms, VariableIndex positions, BitSet taken, Prober prober) {
    IntList[] found = new IntList[2 * terms.size()];
    Arrays.setAll(found, unused -> new IntList());
    prober.allowFor(terms.size());
    for (int code = 0; code < found.length && edgeCount < MOST_EDGES; code++) {
      int from = code;
      if (!taken.get(from >> 1)) {
        prober.probe(
            Part.literalOf(terms, from),
            (literal, byPlainRows) -> {
              int to = Partitioner.codeIn(terms, positions, literal);
              if (to != VariableIndex.ABSENT && !taken.get(to >> 1)) {
                found[from].add(2 * to + (byPlainRows ? 0 : 1));
                found[to].add(2 * from + (byPlainRows ? 0 : 1));
                edgeCount++;
              }
            });
      }
    }
    edges = new int[found.length][];
    Arrays.setAll(edges, code -> withoutRepeats(found[code].toArray()));
  }

  int degree(int code) {
    return edges[code].length;
  }

  int neighbour(int code, int number) {
    return edges[code][number] >> 1;
  }

  /** Whether plain rows imply every mutex in this clique. */
  boolean followsFromPlainRows(int[] clique) {
    for (int second = 1; second < clique.length; second++) {
      for (int first = 0; first < second; first++) {
        if (Arrays.binarySearch(edges[clique[first]], 2 * clique[second]) < 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Sorting puts the plain proof of an edge first, so that is the one kept. */
  private static int[] withoutRepeats(int[] entries) {
    Arrays.sort(entries);
    int size = 0;
    for (int entry : entries) {
      if (size == 0 || entries[size - 1] >> 1 != entry >> 1) {
        entries[size++] = entry;
      }
    }
    return Arrays.copyOf(entries, size);
  }
}
