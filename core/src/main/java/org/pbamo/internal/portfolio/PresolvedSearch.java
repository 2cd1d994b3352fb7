package org.pbamo.internal.portfolio;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Predicate;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.presolve.ReducedProblem;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.SharedTree;
import org.pbamo.internal.shared.Solution;

/**
 * The whole search on a presolved copy of the rows, in place of that of the original. The copy has
 * the rows' optimum, and every model satisfies the rows, so its lower bounds carry over. Its
 * solutions are restored, and then checked by the original's SAT solver.
 */
final class PresolvedSearch implements ProgressListener {
  private final SharedState original;
  private final ModelFinder finder;
  private final ReducedProblem problem;
  private final BitSet variables;
  private final BigInteger fixedCost;
  private final PrivateSearch copy;
  private boolean hasStarted;

  /** The work of the copy's latest run that the original's call knows of. */
  private long workReported;

  /** Whether the original's SAT solver has a constraint that the rows did not show. */
  private boolean isRefused;

  PresolvedSearch(
      SharedState original, ModelFinder finder, ReducedProblem problem, Parameters parameters) {
    this.original = original;
    this.finder = finder;
    this.problem = problem;
    variables = problem.variables();
    fixedCost = BigInteger.valueOf(problem.fixedCost());
    copy =
        new PrivateSearch(
            problem.rows(),
            problem.cost(),
            Folding.NONE,
            original.encodingOptions(),
            parameters,
            new SharedTree(),
            this::mustStop,
            (itsState, itsFinder) ->
                Portfolio.loopWithoutPresolve(
                    itsState, itsFinder, parameters, new SubSolverHistory()));
  }

  /** Searches until the run is over, or returns false if the original has to go on instead. */
  boolean run(Run run) {
    original.raiseLowerBound(fixedCost);
    try {
      while (!isRefused && run.goesOn(original.bounds())) {
        run.call().deadline().check();
        advance(run);
      }
      return !isRefused;
    } catch (EncodingTooLargeException | OutOfMemoryError noRoom) {
      return false;
    }
  }

  @Override
  public void modelImproved(ObjectiveBounds bounds) {
    if (!isRefused && bounds.bestValue().compareTo(limit()) <= 0) {
      int[] solution = Objects.requireNonNull(bounds.best()).literalsOf(variables);
      report(() -> finder.adopt(problem.restore(solution)));
      isRefused = bounds.bestValue().compareTo(limit()) <= 0;
    }
  }

  @Override
  public void boundImproved(ObjectiveBounds bounds) {
    report(() -> original.raiseLowerBound(copy.lowerBound().add(fixedCost)));
  }

  private void advance(Run run) {
    if (!hasStarted) {
      // The heuristics need a model to begin with, and the limit would rule this one out.
      Solution guide = original.guide();
      runCopy(guide == null ? new int[0] : guide.literalsOf(variables), any -> true);
      hasStarted = true;
    } else if (copy.isFinished()) {
      original.raiseLowerBound(original.bounds().cutoff().add(BigInteger.ONE));
    } else {
      if (isCopyBehind()) {
        copy.limitTo(limit());
      }
      runCopy(new int[0], any -> isRefused || isCopyBehind() || !run.goesOn(original.bounds()));
    }
  }

  private void runCopy(int[] start, Predicate<ObjectiveBounds> enough) {
    workReported = 0;
    try {
      copy.run(this, start, enough.or(any -> mustStop()));
    } finally {
      report(() -> {});
    }
  }

  /** Brings the original's statistics up to date, and gives it a result. */
  private void report(Runnable takeIn) {
    Call call = finder.clock().call();
    reportWork();
    call.timers().resume();
    call.takeOver(copy.call());
    call.timers().creditTo(copy.call().timers().current(), takeIn);
  }

  private void reportWork() {
    long work = copy.call().countedWork();
    finder.clock().call().charge(work - workReported);
    workReported = work;
  }

  private boolean mustStop() {
    reportWork();
    return finder.clock().call().deadline().hasPassed();
  }

  /** Whether the copy would still take a solution that is no better than the best model. */
  private boolean isCopyBehind() {
    return limit().compareTo(copy.limit()) < 0;
  }

  /** The most that a solution of the copy may cost, if it is to be better than the best model. */
  private BigInteger limit() {
    return original.bounds().cutoff().subtract(fixedCost);
  }
}
