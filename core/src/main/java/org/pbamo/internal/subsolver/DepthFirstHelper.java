package org.pbamo.internal.subsolver;

import org.jspecify.annotations.Nullable;
import org.pbamo.internal.bnb.BranchAndBound;
import org.pbamo.internal.bnb.Subtrees;
import org.pbamo.internal.mip.PartialAssignment;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.SharedState;

/**
 * On a worker's thread, searches parts of the calling thread's {@link DepthFirstSearch}. It hands
 * back what is open at the end of each slice, so nothing is lost if the worker then stops.
 */
public final class DepthFirstHelper implements SubSolver {
  private final SharedState shared;
  private final ModelFinder finder;
  private final Terms cost;
  private @Nullable BranchAndBound tree;

  public DepthFirstHelper(SharedState shared, ModelFinder finder, Terms cost) {
    this.shared = shared;
    this.finder = finder;
    this.cost = cost;
  }

  @Override
  public String name() {
    return DepthFirstSearch.NAME;
  }

  @Override
  public double share() {
    Subtrees subtrees = shared.tree().subtrees();
    return subtrees != null && subtrees.waitingCount() > 0 ? Shares.HELPING : 0;
  }

  @Override
  public void run(TimeSlice slice) {
    Subtrees subtrees = shared.tree().subtrees();
    if (subtrees != null) {
      if (tree == null || !tree.subtrees().equals(subtrees)) {
        tree = new BranchAndBound(subtrees, slice.clock());
      }
      search(tree, slice);
    }
  }

  private void search(BranchAndBound searched, TimeSlice slice) {
    long limit = shared.bounds().cutoff().longValueExact();
    try {
      while (slice.goesOn() && searched.findNode(limit)) {
        long before = searched.work();
        int[] solution = searched.visitNode(limit);
        if (solution != null) {
          limit = new PartialAssignment(solution).valueOf(cost) - 1;
          finder.adopt(solution);
        } else if (searched.subtrees().waitingCount() == 0) {
          searched.split(false);
        }
        slice.clock().call().countNode();
        slice.clock().spend(searched.work() - before);
      }
    } finally {
      searched.leave(limit);
    }
  }
}
