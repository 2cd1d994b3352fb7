package org.pbamo.internal.shared;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.bnb.Subtrees;
import org.pbamo.internal.mip.NodeBatch;
import org.pbamo.internal.mip.RootSolution;

/** What the two trees of a search tell the other subsolvers, on any thread. */
public final class SharedTree {
  private final Queue<NodeBatch> batches = new ConcurrentLinkedQueue<>();
  private volatile @Nullable RootSolution rootSolution;
  private volatile @Nullable Subtrees subtrees;
  private volatile double share = 1;
  private volatile int workers;

  /** Open nodes that are waiting for a worker. */
  public Queue<NodeBatch> batches() {
    return batches;
  }

  /** The parts of the depth-first tree, if it wants help. */
  public @Nullable Subtrees subtrees() {
    return subtrees;
  }

  public void setSubtrees(@Nullable Subtrees parts) {
    subtrees = parts;
  }

  /** The latest solution of the root's relaxation. */
  public @Nullable RootSolution rootSolution() {
    return rootSolution;
  }

  /** The solution must not refer to the tree, if other threads are to read it. */
  public void setRootSolution(@Nullable RootSolution solution) {
    rootSolution = solution;
  }

  /** The branch-and-cut tree's share of the time after its last slice. */
  public double share() {
    return share;
  }

  public void setShare(double latest) {
    share = latest;
  }

  /** The number of other threads that are working on the search just now. */
  public int workers() {
    return workers;
  }

  public void setWorkers(int count) {
    workers = count;
  }
}
