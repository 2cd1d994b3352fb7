package org.pbamo.sat4j;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.sat4j.internal.solver.Answer;

/**
 * Asks for a model at or below some target inside the gap. A model lowers the top of the gap to the
 * target at least, and a refutation raises the bottom past it.
 */
abstract class Probing implements Tactic {
  private final Run run;
  private final @Nullable ImpliedConstraints implied;
  private BigInteger target = BigInteger.ONE.negate();
  private int guard = Cnf.FALSE;

  Probing(Run run, @Nullable ImpliedConstraints implied) {
    this.run = run;
    this.implied = implied;
  }

  /** A cost within the gap. */
  abstract BigInteger nextTarget(Gap gap);

  @Override
  public final void advance(long until) {
    Gap gap = run.gap();
    while (run.work() < until && !gap.isClosed()) {
      if (target.compareTo(gap.lowest()) < 0 || target.compareTo(gap.highest()) > 0) {
        aimAt(nextTarget(gap));
      }
      if (run.solve(until - run.work(), guard) == Answer.NO_MODEL) {
        gap.raise(target.add(BigInteger.ONE));
      }
    }
  }

  private void aimAt(BigInteger newTarget) {
    Cnf cnf = run.formula().cnf();
    cnf.clause(-guard);
    guard = cnf.newVariable();
    target = newTarget;
    run.limitCost(guard, target);
    if (implied != null) {
      implied.require(guard, target);
    }
  }
}
