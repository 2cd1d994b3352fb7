package org.pbamo.internal.groups;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.rows.Terms;

/**
 * Grows cliques in a mutex graph greedily. Each step takes the candidate that keeps the most others
 * open, and among equals the one nearest in weight to the seed.
 */
final class CliqueGrower {
  private static final int MOST_CANDIDATES = 256;

  private final Terms terms;
  private final MutexGraph graph;
  private final BitSet taken;

  /** For each code, its place among the current candidates plus 1, or 0. */
  private final int[] places;

  CliqueGrower(Terms terms, MutexGraph graph, BitSet taken) {
    this.terms = terms;
    this.graph = graph;
    this.taken = taken;
    places = new int[2 * terms.size()];
  }

  /** A clique of codes that holds the seed, and otherwise only terms that are not taken. */
  int[] around(int seed) {
    int[] candidates = candidatesFor(seed);
    BitSet[] compatible = adjacencyAmong(candidates);
    BitSet open = new BitSet();
    open.set(0, candidates.length);
    IntList clique = new IntList();
    clique.add(seed);
    while (!open.isEmpty()) {
      int best = bestConnected(open, compatible);
      clique.add(candidates[best]);
      open.and(compatible[best]);
    }
    return clique.toArray();
  }

  private int[] candidatesFor(int seed) {
    int[] free =
        IntStream.range(0, graph.degree(seed))
            .map(number -> graph.neighbour(seed, number))
            .filter(code -> !taken.get(code >> 1))
            .toArray();
    long weight = Part.weightOf(terms, seed);
    int[] nearestFirst =
        Indices.byFallingKey(free.length, at -> -Math.abs(Part.weightOf(terms, free[at]) - weight));
    return Arrays.stream(nearestFirst).limit(MOST_CANDIDATES).map(at -> free[at]).toArray();
  }

  private BitSet[] adjacencyAmong(int[] candidates) {
    for (int place = 0; place < candidates.length; place++) {
      places[candidates[place]] = place + 1;
    }
    BitSet[] adjacency = new BitSet[candidates.length];
    for (int place = 0; place < candidates.length; place++) {
      adjacency[place] = new BitSet(candidates.length);
      for (int number = 0; number < graph.degree(candidates[place]); number++) {
        int other = places[graph.neighbour(candidates[place], number)];
        if (other > 0) {
          adjacency[place].set(other - 1);
        }
      }
    }
    for (int candidate : candidates) {
      places[candidate] = 0;
    }
    return adjacency;
  }

  private static int bestConnected(BitSet open, BitSet[] compatible) {
    int best = -1;
    int bestDegree = -1;
    for (int place = open.nextSetBit(0); place >= 0; place = open.nextSetBit(place + 1)) {
      compatible[place].and(open);
      if (compatible[place].cardinality() > bestDegree) {
        best = place;
        bestDegree = compatible[place].cardinality();
      }
    }
    return best;
  }
}
