package org.pbamo.internal.bnb;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * The parts of one depth-first tree, which the threads that search it hand to each other. A subtree
 * is given by the decisions on the way to it (a guiding path; Zhang, Bonacina and Hsiang, 1996).
 */
public final class Subtrees {
  private final List<Row> rows;
  private final Terms cost;
  private final Queue<int[]> waiting = new ArrayDeque<>();
  private int taken;
  private long leastLimit = Long.MAX_VALUE;
  private volatile int waitingCount = 1;

  /** At first the whole tree is waiting. */
  public Subtrees(List<Row> rows, Terms cost) {
    this.rows = rows;
    this.cost = cost;
    waiting.add(new int[0]);
  }

  /** The number of subtrees that a thread could take. */
  public int waitingCount() {
    return waitingCount;
  }

  /** Whether the whole tree has been searched. */
  public synchronized boolean areClosed() {
    return taken == 0 && waiting.isEmpty();
  }

  /** No solution that a helper has passed over costs this much or less. */
  public synchronized long leastLimit() {
    return leastLimit;
  }

  List<Row> rows() {
    return rows;
  }

  Terms cost() {
    return cost;
  }

  synchronized void offer(int[] decisions) {
    waiting.add(decisions);
    waitingCount = waiting.size();
  }

  /** The taker must {@link #close} it. */
  synchronized int @Nullable [] take() {
    int[] decisions = waiting.poll();
    taken += decisions == null ? 0 : 1;
    waitingCount = waiting.size();
    return decisions;
  }

  /** A taken subtree has been searched up to a limit, but for the parts that were offered again. */
  synchronized void close(long limit) {
    taken--;
    leastLimit = Math.min(leastLimit, limit);
  }
}
