package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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

  private final Minimization search;
  private final Terms cost;
  private final @Nullable ImpliedConstraints implied;
  private final boolean branches;
  private @Nullable BranchAndCut tree;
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
    if (tree == null || !tree.isRootSolved()) {
      return search.work() < PATIENCE_WITH_ROOT ? 1 : SHARE_WHEN_BEHIND;
    }
    boolean leads =
        cost.size() == 0
            || (hasRaisedBound
                && tree.lowerBound() >= search.bounds().lowerBound().longValueExact());
    return leads ? SHARE_WHEN_LEADING : SHARE_WHEN_BEHIND;
  }

  @Override
  public void advance(long until) {
    if (tree == null) {
      IntegerProgram program = new IntegerProgram();
      var rows = search.knownRows();
      if (program.suits(rows, cost)) {
        tree = new BranchAndCut(program, cost);
        program.chargeTo(search::spend);
        program.load(rows);
        tree.begin(new int[0]);
      }
    }
    if (tree == null) {
      retired = true;
      return;
    }
    while (search.work() < until && !search.bounds().isClosed() && !retired) {
      if (tree.step(this)) {
        search.countNode();
      }
      hasRaisedBound |= search.raiseLowerBound(BigInteger.valueOf(tree.lowerBound()));
      if (tree.isRootSolved() && !rootUsed && !search.bounds().isClosed()) {
        useRoot(tree);
      }
      retired = tree.isTooLarge() || (rootUsed && !branches);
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
    return search.isTrueInBest(literal);
  }

  @Override
  public Optional<int[]> propose(int[] literals) {
    return switch (search.check(literals)) {
      case NO_MODEL -> Optional.of(search.blamed(literals));
      case MODEL, OUT_OF_BUDGET -> Optional.empty();
    };
  }
}
