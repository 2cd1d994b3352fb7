package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.sat4j.internal.solver.Answer;

/**
 * Asks for a model at or below some target inside the gap. A model lowers the cutoff below the
 * target, and a refutation raises the lower bound past it.
 */
abstract class BoundProbing implements Strategy {
  private final Minimization search;
  private final @Nullable ImpliedConstraints implied;
  private BigInteger target = BigInteger.ONE.negate();
  private int guard = Cnf.FALSE;

  BoundProbing(Minimization search, @Nullable ImpliedConstraints implied) {
    this.search = search;
    this.implied = implied;
  }

  /** A cost within the gap. */
  abstract BigInteger nextTarget(ObjectiveBounds bounds);

  @Override
  public final long setUpWork() {
    return search.encodingWork();
  }

  @Override
  public final void advance(long until) {
    ObjectiveBounds bounds = search.bounds();
    while (search.goesOn(until)) {
      if (target.compareTo(bounds.lowerBound()) < 0 || target.compareTo(bounds.cutoff()) > 0) {
        aimAt(nextTarget(bounds));
      }
      if (search.solve(until - search.work(), guard) == Answer.NO_MODEL) {
        search.raiseLowerBound(target.add(BigInteger.ONE));
      }
    }
  }

  private void aimAt(BigInteger newTarget) {
    Cnf cnf = search.workspace().cnf();
    // There is none until all is written, which may be stopped.
    target = BigInteger.ONE.negate();
    cnf.clause(-guard);
    guard = cnf.newVariable();
    search.limitCost(guard, newTarget);
    if (implied != null) {
      implied.require(guard, newTarget);
    }
    target = newTarget;
  }
}
