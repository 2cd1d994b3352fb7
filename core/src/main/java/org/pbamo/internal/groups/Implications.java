package org.pbamo.internal.groups;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.VariableIndex;

/** The graph of the clauses of two literals. */
final class Implications {
  private static final int END = -1;

  private final VariableIndex index = new VariableIndex();

  // For each code, its edges as a linked list: millions of literals have only one or two.
  private int[] firstEdges = {};
  private final IntList nextEdges = new IntList();
  private final IntList targets = new IntList();

  /** For each code, the last walk that reached it. */
  private int[] reachedBy = {};

  private int walks;

  /** Takes that these two literals are not both true. */
  void addMutex(int one, int other) {
    int first = index.add(one);
    int second = index.add(other);
    if (firstEdges.length < 2 * index.size()) {
      int known = firstEdges.length;
      firstEdges = Arrays.copyOf(firstEdges, 4 * index.size());
      Arrays.fill(firstEdges, known, firstEdges.length, END);
      reachedBy = Arrays.copyOf(reachedBy, firstEdges.length);
    }
    addEdge(first, second ^ 1);
    addEdge(second, first ^ 1);
  }

  boolean isEmpty() {
    return targets.isEmpty();
  }

  /**
   * Shows a visitor what a literal implies, the nearest first, and returns the steps that it took.
   *
   * @param visitor says whether to go on past a literal
   */
  int walk(int literal, int mostSteps, IntPredicate visitor) {
    int start = index.find(literal);
    if (start == VariableIndex.ABSENT) {
      return 0;
    }
    IntList queue = new IntList();
    queue.add(start);
    reachedBy[start] = ++walks;
    int steps = 0;
    for (int at = 0; at < queue.size(); at++) {
      for (int edge = firstEdges[queue.get(at)];
          edge != END && steps < mostSteps;
          edge = nextEdges.get(edge), steps++) {
        int target = targets.get(edge);
        if (reachedBy[target] != walks) {
          reachedBy[target] = walks;
          if (visitor.test(index.literal(target))) {
            queue.add(target);
          }
        }
      }
    }
    return steps;
  }

  private void addEdge(int from, int to) {
    nextEdges.add(firstEdges[from]);
    firstEdges[from] = targets.size();
    targets.add(to);
  }
}
