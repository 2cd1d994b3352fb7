package org.pbamo.sat4j.internal.dropin;

import java.math.BigInteger;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.sat4j.internal.solver.Answer;
import org.pbamo.sat4j.internal.solver.NativeSolver;
import org.sat4j.specs.ContradictionException;

/** The caller's constraints in a {@link NativeSolver}, which is loaded anew when it has to be. */
final class NativeTier {
  private final ConstraintStore store;
  private final Tally retired;
  private @Nullable NativeSolver solver = new NativeSolver();

  /** The serial number of the last constraint that the solver has taken. */
  private long lastSerial;

  /** Whether SAT4J has refused the next constraint, which then waits with those after it. */
  private boolean contradicted;

  NativeTier(ConstraintStore store, Tally retired) {
    this.store = store;
    this.retired = retired;
  }

  /** Takes the store's latest constraint, and says if that is what makes it contradictory. */
  boolean addLatest() {
    if (contradicted) {
      return false;
    }
    load();
    return contradicted;
  }

  /** Lets go of a constraint that is still in the store. */
  void remove(Handle handle) {
    contradicted = false;
    if (solver != null
        && handle.serial <= lastSerial
        && !solver.remove(Objects.requireNonNull(handle.receipt), store.isLatest(handle))) {
      discard();
    }
  }

  Reply answer(Question question, Guidance guidance, BooleanSupplier mustStop) {
    NativeSolver ready = contradicted ? null : load();
    if (ready == null) {
      return Reply.refuting();
    }
    BigInteger limit = question.limit();
    if (limit == null) {
      ready.liftBound();
    } else {
      ready.setBound(question.sum(), limit);
    }
    ready.setObjective(guidance.objective());
    ready.setListener(guidance.listener());
    int constraints = ready.constraintCount();
    Answer answer = null;
    try {
      answer = ready.solve(question.assumptions(), mustStop);
    } finally {
      // A listener has thrown, in the middle of who knows what, or has added constraints of its
      // own.
      if (answer == null || ready.constraintCount() != constraints) {
        discard();
      }
    }
    return switch (answer) {
      case MODEL -> Reply.of(ready.model());
      case NO_MODEL -> Reply.refuting(ready.blamed(question.assumptions()));
      case OUT_OF_BUDGET -> Reply.unknown();
    };
  }

  void clearLearnedClauses() {
    if (solver != null) {
      solver.clearLearnedClauses();
    }
  }

  /** Of the present solver; those before it are in the tally. */
  long work() {
    return solver == null ? 0 : solver.work();
  }

  long conflicts() {
    return solver == null ? 0 : solver.conflicts();
  }

  Map<String, Number> statistics() {
    return solver == null ? Map.of() : solver.statistics();
  }

  /** Gives the solver the constraints that it lacks. Null if they are contradictory. */
  private @Nullable NativeSolver load() {
    NativeSolver present = solver == null ? new NativeSolver() : solver;
    solver = present;
    for (Handle handle : store.after(lastSerial)) {
      int before = present.constraintCount();
      try {
        handle.receipt = handle.body.addTo(present);
        lastSerial = handle.serial;
      } catch (ContradictionException e) {
        contradicted = true;
        if (present.constraintCount() != before) {
          // It has taken one half of an equality.
          discard();
        }
        return null;
      }
    }
    return present;
  }

  private void discard() {
    if (solver != null) {
      retired.add(solver.statistics(), solver.conflicts(), solver.work());
    }
    solver = null;
    lastSerial = 0;
  }
}
