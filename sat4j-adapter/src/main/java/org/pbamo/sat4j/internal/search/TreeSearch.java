package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.rows.Terms;
import org.pbamo.sat4j.internal.mip.BranchAndCut;
import org.pbamo.sat4j.internal.mip.Incumbent;
import org.pbamo.sat4j.internal.mip.IntegerProgram;

/**
 * Works on the linear relaxation: first its root, which gives a bound and the implied constraints,
 * and then, if allowed, its tree. The solver has the last word on every solution that it proposes.
 */
final class TreeSearch implements Strategy, Incumbent {

  private static final long PATIENCE_WITH_ROOT = 300_000_000;
  private static final double SHARE_WHEN_LEADING = 8;
  private static final double SHARE_WHEN_BEHIND = 0.4;
  private static final double LEAST_CLOSENESS = 0.1;

  private static final class OutOfTurn extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Minimization search;
  private final Terms cost;
  private final @Nullable ImpliedConstraints implied;
  private final boolean branches;
  private @Nullable BranchAndCut tree;
  private boolean begun;
  private boolean rootUsed;
  private boolean retired;
  private boolean hasRaisedBound;

  TreeSearch(
      Minimization search, Terms cost, @Nullable ImpliedConstraints implied, boolean branches) {
    this.search = search;
    this.cost = cost;
    this.implied = implied;
    this.branches = branches;
  }

  @Override
  public double share() {
    if (retired) {
      return 0;
    }
    if (tree == null) {
      return 1;
    }

    // How near its bound comes to the best that any strategy has proved.
    long proven = search.bounds().lowerBound().longValueExact();
    double closeness = Math.min(1, (tree.lowerBound() + 1.0) / (proven + 1.0));
    double behind = SHARE_WHEN_BEHIND * Math.max(LEAST_CLOSENESS, closeness * closeness);
    if (!tree.isRootSolved()) {
      return search.work() < PATIENCE_WITH_ROOT && closeness > 0.5 ? 1 : behind;
    }
    if (!search.bounds().isLimited() && search.work() > PATIENCE_WITH_ROOT) {
      // With no model to bound the cost, only the closed part of the tree shows progress.

      return Math.max(behind, SHARE_WHEN_LEADING * Math.sqrt(Math.max(0, tree.closedWeight())));
    }
    return cost.size() == 0 || (hasRaisedBound && closeness == 1) ? SHARE_WHEN_LEADING : behind;
  }

  @Override
  public void advance(long until) {
    advance(until, search::spend);
  }

  /** One dive or one node can take seconds, which an ordinary turn lets it finish. */
  @Override
  public void open(long until) {
    try {
      advance(
          until,
          work -> {
            search.spend(work);
            if (search.work() > until) {
              throw new OutOfTurn();
            }
          });
    } catch (OutOfTurn expected) {
      // The tree goes on from its last checkpoint at its next turn.
    }
  }

  private void advance(long until, Effort effort) {
    IntegerProgram program = search.space().program(cost).orElse(null);
    if (program == null) {
      retired = true;
      return;
    }
    if (tree == null) {
      tree = search.memory().treeUnder(program, search.assumptions());
    }
    program.chargeTo(effort);
    program.load(search.space().rows());
    // The tree has its own limit on the cost, and as a row that would only make it degenerate.
    search.space().limits().stream()
        .filter(limit -> !limit.terms().sameAs(cost))
        .forEach(program::tighten);
    if (!begun) {
      for (int assumption : search.assumptions()) {
        program.addIfAssumed(assumption, search.space().formula()::rowsOf);
      }
      tree.begin(search.assumptions());
      begun = true;
    }
    while (search.goesOn(until) && !retired) {
      if (tree.step(this)) {
        search.countNode();
      }
      tree.failedAssumptions().ifPresent(search::refute);
      hasRaisedBound |= search.raiseLowerBound(BigInteger.valueOf(tree.lowerBound()));
      if (tree.isRootSolved() && !rootUsed && !search.bounds().isClosed()) {
        useRoot(tree);
      }
      retired = rootUsed && !branches;
    }
  }

  private void useRoot(BranchAndCut solved) {
    rootUsed = true;
    if (implied != null) {
      solved.rootReducedCosts().ifPresent(implied::use);
    }
  }

  @Override
  public long costLimit() {
    return search.bounds().cutoff().longValueExact();
  }

  @Override
  public boolean isTrueInBest(int literal) {
    Solution guide = search.guide();
    return guide != null && guide.test(literal);
  }

  @Override
  public Optional<int[]> propose(int[] literals) {
    return switch (search.check(literals)) {
      case NO_MODEL -> Optional.of(search.blamed(literals));
      case MODEL, OUT_OF_BUDGET -> Optional.empty();
    };
  }
}
