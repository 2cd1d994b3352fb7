package org.pbamo.internal.bnb;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;

/**
 * Bounds a node by at-most-one groups, which it forms anew from the variables that are free there.
 *
 * <p>The vertices of its graph are the codes that avoid a cost, and an edge joins two that cannot
 * both be true. In a clique all vertices but one are false, so all but one pay. A clique takes the
 * weight of its lightest vertex from each, and the rest of a weight goes into further cliques
 * (Warren and Hicks, 2006). Sets of vertices are bit sets (San Segundo et al., 2011).
 */
final class CliqueCover {
  private static final int MOST_VERTICES = 4096;
  private static final int NO_VERTEX = -1;

  /** By vertex. Those with few neighbours come first, since they are the hardest to cover. */
  private final int[] codes;

  private final int[] vertexOf;
  private final long[][] neighbours;
  private final long[] free;
  private final long[] uncovered;
  private final long[] candidates;
  private final int[] clique;
  private long steps;

  /** The edges are those of the at-most-one rows, binary clauses included. */
  CliqueCover(List<Row> rows, VariableIndex index, NodeCost cost, WorkLimit workLimit) {
    IntList avoiding = new IntList();
    for (int code = 0; code < cost.unary.length; code++) {
      if (cost.unary[code ^ 1] > cost.unary[code]) {
        avoiding.add(code);
      }
    }
    List<int[]> groups = new ArrayList<>();
    for (Row row : rows) {
      if (row.isAtMostOne()) {
        groups.add(index.findAll(row.terms().literals()));
      }
    }
    vertexOf = new int[cost.unary.length];
    int[] unsorted = avoiding.size() > MOST_VERTICES ? new int[0] : avoiding.toArray();
    long[][] graph = conflictGraph(unsorted, groups, workLimit);
    int[] degrees = new int[unsorted.length];
    int connected = 0;
    for (int vertex = 0; vertex < degrees.length; vertex++) {
      degrees[vertex] = countCommon(graph[vertex], graph[vertex]);
      connected += degrees[vertex] > 0 ? 1 : 0;
    }
    int[] order = Indices.byFallingKey(degrees.length, vertex -> degrees[vertex]);
    codes = new int[connected];
    for (int vertex = 0; vertex < connected; vertex++) {
      codes[vertex] = unsorted[order[connected - 1 - vertex]];
    }
    neighbours = conflictGraph(codes, groups, workLimit);
    free = new long[wordsFor(codes.length)];
    uncovered = new long[free.length];
    candidates = new long[free.length];
    clique = new int[codes.length];
  }

  void raise(Residuals residuals, FreeVariables variables) {
    if (codes.length == 0) {
      return;
    }
    collect(residuals.costs, variables);
    for (int word = 0; word < uncovered.length; word++) {
      while (uncovered[word] != 0 && residuals.isOpen()) {
        charge(growClique(word), residuals);
      }
    }
  }

  /** The number of a code's neighbours that were free at the last {@link #raise}. */
  int freeDegree(int code) {
    if (vertexOf[code] == NO_VERTEX) {
      return 0;
    }
    steps += free.length;
    return countCommon(neighbours[vertexOf[code]], free);
  }

  long steps() {
    return steps;
  }

  private void collect(long[] costs, FreeVariables variables) {
    Arrays.fill(free, 0);
    Arrays.fill(uncovered, 0);
    for (int at = 0; at < variables.size(); at++) {
      int code = variables.code(at);
      int vertex = Math.max(vertexOf[code], vertexOf[code + 1]);
      if (vertex != NO_VERTEX) {
        free[vertex >> 6] |= 1L << vertex;
        uncovered[vertex >> 6] |= costs[codes[vertex] ^ 1] > 0 ? 1L << vertex : 0;
      }
    }
    steps += 2L * variables.size() + free.length;
  }

  /** Fills {@link #clique} greedily from the uncovered vertices, and returns its size. */
  private int growClique(int firstWord) {
    int size = 0;
    int words = candidates.length;
    System.arraycopy(uncovered, firstWord, candidates, firstWord, words - firstWord);
    for (int word = firstWord; word < words; word++) {
      while (candidates[word] != 0) {
        int vertex = (word << 6) + Long.numberOfTrailingZeros(candidates[word]);
        clique[size++] = vertex;
        long[] adjacent = neighbours[vertex];
        for (int later = word; later < words; later++) {
          candidates[later] &= adjacent[later];
        }
      }
    }
    steps += (size + 1L) * (6 + words - firstWord);
    return size;
  }

  private void charge(int size, Residuals residuals) {
    if (size == 1) {
      uncovered[clique[0] >> 6] &= ~(1L << clique[0]);
      return;
    }
    long[] costs = residuals.costs;
    long least = Long.MAX_VALUE;
    for (int at = 0; at < size; at++) {
      least = Math.min(least, costs[codes[clique[at]] ^ 1]);
    }
    for (int at = 0; at < size; at++) {
      int vertex = clique[at];
      costs[codes[vertex] ^ 1] -= least;
      if (costs[codes[vertex] ^ 1] == 0) {
        uncovered[vertex >> 6] &= ~(1L << vertex);
      }
      residuals.raiseBound(at == 0 ? 0 : least);
    }
  }

  /** Numbers these codes as the vertices, and joins those that share a group. */
  private long[][] conflictGraph(int[] vertices, List<int[]> groups, WorkLimit workLimit) {
    Arrays.fill(vertexOf, NO_VERTEX);
    for (int vertex = 0; vertex < vertices.length; vertex++) {
      vertexOf[vertices[vertex]] = vertex;
    }
    long[][] graph = new long[vertices.length][wordsFor(vertices.length)];
    long[] members = new long[wordsFor(vertices.length)];
    for (int[] group : groups) {
      join(group, members, graph);
      workLimit.spend((group.length + 1L) * (10 + members.length));
    }
    for (int vertex = 0; vertex < vertices.length; vertex++) {
      graph[vertex][vertex >> 6] &= ~(1L << vertex);
    }
    return graph;
  }

  private void join(int[] group, long[] members, long[][] graph) {
    Arrays.fill(members, 0);
    for (int code : group) {
      if (vertexOf[code] != NO_VERTEX) {
        members[vertexOf[code] >> 6] |= 1L << vertexOf[code];
      }
    }
    for (int code : group) {
      for (int word = 0; vertexOf[code] != NO_VERTEX && word < members.length; word++) {
        graph[vertexOf[code]][word] |= members[word];
      }
    }
  }

  private static int countCommon(long[] first, long[] second) {
    int count = 0;
    for (int word = 0; word < first.length; word++) {
      count += Long.bitCount(first[word] & second[word]);
    }
    return count;
  }

  private static int wordsFor(int bits) {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }
}
