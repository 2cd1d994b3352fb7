package org.pbamo.internal.subsolver;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.presolve.SymmetryBreaking;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.Solution;
import org.pbamo.internal.shared.WorkClock;
import org.pbamo.internal.store.Version;

/**
 * Searches a copy of the rows in which their symmetries are broken. The copy has the same optimum
 * as the rows, and every model satisfies the rows, so the copy's lower bounds carry over.
 */
public final class SymmetrySearch implements SubSolver {
  private static final long MOST_TERMS = 500_000;
  private static final long WORK_PER_TERM = 1000;
  private static final long WORK_FOR_FINDING = 200_000_000;

  private final SharedState shared;
  private final ModelFinder finder;
  private final Terms cost;
  private final Function<List<Row>, NestedSearch> newSearch;
  private @Nullable NestedSearch copy;

  /** That of the rows which were copied. */
  private Version version = Version.EMPTY;

  /** Those of the rows and the cost. The clauses that break the symmetries have more. */
  private BitSet variables = new BitSet();

  /** The copy's latest solution, until it has been checked. */
  private @Nullable Solution unchecked;

  private long terms = -1;
  private boolean retired;

  public SymmetrySearch(
      SharedState shared,
      ModelFinder finder,
      Terms cost,
      Function<List<Row>, NestedSearch> newSearch) {
    this.shared = shared;
    this.finder = finder;
    this.cost = cost;
    this.newSearch = newSearch;
  }

  @Override
  public String name() {
    return "symmetry";
  }

  @Override
  public double share() {
    if (retired || !finder.clock().isHard()) {
      return 0;
    }
    if (copy == null) {
      return Shares.USUAL;
    }
    return takesOverProof() ? Shares.SYMMETRY_PROVING : Shares.SYMMETRY;
  }

  /**
   * Not before there is a model, which is easier to find while it has symmetric twins. And not with
   * wide integers: their symmetries are broken bit by bit, which a relaxation cannot see.
   */
  @Override
  public boolean takesOverProof() {
    return copy != null
        && !retired
        && version.equals(shared.version())
        && shared.bounds().isLimited()
        && shared.folding().digits().isEmpty();
  }

  @Override
  public long setUpWork() {
    return copy == null ? WORK_PER_TERM * Math.max(0, terms) : 0;
  }

  @Override
  public void run(TimeSlice slice) {
    if (terms < 0) {
      terms = shared.termCount();
      retired = terms > MOST_TERMS;
    } else if (copy == null) {
      breakSymmetries(slice.clock());
    } else {
      advance(copy, slice);
    }
  }

  private void breakSymmetries(WorkClock clock) {
    List<Row> rows = shared.rows();
    List<Row> clauses = SymmetryBreaking.clauses(rows, cost, WORK_FOR_FINDING, clock);
    retired = clauses.isEmpty();
    if (!retired) {
      variables = Row.variablesOf(rows, cost);
      rows.addAll(clauses);
      copy = newSearch.apply(rows);
      version = shared.version();
    }
  }

  private void advance(NestedSearch running, TimeSlice slice) {
    long before = running.work();
    checkSolution();
    try {
      unchecked = running.advance(slice.remaining(), shared.bounds().cutoff()).orElse(null);
    } catch (EncodingTooLargeException tooLarge) {
      retired = true;
      return;
    }
    slice.clock().call().countNodes(running.latestNodes());
    checkSolution();
    shared.raiseLowerBound(running.lowerBound());
    retired |= running.isFinished();
    slice.clock().spend(running.work() - before);
    slice.clock().call().deadline().check();
  }

  private void checkSolution() {
    if (unchecked != null) {
      retired |= finder.check(unchecked.literalsOf(variables)) != Answer.MODEL;
      unchecked = null;
    }
  }
}
