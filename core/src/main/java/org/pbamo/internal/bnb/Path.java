package org.pbamo.internal.bnb;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The branches from the root to the present node, and what they say about the size of the tree. */
final class Path {
  /** A node that has branched, with the state to return to for its second child. */
  static final class Branch {
    final int code;
    final int trailSize;
    final int freeCount;
    private final long nodesBefore;
    private boolean isInSecondChild;
    private boolean hasSecondChild = true;

    private Branch(int code, int trailSize, int freeCount, long nodesBefore) {
      this.code = code;
      this.trailSize = trailSize;
      this.freeCount = freeCount;
      this.nodesBefore = nodesBefore;
    }
  }

  private final List<Branch> branches = new ArrayList<>();

  /** The decisions on the way to the subtree that is being searched. */
  private int[] start = {};

  private long branchings;

  // The largest subtree that has been closed: its branchings, and the free variables at its root.
  private long largestSize;
  private int largestFreeCount;

  /** Goes down to the first child, in which a code is true. */
  void descend(int code, int trailSize, int freeCount) {
    branches.add(new Branch(code, trailSize, freeCount, branchings++));
  }

  /** Starts over, at the root of a subtree. */
  void startAt(int[] decisions) {
    start = decisions;
    branches.clear();
  }

  /** Whether it is at the root of the whole tree. */
  boolean isAtRoot() {
    return start.length == 0 && branches.isEmpty();
  }

  /** The decisions on the way to the present node. */
  int[] decisions() {
    int[] decisions = Arrays.copyOf(start, start.length + branches.size());
    for (int depth = 0; depth < branches.size(); depth++) {
      Branch branch = branches.get(depth);
      decisions[start.length + depth] = branch.isInSecondChild ? branch.code ^ 1 : branch.code;
    }
    return decisions;
  }

  /**
   * Gives up the highest second child that is still to come, and returns its decisions, if any.
   *
   * @param isModest whether it must be no larger than a subtree that has been closed. The top of
   *     the path then stays, and with it the estimate of the tree's size.
   */
  int @Nullable [] split(boolean isModest) {
    for (int depth = 0; depth < branches.size(); depth++) {
      Branch branch = branches.get(depth);
      if (branch.hasSecondChild
          && !branch.isInSecondChild
          && (!isModest || branch.freeCount <= largestFreeCount)) {
        int[] decisions = Arrays.copyOf(decisions(), start.length + depth + 1);
        decisions[decisions.length - 1] ^= 1;
        branch.hasSecondChild = false;
        return decisions;
      }
    }
    return null;
  }

  /**
   * Closes the present node, and returns the branch whose second child is next, if there is one.
   */
  @Nullable Branch next() {
    while (!branches.isEmpty()) {
      Branch last = branches.get(branches.size() - 1);
      if (last.hasSecondChild && !last.isInSecondChild) {
        last.isInSecondChild = true;
        return last;
      }
      branches.remove(branches.size() - 1);
      if (branchings - last.nodesBefore >= largestSize) {
        largestSize = branchings - last.nodesBefore;
        largestFreeCount = last.freeCount;
      }
    }
    return null;
  }

  /**
   * About how many times as many nodes are left as have been visited. Each of two estimates is too
   * low for some trees, so it takes the greater.
   *
   * <p>One counts each child as half of its parent (Kilby et al., 2006), which suits a balanced
   * tree. The other lets the size of a subtree grow exponentially with its free variables, which
   * suits a tree in which one child fixes much more than the other.
   */
  double remainingPerVisited() {
    if (start.length > 0) {
      // It has been through the whole tree, and only parts that it gave up are left.
      return 0;
    }
    if (largestSize < 2) {
      return Double.POSITIVE_INFINITY;
    }
    double closed = 0;
    double weight = 1;
    int mostFree = 0;
    for (Branch branch : branches) {
      weight /= 2;
      closed += branch.isInSecondChild ? weight : 0;
      mostFree = Math.max(mostFree, branch.isInSecondChild ? 0 : branch.freeCount);
    }
    double byFreeVariables = Math.pow((double) largestSize, (double) mostFree / largestFreeCount);
    return Math.max((1 - closed) / closed, byFreeVariables / (double) branchings);
  }
}
