package org.pbamo.internal.subsolver;

import java.math.BigInteger;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.SharedState;

/**
 * Binary search: once there is a model, asks for one at or below the middle of the gap. A model
 * lowers the cutoff below that target, and a refutation raises the lower bound past it.
 */
public final class BinarySearch implements SubSolver {
  private static final BigInteger NO_TARGET = BigInteger.ONE.negate();

  private final SharedState shared;
  private final ModelFinder finder;
  private BigInteger target = NO_TARGET;
  private int activation = Cnf.FALSE;

  public BinarySearch(SharedState shared, ModelFinder finder) {
    this.shared = shared;
    this.finder = finder;
  }

  @Override
  public String name() {
    return "binary search";
  }

  @Override
  public double share() {
    return shared.bounds().hasModel() ? Shares.USUAL : 0;
  }

  @Override
  public long setUpWork() {
    return finder.encodingWork();
  }

  @Override
  public long leastWork() {
    return finder.solver().workOfOneAssignment();
  }

  @Override
  public void run(TimeSlice slice) {
    ObjectiveBounds bounds = shared.bounds();
    while (slice.goesOn()) {
      if (target.compareTo(bounds.lowerBound()) < 0 || target.compareTo(bounds.cutoff()) > 0) {
        aimAt(bounds.middle());
      }
      if (finder.findBetter(slice.remaining(), activation) == Answer.NO_MODEL) {
        shared.raiseLowerBound(target.add(BigInteger.ONE));
      }
    }
  }

  private void aimAt(BigInteger newTarget) {
    Cnf cnf = finder.ownClauses();
    // The writing may be stopped, and the old target is gone by then.
    target = NO_TARGET;
    cnf.clause(-activation);
    activation = cnf.newVariable();
    finder.limitCost(activation, newTarget);
    target = newTarget;
  }
}
