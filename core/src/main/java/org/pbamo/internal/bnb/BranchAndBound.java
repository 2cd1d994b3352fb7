package org.pbamo.internal.bnb;

import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * Visits, depth first, every solution of some rows whose cost is within a limit, but for those that
 * pay for a variable needlessly (see {@link Posiform}). The limit may fall from node to node, and
 * must never rise. Several instances, each on its own thread, may share the {@link Subtrees}.
 */
public final class BranchAndBound {
  private static final int WORK_PER_STEP = 2;
  private static final int WORK_PER_PROPAGATION = 5;
  private static final int WORK_PER_NODE = 200;

  private final VariableIndex index = new VariableIndex();
  private final Propagator propagator = new Propagator(index, Folding.NONE);
  private final Path path = new Path();
  private final Posiform posiform;
  private final NodeCost cost;
  private final FreeVariables free;
  private final Residuals residuals;
  private final ClauseBound clauses;
  private final CliqueCover cliques;
  private final DisjointCores cores;
  private final Branching branching;
  private final Subtrees subtrees;
  private final boolean isContradictory;
  private final int rootTrailSize;

  // Whether it has a subtree that it has yet to close, and whether a node of that is left.
  private boolean hasSubtree;
  private boolean hasNode;

  private long rootBound;
  private long ownWork;

  /** Sets the tree up, which a work limit may stop. */
  public BranchAndBound(Subtrees subtrees, WorkLimit workLimit) {
    this.subtrees = subtrees;
    Terms linearCost = subtrees.cost();
    posiform = new Posiform(subtrees.rows(), linearCost, workLimit);
    for (Posiform.Product product : posiform.products()) {
      for (int factor : product.factors()) {
        index.add(factor);
      }
    }
    for (Row row : posiform.rows()) {
      propagator.add(row);
      workLimit.spend(60L * row.terms().size());
    }
    isContradictory = !propagator.propagate(Long.MAX_VALUE);
    rootTrailSize = propagator.trailSize();
    cost = new NodeCost(posiform.products(), index, propagator);
    free = new FreeVariables(index.size());
    residuals = new Residuals(index.size());
    clauses = new ClauseBound(posiform.rows(), index, cost, propagator);
    cliques = new CliqueCover(posiform.rows(), index, cost, workLimit);
    cores = new DisjointCores(propagator, cost);
    double meanWeight = (double) linearCost.total() / Math.max(1, linearCost.size());
    branching = new Branching(propagator, cost, clauses, cliques, meanWeight);
  }

  /** Whether other instances have all that is left of the tree. */
  public boolean isIdle() {
    return !hasSubtree && subtrees.waitingCount() == 0 && !subtrees.areClosed();
  }

  public Subtrees subtrees() {
    return subtrees;
  }

  /**
   * Goes on to another subtree if need be, and says if there is a node to visit.
   *
   * @param limit for {@link Subtrees#leastLimit}
   */
  public boolean findNode(long limit) {
    while (!hasNode) {
      closeSubtree(limit);
      int[] decisions = subtrees.take();
      if (decisions == null) {
        return false;
      }
      hasSubtree = true;
      hasNode = !isContradictory;
      path.startAt(decisions);
      backtrack(rootTrailSize, index.size());
      for (int code : decisions) {
        propagator.assign(code);
      }
    }
    return true;
  }

  /**
   * Leaves an open part of its subtree to any instance, and says if there was one.
   *
   * @param isModest whether the part must be so small that {@link #remainingWork} stays right
   */
  public boolean split(boolean isModest) {
    int[] decisions = hasNode ? path.split(isModest) : null;
    if (decisions != null) {
      subtrees.offer(decisions);
    }
    return decisions != null;
  }

  /**
   * Leaves all that is open of its subtree to any instance. The limit is as in {@link #findNode}.
   */
  public void leave(long limit) {
    for (boolean more = true; more; ) {
      more = split(false);
    }
    if (hasNode) {
      subtrees.offer(path.decisions());
      hasNode = false;
    }
    closeSubtree(limit);
  }

  /** No solution that is within the latest limit costs less. */
  public long rootBound() {
    return rootBound;
  }

  /** The work of the nodes so far. */
  public long work() {
    long steps =
        cost.steps() + clauses.steps() + cliques.steps() + cores.steps() + branching.steps();
    return ownWork + WORK_PER_STEP * steps + WORK_PER_PROPAGATION * propagator.steps();
  }

  /** An estimate, which is infinite until some subtree has been closed. */
  public double remainingWork() {
    return (double) work() * path.remainingPerVisited();
  }

  /**
   * Visits the node that {@link #findNode} has found.
   *
   * @return the true literals of the node's solution, if it is a leaf within the limit
   */
  public int @Nullable [] visitNode(long limit) {
    ownWork += WORK_PER_NODE + 8L * free.size();
    if (!propagator.propagate(Long.MAX_VALUE) || !isWithin(limit)) {
      closeNode();
    } else if (free.size() == 0) {
      int[] solution = solution();
      closeNode();
      return solution;
    } else if (!fixCostlyCodes()) {
      int code = branching.choose(free);
      path.descend(code, propagator.trailSize(), free.size());
      propagator.assign(code);
    }
    return null;
  }

  /** Bounds the node, with the cheap arguments first. */
  private boolean isWithin(long limit) {
    cost.catchUp();
    free.removeAssigned(propagator);
    residuals.reset(cost, free, limit);
    clauses.raise(residuals);
    if (residuals.isOpen()) {
      cliques.raise(residuals, free);
    }
    if (residuals.isOpen()) {
      cores.raise(residuals, free);
    }
    if (residuals.isOpen() && path.isAtRoot()) {
      rootBound = Math.max(rootBound, limit - residuals.gap());
    }
    return residuals.isOpen();
  }

  /** Makes the codes false whose residual cost exceeds the gap, and says if there were any. */
  private boolean fixCostlyCodes() {
    int before = propagator.trailSize();
    for (int at = 0; at < free.size(); at++) {
      int code = free.code(at);
      int dearer = residuals.costs[code] > 0 ? code : code + 1;
      if (residuals.costs[dearer] > residuals.gap()) {
        propagator.assign(dearer ^ 1);
      }
    }
    return propagator.trailSize() > before;
  }

  private void closeNode() {
    Path.Branch branch = path.next();
    hasNode = branch != null;
    if (branch != null) {
      backtrack(branch.trailSize, branch.freeCount);
      propagator.assign(branch.code ^ 1);
    }
  }

  private void closeSubtree(long limit) {
    if (hasSubtree) {
      hasSubtree = false;
      subtrees.close(limit);
    }
  }

  private void backtrack(int trailSize, int freeCount) {
    cost.backtrack(trailSize);
    propagator.backtrack(trailSize);
    free.restore(freeCount);
  }

  private int[] solution() {
    int[] decided = new int[propagator.trailSize()];
    for (int position = 0; position < decided.length; position++) {
      decided[position] = index.literal(propagator.trailAt(position));
    }
    return Lits.join(
        decided, posiform.eliminatedLiterals(literal -> propagator.isTrue(index.find(literal))));
  }
}
