package org.pbamo.sat4j.internal.dropin;

import java.math.BigInteger;
import java.util.Iterator;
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

  /** Whether SAT4J has refused one of the constraints. There is then no solver. */
  private boolean contradicted;

  NativeTier(ConstraintStore store, Tally retired) {
    this.store = store;
    this.retired = retired;
  }

  /** Takes the store's latest constraint, and says if that is what makes it contradictory. */
  boolean add(Handle handle) {
    if (contradicted) {
      return false;
    }
    if (solver == null) {
      load();
    } else {
      addTo(solver, handle);
    }
    return contradicted;
  }

  /** Lets go of a constraint that is still in the store. */
  void remove(Handle handle) {
    contradicted = false;
    if (solver != null
        && !solver.remove(Objects.requireNonNull(handle.receipt), store.isLatest(handle))) {
      discard();
    }
  }

  Reply answer(Question question, Guidance guidance, BooleanSupplier mustStop) {
    NativeSolver ready = readyFor(question);
    if (ready == null) {
      return Reply.refuting();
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

  /** Null if the constraints are contradictory. */
  private @Nullable NativeSolver readyFor(Question question) {
    if (solver != null && moveBound(solver, question)) {
      return solver;
    }
    discard();
    if (!contradicted) {
      load();
    }
    return solver != null && moveBound(solver, question) ? solver : null;
  }

  private static boolean moveBound(NativeSolver solver, Question question) {
    BigInteger limit = question.limit();
    return limit == null ? solver.liftBound() : solver.setBound(question.sum(), limit);
  }

  private void load() {
    NativeSolver fresh = new NativeSolver();
    solver = fresh;
    for (Iterator<Handle> each = store.after(0).iterator(); each.hasNext() && !contradicted; ) {
      addTo(fresh, each.next());
    }
  }

  private void addTo(NativeSolver present, Handle handle) {
    try {
      handle.receipt = handle.body.addTo(present);
    } catch (ContradictionException e) {
      contradicted = true;
      discard();
    }
  }

  private void discard() {
    if (solver != null) {
      retired.add(solver.statistics(), solver.conflicts(), solver.work());
    }
    solver = null;
  }
}
