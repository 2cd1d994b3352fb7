package org.pbamo.internal.subsolver;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.bnb.BranchAndBound;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.WorkClock;
import org.pbamo.internal.store.Version;

/**
 * Depth-first branch and bound on the rows, without a relaxation. It proves little until it is
 * finished, so its share follows an estimate of the work that is left.
 *
 * <p>Weights past a {@code long} lose their low bits. That only weakens the bounds, and each leaf
 * is judged by its true cost.
 */
public final class DepthFirstSearch implements SubSolver {
  private static final long MOST_TERMS = 300_000;
  private static final long WORK_PER_TERM = 200;
  private static final int MOST_BITS = 62;

  private final SharedState shared;
  private final ModelFinder finder;
  private final Linear cost;
  private final int droppedBits;
  private @Nullable BranchAndBound tree;
  private Version version = Version.EMPTY;

  /** The solution of the latest leaf, until it has been checked. */
  private int @Nullable [] unchecked;

  private long terms = -1;
  private double remainingWork = Double.POSITIVE_INFINITY;
  private boolean retired;

  public DepthFirstSearch(SharedState shared, ModelFinder finder) {
    this.shared = shared;
    this.finder = finder;
    cost = shared.bounds().objective().cost();
    droppedBits = Math.max(0, cost.total().bitLength() - MOST_BITS);
  }

  @Override
  public String name() {
    return "depth-first search";
  }

  @Override
  public double share() {
    if (retired || !shared.bounds().isLimited()) {
      return 0;
    }
    WorkClock clock = finder.clock();
    return Math.max(
        Shares.onTrial(
            WORK_PER_TERM * Math.max(0, terms) + (tree == null ? 0 : tree.work()),
            clock.firstSlice()),
        Shares.toFinish(remainingWork, clock.work()));
  }

  @Override
  public long setUpWork() {
    return tree == null ? WORK_PER_TERM * Math.max(0, terms) : 0;
  }

  @Override
  public void run(TimeSlice slice) {
    if (terms < 0) {
      terms = shared.termCount() + cost.size();
      retired = terms > MOST_TERMS;
      return;
    }
    if (tree == null || !version.equals(shared.version())) {
      tree =
          new BranchAndBound(
              shared.rows(),
              cost.reweighted(weight -> weight.shiftRight(droppedBits)).toTerms().orElseThrow(),
              slice.clock());
      version = shared.version();
      unchecked = null;
    }
    search(tree, slice);
  }

  private void search(BranchAndBound searched, TimeSlice slice) {
    checkSolution();
    while (slice.goesOn() && !retired && !searched.isFinished()) {
      long before = searched.work();
      long limit = shared.bounds().cutoff().shiftRight(droppedBits).longValueExact();
      unchecked = searched.visitNode(limit);
      slice.clock().call().countNode();
      slice.clock().spend(searched.work() - before);
      checkSolution();
    }
    remainingWork = searched.remainingWork();
    if (!retired && searched.isFinished()) {
      shared.refute(shared.assumptions());
    } else {
      shared.raiseLowerBound(BigInteger.valueOf(searched.rootBound()).shiftLeft(droppedBits));
    }
  }

  /**
   * If the SAT solver refuses a leaf, it has constraints that the rows do not show. A model may
   * then need a variable that the tree has eliminated, so the tree proves nothing.
   */
  private void checkSolution() {
    if (unchecked != null) {
      retired = finder.check(unchecked) != Answer.MODEL;
      unchecked = null;
    }
  }
}
