package org.pbamo.sat4j.internal.dropin;

import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.portfolio.Query;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.internal.store.Handle;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Constraint;
import org.pbamo.sat4j.internal.bridge.NativeSolver;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;

/** The caller's constraints in a {@link NativeSolver}, which is loaded anew when it has to be. */
final class NativeTier {
  private final ConstraintStore store;
  private final CallersVariables variables;
  private final RetiredStatistics retired;
  private final Callbacks callbacks;
  private final Function<Constraint, ConstraintHandle> addToStore;
  private @Nullable NativeSolver solver = new NativeSolver();

  /** The number of the last constraint that the solver has taken. */
  private long lastLoaded;

  /** Whether SAT4J has refused the next constraint, which then waits with those after it. */
  private boolean contradicted;

  /** What listeners have added, by the objects that the engine gave them. */
  private final IdentityHashMap<IConstr, ConstraintHandle> addedOnTheFly = new IdentityHashMap<>();

  /** By the engine's objects, from the time when a listener first needs them. */
  private @Nullable IdentityHashMap<IConstr, ConstraintHandle> handles;

  NativeTier(
      ConstraintStore store,
      CallersVariables variables,
      RetiredStatistics retired,
      Callbacks callbacks,
      Function<Constraint, ConstraintHandle> addToStore) {
    this.addToStore = addToStore;
    this.store = store;
    this.variables = variables;
    this.retired = retired;
    this.callbacks = callbacks;
  }

  /** Takes the store's latest constraint, and says if that is what makes it contradictory. */
  boolean addLatest() {
    if (contradicted) {
      return false;
    }
    load(true);
    return contradicted;
  }

  /** Whether SAT4J would refuse {@code sum ≤ bound} at once. */
  boolean wouldRefuse(Constraint atMost) {
    NativeSolver ready = contradicted ? null : load(false);
    return ready != null && ready.isImpossible(atMost.sum(), atMost.bound());
  }

  /** The handle of a constraint that a listener has added, or null. It is given once. */
  @Nullable ConstraintHandle takeAddedOnTheFly(IConstr stored) {
    return addedOnTheFly.remove(stored);
  }

  /** Lets go of a constraint that is still in the store. */
  void remove(ConstraintHandle handle) {
    contradicted = false;
    if (solver != null && handle.number() <= lastLoaded) {
      NativeSolver.Receipt receipt = Objects.requireNonNull(handle.receipt);
      if (handles != null) {
        receipt.stored().forEach(handles::remove);
      }
      if (!solver.remove(receipt, store.isLatest(handle))) {
        discard();
      }
    }
  }

  /**
   * Answers, unless the signal comes first.
   *
   * @param bound the caller's handle for the query's limit
   */
  QueryResult answer(
      Query query,
      @Nullable ConstraintHandle bound,
      @Nullable ObjectiveFunction objective,
      BooleanSupplier mustStop) {
    NativeSolver ready = contradicted ? null : load(false);
    if (ready == null) {
      return QueryResult.refuting();
    }
    BigInteger limit = query.limit();
    if (limit == null) {
      ready.liftBound();
    } else {
      ready.setBound(query.sum(), limit);
    }
    ready.setObjective(objective);
    Answer answer =
        callbacks.isListening()
            ? solveWithListener(ready, query, bound, mustStop)
            : ready.solve(query.assumptions(), mustStop);
    return switch (answer) {
      case MODEL -> QueryResult.of(ready.model());
      case NO_MODEL -> QueryResult.refuting(ready.core(query.assumptions()));
      case OUT_OF_BUDGET -> QueryResult.unknown();
    };
  }

  void clearLearnedClauses() {
    if (solver != null) {
      solver.clearLearnedClauses();
    }
  }

  /** Of the present solver; those before it are in the retired statistics. */
  long work() {
    return solver == null ? 0 : solver.work();
  }

  long conflicts() {
    return solver == null ? 0 : solver.conflicts();
  }

  Map<String, Number> statistics() {
    return solver == null ? Map.of() : solver.statistics();
  }

  private Answer solveWithListener(
      NativeSolver ready, Query query, @Nullable ConstraintHandle bound, BooleanSupplier mustStop) {
    ready.declare(variables.declared(), variables.highest(), variables.used().stream());
    ready.setListener(relay(ready, bound));
    boolean returned = false;
    try {
      Answer answer = ready.solve(query.assumptions(), mustStop);
      returned = true;
      return answer;
    } finally {
      ready.setListener(null);
      // An exception may leave the engine without some of its watches.
      if (!returned || ready.wasChangedByListener()) {
        discard();
        if (callbacks.keepsAdditions()) {
          ready.addedByListener().forEach(this::keep);
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // SAT4J's constraints are equal if their literals are.
  private ListenerRelay relay(NativeSolver ready, @Nullable ConstraintHandle bound) {
    return callbacks.relay(
        ready, stored -> bound != null && stored == ready.storedBound() ? bound : handleOf(stored));
  }

  /** A learned clause has none, and stands for itself. */
  private IConstr handleOf(IConstr stored) {
    if (handles == null) {
      handles = new IdentityHashMap<>();
      store.addedAfter(0).stream()
          .filter(handle -> handle.number() <= lastLoaded)
          .map(ConstraintHandle.class::cast)
          .forEach(this::index);
    }
    ConstraintHandle handle = handles.get(stored);
    return handle == null ? stored : handle;
  }

  private void keep(Map.Entry<IConstr, Constraint> added) {
    addedOnTheFly.put(added.getKey(), addToStore.apply(added.getValue()));
  }

  private void index(ConstraintHandle handle) {
    if (handles != null) {
      for (IConstr stored : Objects.requireNonNull(handle.receipt).stored()) {
        handles.put(stored, handle);
      }
    }
  }

  /**
   * Gives the solver the constraints that it lacks. Null if they are contradictory.
   *
   * @param latestIsNew whether a listener is to hear of the literals that the last one fixes
   */
  private @Nullable NativeSolver load(boolean latestIsNew) {
    NativeSolver present = solver == null ? new NativeSolver() : solver;
    solver = present;
    for (Handle next : store.addedAfter(lastLoaded)) {
      ConstraintHandle handle = (ConstraintHandle) next;
      boolean heard = latestIsNew && callbacks.isListening() && store.isLatest(handle);
      try {
        present.setListener(heard ? relay(present, null) : null);
        handle.receipt = present.add(handle.constraint());
        lastLoaded = handle.number();
        index(handle);
      } catch (ContradictionException e) {
        contradicted = true;
        if (handle.constraint() instanceof StoredConstraint.Comparison row && !row.isSimple()) {
          discard();
        }
        return null;
      } catch (RuntimeException fromListener) {
        discard();
        throw fromListener;
      } finally {
        present.setListener(null);
      }
    }
    return present;
  }

  private void discard() {
    if (solver != null) {
      retired.add(solver.statistics(), solver.conflicts(), solver.work());
    }
    solver = null;
    handles = null;
    lastLoaded = 0;
  }
}
