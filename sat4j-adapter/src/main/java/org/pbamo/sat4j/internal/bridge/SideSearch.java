package org.pbamo.sat4j.internal.bridge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.portfolio.Query;
import org.pbamo.internal.portfolio.Run;
import org.pbamo.internal.portfolio.StoreSearch;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Deadline;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.Solution;
import org.pbamo.internal.store.Handle;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Sum;

/**
 * Our search on a private copy of a SAT4J solver's constraints, for the caller's own calls of that
 * solver.
 */
final class SideSearch {
  private final Formula formula;
  private final SolverAudit audit;
  private final Parameters parameters;

  private @Nullable StoreCopy copy;
  private @Nullable StoreSearch search;

  /**
   * The bound that the caller's linear search is tightening, and the model that it has ruled out,
   * until that has been tried.
   */
  private @Nullable Handle movingBound;

  private @Nullable BitSet ruledOut;
  private @Nullable Solution lastFound;

  SideSearch(Formula formula, SolverAudit audit, Parameters parameters) {
    this.formula = formula;
    this.audit = audit;
    this.parameters = parameters;
  }

  void noteTightened(Handle bound) {
    if (copy != null) {
      copy.noteTightened(bound);
    }
  }

  /** Takes a bound for a step of a linear search, from a model with these true variables. */
  void noteStep(Handle bound, BitSet model) {
    movingBound = bound;
    ruledOut = model;
  }

  /** Frees its memory. */
  void drop() {
    copy = null;
    search = null;
    lastFound = null;
  }

  /** The true literal of each variable that it knows, in a model that it has just found. */
  int[] literalsOf(Solution model) {
    return model.literalsOf(Objects.requireNonNull(copy).variables());
  }

  /**
   * Looks for a model for about so much work. The copy may lack constraints that cannot be read, so
   * a refutation holds for the solver, but a model is only a proposal.
   */
  ObjectiveBounds answer(int[] assumptions, long budget, BooleanSupplier mustStop) {
    StoreCopy present = caughtUpCopy();
    present.noteVariables(assumptions);
    StoreSearch ready = searchOf(present);
    Call call = ready.optimizer().call(new Deadline(null, mustStop));
    ObjectiveBounds outcome =
        ready.answer(
            query(assumptions),
            Objective.ANY_MODEL,
            new Settings(parameters, assumptions, false),
            new Run(
                call,
                ProgressListener.NONE,
                start(present.variables()),
                any -> call.work() >= budget));
    lastFound = outcome.hasModel() ? outcome.best() : lastFound;
    return outcome;
  }

  private StoreCopy caughtUpCopy() {
    if (copy == null || copy.isStale()) {
      drop();
      copy = new StoreCopy(formula.store(), audit);
    }
    copy.catchUpExceptFor(movingBound);
    return copy;
  }

  private StoreSearch searchOf(StoreCopy present) {
    int highest = Math.max(0, present.variables().length() - 1);
    if (search == null || !search.follow(present.variables(), highest)) {
      search = new StoreSearch(present.store(), formula.options(), present.variables(), highest);
      lastFound = null;
    }
    return search;
  }

  private Query query(int[] assumptions) {
    return movingBound != null
            && movingBound.constraint() instanceof StoredConstraint.Comparison bound
        ? new Query(assumptions, bound.constraint().sum(), bound.constraint().bound())
        : new Query(assumptions, Sum.count(), null);
  }

  /** The model that the last step has ruled out, unless it was this search's own. */
  private int[] start(BitSet variables) {
    BitSet model = ruledOut;
    ruledOut = null;
    int[] literals = model == null ? new int[0] : Lits.of(variables, model);
    return lastFound != null && Arrays.stream(literals).allMatch(lastFound) ? new int[0] : literals;
  }
}
