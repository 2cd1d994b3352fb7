package org.pbamo.internal.subsolver;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.bnb.BranchAndBound;
import org.pbamo.internal.bnb.Subtrees;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.RoundedCost;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.WorkClock;
import org.pbamo.internal.store.Version;

/**
 * Depth-first branch and bound on the rows, without a relaxation. It proves little until it is
 * finished, so its share follows an estimate of the work that is left. Once that is little enough,
 * other threads may {@link DepthFirstHelper help}.
 */
public final class DepthFirstSearch implements SubSolver {
  static final String NAME = "depth-first search";

  private static final long MOST_TERMS = 300_000;
  private static final long WORK_PER_TERM = 200;
  private static final int PARTS_PER_WORKER = 4;

  private final SharedState shared;
  private final ModelFinder finder;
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
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public double share() {
    if (retired || !shared.bounds().isLimited() || (tree != null && tree.isIdle())) {
      return 0;
    }
    WorkClock clock = finder.clock();
    long work = WORK_PER_TERM * Math.max(0, terms) + (tree == null ? 0 : tree.work());
    return Math.max(
        Shares.onTrial(work, clock.firstSlice()), Shares.toFinish(remainingWork, clock.work()));
  }

  @Override
  public long setUpWork() {
    return tree == null ? WORK_PER_TERM * Math.max(0, terms) : 0;
  }

  @Override
  public void run(TimeSlice slice) {
    if (terms < 0) {
      terms = shared.termCount() + shared.bounds().objective().cost().size();
      // It would take an integer bit by bit.
      retired =
          terms > MOST_TERMS
              || shared.rows().stream()
                  .anyMatch(row -> shared.folding().mentionsDigit(row.terms()));
      return;
    }
    RoundedCost cost = shared.roundedCost();
    if (tree == null || !version.equals(shared.version())) {
      tree = new BranchAndBound(new Subtrees(shared.rows(), cost.terms()), slice.clock());
      version = shared.version();
      unchecked = null;
      remainingWork = Double.POSITIVE_INFINITY;
    }
    boolean wantsHelp =
        shared.tree().workers() > 0 && cost.droppedBits() == 0 && share() >= Shares.TREE_LEADING;
    shared.tree().setSubtrees(wantsHelp ? tree.subtrees() : null);
    search(tree, cost, wantsHelp ? PARTS_PER_WORKER * shared.tree().workers() : 0, slice);
    conclude(tree, cost);
  }

  private void search(BranchAndBound searched, RoundedCost cost, int wanted, TimeSlice slice) {
    checkSolution();
    // Only a helper's limit has to be noted, since it may be below the cutoff.
    while (slice.goesOn() && !retired && searched.findNode(Long.MAX_VALUE)) {
      long before = searched.work();
      unchecked = searched.visitNode(cost.limitFor(shared.bounds()));
      if (searched.subtrees().waitingCount() < wanted) {
        searched.split(true);
      }
      slice.clock().call().countNode();
      slice.clock().spend(searched.work() - before);
      checkSolution();
    }
    remainingWork = searched.remainingWork();
  }

  private void conclude(BranchAndBound searched, RoundedCost cost) {
    Subtrees subtrees = searched.subtrees();
    if (retired || !subtrees.areClosed()) {
      shared.raiseLowerBound(cost.exactBound(searched.rootBound()));
    } else if (subtrees.leastLimit() >= cost.limitFor(shared.bounds())) {
      shared.refute(shared.assumptions());
    } else {
      // A helper has found a solution that has not arrived yet.
      shared.raiseLowerBound(cost.exactBound(subtrees.leastLimit() + 1));
      retired = true;
    }
  }

  /**
   * If the SAT solver refuses a leaf, it has constraints that the rows do not show. A model may
   * then need a variable that the tree has eliminated, so the tree proves nothing.
   */
  private void checkSolution() {
    if (unchecked != null) {
      retired = finder.check(withCheapRest(unchecked)) != Answer.MODEL;
      unchecked = null;
    }
  }

  /**
   * A leaf has no value for a variable that no row restricts, if rounding has taken all its weight.
   * It must get its cheaper value, since no other leaf will try that.
   */
  private int[] withCheapRest(int[] leaf) {
    BitSet decided = new BitSet();
    for (int literal : leaf) {
      decided.set(Math.abs(literal));
    }
    Linear cost = shared.bounds().objective().cost();
    IntList rest = new IntList();
    for (int term = 0; term < cost.size(); term++) {
      if (!decided.get(Math.abs(cost.literal(term)))) {
        rest.add(-cost.literal(term));
      }
    }
    return Lits.join(leaf, rest.toArray());
  }
}
