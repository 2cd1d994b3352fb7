package org.pbamo.sat4j;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Terms;
import org.pbamo.sat4j.internal.mip.BranchAndCut;
import org.pbamo.sat4j.internal.mip.Incumbent;

/**
 * Works on the linear relaxation: first its root, which gives a bound and the implied constraints,
 * and then, if allowed, its tree. The solver has the last word on every solution that it proposes.
 */
final class Relaxing implements Tactic, Incumbent {

  private static final long PATIENCE_WITH_ROOT = 300_000_000;
  private static final double SHARE_WHEN_LEADING = 8;
  private static final double SHARE_WHEN_BEHIND = 0.4;

  private final Run run;
  private final Terms cost;
  private final @Nullable ImpliedConstraints implied;
  private final boolean branches;
  private @Nullable BranchAndCut tree;
  private boolean rootUsed;
  private boolean retired;
  private boolean hasRaisedBound;

  Relaxing(Run run, Terms cost, @Nullable ImpliedConstraints implied, boolean branches) {
    this.run = run;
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
      return run.work() < PATIENCE_WITH_ROOT ? 1 : SHARE_WHEN_BEHIND;
    }
    boolean leads =
        cost.size() == 0
            || (hasRaisedBound && tree.lowerBound() >= run.gap().lowest().longValueExact());
    return leads ? SHARE_WHEN_LEADING : SHARE_WHEN_BEHIND;
  }

  @Override
  public void advance(long until) {
    if (tree == null) {
      tree = BranchAndCut.of(run.knownRows(), cost, this, run::spend).orElse(null);
    }
    if (tree == null) {
      retired = true;
      return;
    }
    while (run.work() < until && !run.gap().isClosed() && !retired) {
      if (tree.step()) {
        run.countNode();
      }
      hasRaisedBound |= run.gap().raise(BigInteger.valueOf(tree.lowerBound()));
      if (tree.isRootSolved() && !rootUsed && !run.gap().isClosed()) {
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
    return run.gap().highest().longValueExact();
  }

  @Override
  public boolean isTrueInBest(int literal) {
    return run.isTrueInBest(literal);
  }

  @Override
  public Optional<int[]> propose(int[] literals) {
    return switch (run.check(literals)) {
      case NO_MODEL -> Optional.of(run.blamed(literals));
      case MODEL, OUT_OF_BUDGET -> Optional.empty();
    };
  }
}
