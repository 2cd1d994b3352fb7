package org.pbamo.internal.mip;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.lp.WarmStart;
import org.pbamo.internal.rows.Propagator;

/** The open nodes, taken best bound first until there are too many, then depth first. */
final class NodeQueue {
  private static final int MAX_BEST_FIRST = 200_000;

  /**
   * A subproblem: its parent's, with narrower bounds.
   *
   * @param forced what reduced-cost fixing found at the parent
   * @param branch null if it covers all of its parent
   * @param bound an exact lower bound on the node's cost
   * @param estimate the cost of the parent's LP solution
   * @param warmStart the basis of that solution, for a node that waits in the queue
   */
  record Node(
      @Nullable Node parent,
      Tightenings forced,
      @Nullable Branch branch,
      long bound,
      double estimate,
      @Nullable WarmStart warmStart) {
    static Node root(long bound) {
      return new Node(null, Tightenings.NONE, null, bound, 0, null);
    }

    /** The same subproblem, with the fixings and the bound that a visit has found. */
    Node tightened(Tightenings nowForced, long newBound, double newEstimate) {
      return new Node(this, nowForced, null, newBound, newEstimate, null);
    }

    /** Sets the bounds that this node adds to its parent. */
    void assignTo(Propagator propagator) {
      forced.applyTo(propagator);
      if (branch != null) {
        branch.applyTo(propagator);
      }
    }

    /** The node's fraction of the whole tree, if each branching halves its parent. */
    double weight() {
      int depth = 0;
      for (Node ancestor = this; ancestor != null; ancestor = ancestor.parent()) {
        depth += ancestor.branch() != null ? 1 : 0;
      }
      return Math.scalb(1.0, -depth);
    }
  }

  private final Queue<Node> byBound =
      new PriorityQueue<>(
          Comparator.comparingLong(Node::bound).thenComparingDouble(Node::estimate));
  private final Deque<Node> stack = new ArrayDeque<>();

  private final List<NodeBatch> dispatched = new ArrayList<>();
  private double weight;

  void add(Node node) {
    weight += node.weight();
    if (byBound.size() < MAX_BEST_FIRST && stack.isEmpty()) {
      byBound.add(node);
    } else {
      stack.push(node);
    }
  }

  /** Adds a node whose bound exceeds the cost limit. It skips the stack, so it is taken last. */
  void addAboveLimit(Node node) {
    weight += node.weight();
    byBound.add(node);
  }

  int size() {
    return byBound.size() + stack.size();
  }

  /**
   * Removes up to {@code count} nodes within the limit, lowest bound first, none from the stack.
   */
  List<Node> takeBest(int count, long limit) {
    List<Node> best = new ArrayList<>();
    while (best.size() < count && !byBound.isEmpty() && byBound.element().bound() <= limit) {
      best.add(byBound.remove());
    }
    weight -= weightOf(best);
    return best;
  }

  List<Node> takeAll() {
    List<Node> all = new ArrayList<>(stack);
    all.addAll(byBound);
    stack.clear();
    byBound.clear();
    weight -= weightOf(all);
    return all;
  }

  /** Records a dispatched batch. Its nodes count as open until {@link #replaceDispatched}. */
  void addDispatched(NodeBatch batch) {
    dispatched.add(batch);
    weight += weightOf(batch.nodes);
  }

  List<NodeBatch> dispatched() {
    return List.copyOf(dispatched);
  }

  /** Replaces a dispatched batch by the nodes that remain open of it. */
  void replaceDispatched(NodeBatch batch, List<Node> remaining) {
    dispatched.remove(batch);
    weight -= weightOf(batch.nodes);
    remaining.forEach(this::add);
  }

  /**
   * Removes the next node. Recalls batches rather than wait, if no local node is within the limit.
   */
  @Nullable Node take(long limit) {
    while (!dispatched.isEmpty() && lowestLocalBound() > limit) {
      NodeBatch latest = dispatched.get(dispatched.size() - 1);
      latest.recalled = true;
      replaceDispatched(latest, latest.nodes);
    }
    Node node = stack.isEmpty() ? byBound.poll() : stack.pop();
    weight -= node == null ? 0 : node.weight();
    return node;
  }

  /** The total {@link Node#weight} of the open nodes, including dispatched nodes. */
  double weight() {
    return weight;
  }

  /** The least bound, or {@code Long.MAX_VALUE} if nothing is open. */
  long lowestBound() {
    long lowest = lowestLocalBound();
    for (NodeBatch batch : dispatched) {
      lowest = Math.min(lowest, batch.lowestBound);
    }
    return lowest;
  }

  private static double weightOf(List<Node> nodes) {
    return nodes.stream().mapToDouble(Node::weight).sum();
  }

  private long lowestLocalBound() {
    long lowest = byBound.isEmpty() ? Long.MAX_VALUE : byBound.element().bound();
    for (Node node : stack) {
      lowest = Math.min(lowest, node.bound());
    }
    return lowest;
  }
}
