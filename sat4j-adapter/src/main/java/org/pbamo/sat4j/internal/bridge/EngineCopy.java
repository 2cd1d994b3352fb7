package org.pbamo.sat4j.internal.bridge;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.sat.CdclSolver;
import org.pbamo.internal.sat.Vsids;
import org.pbamo.model.Constraint;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.constraints.cnf.UnitClauses;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.IVec;
import org.sat4j.specs.IVecInt;

/**
 * The constraints of a SAT4J engine in a {@link CdclSolver}, which searches several times as fast.
 * It follows the engine as that gains constraints, and passes its best learned clauses back.
 */
final class EngineCopy {
  private static final int WORK_PER_COPY = 100;
  private static final int COPIES_PER_POLL = 4096;

  /**
   * The engine deletes clauses only when it searches, so it gets no more than this beyond one for
   * each constraint.
   */
  private static final int MOST_CLAUSES_GIVEN = 10_000;

  /** What has become of the engine's constraints. */
  enum State {
    COMPLETE,
    /** The copying was stopped, and can go on. */
    PARTIAL,
    /** A constraint cannot be read or has been removed, or there is no room. */
    UNUSABLE
  }

  private final Solver<?> engine;
  private final DeferredEncodings deferredEncodings;
  private final Activations activations;
  private final CdclSolver solver;

  /** The short learned clauses that the engine has not been given yet. */
  private final List<int[]> shortClauses = new ArrayList<>();

  private @Nullable Consumer<int[]> listener;
  private boolean hasLearnedClauses;
  private int unitsCopied;
  private int copied;
  private long copyingWork;

  /**
   * The last constraint that was copied. Tautologies after it do not count as copied: they are all
   * one object, so it would not show if one were removed and another constraint took its place.
   */
  private @Nullable IConstr last;

  EngineCopy(
      Solver<?> engine, Vsids order, DeferredEncodings deferredEncodings, Activations activations) {
    this.activations = activations;
    this.engine = engine;
    this.deferredEncodings = deferredEncodings;
    solver = new CdclSolver(order);
    solver.reportShortClausesTo(this::noteShortClause);
  }

  CdclSolver solver() {
    return solver;
  }

  long work() {
    return solver.work() + copyingWork;
  }

  void reportShortClausesTo(@Nullable Consumer<int[]> newListener) {
    listener = newListener;
  }

  /** Copies what the engine has gained. */
  State catchUp(BooleanSupplier mustStop) {
    if (hasLostConstraints()) {
      return State.UNUSABLE;
    }
    try {
      State state = copyConstraints(mustStop);
      if (state == State.COMPLETE) {
        copyVariables();
        copyLearnedClauses();
      }
      return state;
    } catch (OutOfMemoryError noRoomForACopy) {
      return State.UNUSABLE;
    }
  }

  /**
   * Removes variables here and, by the given means, from the engine. Says if the copy is still of
   * use.
   */
  boolean release(BitSet variables, Runnable removeFromEngine) {
    boolean usable = !hasLostConstraints();
    giveLearnedClauses();
    long uncopied =
        IntStream.range(copied, engine.nConstraints())
            .filter(
                at -> ConstraintReader.findVariable(engine.getIthConstr(at), variables::get) == 0)
            .count();
    removeFromEngine.run();
    if (usable) {
      solver.removeVariables(variables);
      markCopied(engine.nConstraints() - (int) uncopied);
    }
    return usable;
  }

  /**
   * Gives the engine the short clauses that were learned here, unless what they follow from may be
   * gone.
   */
  void giveLearnedClauses() {
    if (!hasLostConstraints()) {
      Sat4jReflection.learnUnits(
          engine,
          shortClauses.stream()
              .filter(clause -> clause.length == 1)
              .mapToInt(unit -> unit[0])
              .toArray());
      shortClauses.stream()
          .filter(clause -> clause.length > 1)
          .forEach(clause -> LearnedClauses.add(engine, clause));
    }
    shortClauses.clear();
  }

  /** A removal moves every later constraint up, so it is enough to look at the last. */
  @SuppressWarnings("ReferenceEquality") // SAT4J's constraints are equal if their literals are.
  boolean hasLostConstraints() {
    return copied > engine.nConstraints()
        || unitsCopied > engine.getPropagationLevel()
        || (last != null && engine.getIthConstr(copied - 1) != last);
  }

  private State copyConstraints(BooleanSupplier mustStop) {
    solver.growTo(engine.realNumberOfVariables());
    for (IVecInt units = Sat4jReflection.trail(engine); unitsCopied < units.size(); unitsCopied++) {
      solver.addClause(LiteralsUtils.toDimacs(units.get(unitsCopied)));
    }
    for (int at = copied; at < engine.nConstraints(); at++) {
      IConstr stored = engine.getIthConstr(at);
      if (Constr.TAUTOLOGY.equals(stored)) {
        continue;
      }
      if (!copy(stored)) {
        return State.UNUSABLE;
      }
      markCopied(at + 1);
      copyingWork += WORK_PER_COPY;
      if (copied % COPIES_PER_POLL == 0 && mustStop.getAsBoolean()) {
        return State.PARTIAL;
      }
    }
    return State.COMPLETE;
  }

  /** Says if the constraint is of a kind that can be read. Units are copied from the trail. */
  private boolean copy(IConstr stored) {
    if (stored instanceof UnitClauses || activations.isSwitch(stored)) {
      return true;
    }
    if (ConstraintReader.isClause(stored)) {
      solver.addClause(ConstraintReader.literals(stored));
      return true;
    }
    if (stored instanceof EngineRow row && row.folded != null) {
      solver.addInequality(row.folded, null);
      return true;
    }
    Constraint constraint = ConstraintReader.constraint(stored);
    if (constraint != null) {
      Inequalities.of(constraint)
          .forEach(row -> solver.addInequality(row, deferredEncodings.writerOf(stored)));
    }
    return constraint != null;
  }

  /** Those that no constraint mentions still need values, for the objective's sake. */
  private void copyVariables() {
    ILits vocabulary = engine.getVocabulary();
    if (solver.declaredCount() != vocabulary.realnVars()) {
      IntStream.rangeClosed(1, vocabulary.nVars())
          .filter(vocabulary::belongsToPool)
          .forEach(solver::declare);
    }
  }

  private void copyLearnedClauses() {
    hasLearnedClauses |= activations.areInForce();
    IVec<Constr> learned = engine.getLearnedConstraints();
    for (int at = 0; !hasLearnedClauses && at < learned.size(); at++) {
      Constr clause = learned.get(at);
      if (ConstraintReader.isClause(clause)) {
        // The activity is the glue, unless the engine deletes by another measure.
        solver.addLearnedClause(
            ConstraintReader.literals(clause),
            (int) Math.max(2, Math.min(clause.size() - 1, clause.getActivity())));
      }
    }
    hasLearnedClauses = true;
  }

  private void markCopied(int count) {
    copied = count;
    while (copied > 0 && Constr.TAUTOLOGY.equals(engine.getIthConstr(copied - 1))) {
      copied--;
    }
    last = copied == 0 ? null : engine.getIthConstr(copied - 1);
  }

  private void noteShortClause(int[] literals) {
    if (literals.length == 1
        || shortClauses.size() + engine.getLearnedConstraints().size()
            < MOST_CLAUSES_GIVEN + engine.nConstraints()) {
      shortClauses.add(literals);
    }
    if (listener != null) {
      listener.accept(literals);
    }
  }
}
