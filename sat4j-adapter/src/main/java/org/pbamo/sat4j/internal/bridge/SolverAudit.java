package org.pbamo.sat4j.internal.bridge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.formula.Variables;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.constraints.cnf.UnitClause;
import org.sat4j.minisat.constraints.cnf.UnitClauses;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.IVecInt;

/**
 * Follows what the caller does to the engine between the library's calls. It notices collisions,
 * removals and resets, and collects the caller's own constraints to be read.
 */
final class SolverAudit {
  private static final String DECLARE_FIRST =
      " Call newVar(n) before the first constraint, and get later variables from"
          + " PbAmo.newVariable() or ISolver.nextFreeVarId(true).";

  /**
   * How far someone has read the caller's constraints. After a removal, only the audit's own is
   * still of use.
   */
  static final class Cursor {
    private int constraints;
    private int units;
  }

  private final Solver<?> engine;
  private final Variables variables;
  private final SharedEngine shared;
  private final IVecInt trail;

  // The engine's constraints and units, as they were when last seen.
  private final List<IConstr> constraints = new ArrayList<>();
  private final IntList units = new IntList();

  // The caller's constraints and units, and how many of them our encodings and searches may rest
  // on.
  private final List<IConstr> callersConstraints = new ArrayList<>();
  private final IntList callersUnits = new IntList();
  private final Cursor read = new Cursor();

  private long removals;

  /** What another {@code PbAmo} has written for a while, and may remove again. */
  private final Set<IConstr> passing = Collections.newSetFromMap(new IdentityHashMap<>());

  private long additions;

  SolverAudit(Solver<?> engine, Variables variables, SharedEngine shared) {
    this.shared = shared;
    this.engine = engine;
    this.variables = variables;
    trail = Sat4jReflection.trail(engine);
  }

  /** Takes whatever the engine has gained for the library's own. */
  void noteOwnWrites() {
    while (constraints.size() < engine.nConstraints()) {
      constraints.add(engine.getIthConstr(constraints.size()));
    }
    while (units.size() < trail.size()) {
      units.add(trail.get(units.size()));
    }
  }

  /** After the library has removed variables, with nothing of the caller's since a check. */
  void noteOwnRemovals() {
    constraints.clear();
    noteOwnWrites();
  }

  /** Rises whenever the caller has removed constraints that were not {@link #read}. */
  long removals() {
    return removals;
  }

  long additions() {
    return additions;
  }

  /** Throws, with the cure, if the caller has done what could make an answer wrong. */
  void check() {
    checkConstraints(false);
    for (int at = units.size(); at < trail.size(); at++) {
      int literal = LiteralsUtils.toDimacs(trail.get(at));
      refuseCollision(variables.isAuxiliary(Math.abs(literal)) ? Math.abs(literal) : 0);
      units.add(trail.get(at));
      callersUnits.add(literal);
      additions++;
    }
  }

  /**
   * As {@link #check}, in the middle of the caller's own call, where the trail holds more than the
   * units. It says if all is well, and leaves the exception to the library's next call.
   */
  boolean passesWithinCall() {
    try {
      checkConstraints(true);
      return true;
    } catch (IllegalStateException misuse) {
      return false;
    }
  }

  private void checkConstraints(boolean withinCall) {
    if (shared.wasReset(engine)) {
      throw new IllegalStateException("the solver was reset: start again with PbAmo.on(solver)");
    }

    if (hasLostSomething()) {
      forgetHarmlessRemovals(withinCall);
    }
    for (int at = constraints.size(); at < engine.nConstraints(); at++) {
      IConstr added = engine.getIthConstr(at);
      refuseCollision(ConstraintReader.findVariable(added, variables::isOwnAuxiliary));
      constraints.add(added);
      // Another PbAmo's encodings are not read, so that nothing of ours mentions their variables.
      if (ConstraintReader.findVariable(added, variables::isForeign) == 0) {
        callersConstraints.add(added);
      } else if (ConstraintReader.findVariable(added, shared.temporaries::get) != 0) {
        passing.add(added);
        continue;
      }
      additions++;
    }
  }

  /** As {@link #check}, and says if the caller has added anything since the last check. */
  boolean checkForChanges() {
    long before = additions;
    check();
    return additions != before;
  }

  /**
   * If nothing was declared before, a late newVar(n) silently covers our variables. It shows in
   * that nVars() no longer follows the highest variable, which may take one more to find out.
   */
  void checkDeclaredVariables(int lastReserved, Runnable reserveSpare) {
    int first = variables.firstAuxiliary();
    if (first < 0 || engine.nVars() < first) {
      return;
    }
    if (engine.nVars() == engine.realNumberOfVariables() && engine.nVars() != lastReserved) {
      reserveSpare.run();
    }
    if (engine.nVars() < engine.realNumberOfVariables()) {
      throw new IllegalStateException(
          "newVar("
              + engine.nVars()
              + ") covers auxiliary variable "
              + first
              + "."
              + DECLARE_FIRST);
    }
  }

  /** Whether the caller's constraints are all of kinds that can be read. */
  boolean canReadAll() {
    return callersConstraints.stream()
        .allMatch(
            each ->
                each instanceof UnitClauses
                    || Constr.TAUTOLOGY.equals(each)
                    || ConstraintReader.isInequality(each));
  }

  /** Hands over each of the caller's constraints once. It can be cut short, and goes on later. */
  void read(Consumer<Constraint> reader, WorkLimit workLimit) {
    peek(read, reader, workLimit);
  }

  /**
   * As {@link #read}, for a reader who copes with removals. It also gets the unit clauses that came
   * since the last {@link #check}.
   */
  void peek(Cursor cursor, Consumer<Constraint> reader, WorkLimit workLimit) {
    while (cursor.units < callersUnits.size()) {
      reader.accept(Sum.count(callersUnits.get(cursor.units++)).atLeast(1));
    }
    while (cursor.constraints < callersConstraints.size()) {
      IConstr stored = callersConstraints.get(cursor.constraints++);
      Constraint constraint =
          stored instanceof UnitClause && cursor.equals(read)
              ? null
              : ConstraintReader.constraint(stored);
      if (constraint != null) {
        reader.accept(constraint);
        workLimit.spend(256L * constraint.sum().size());
      }
    }
  }

  /** A removal moves every later constraint up, so it is enough to look at the last. */
  @SuppressWarnings("ReferenceEquality") // SAT4J's constraints are equal if their literals are.
  private boolean hasLostSomething() {
    int last = constraints.size() - 1;
    if (last >= engine.nConstraints()) {
      return true;
    }
    while (last >= 0
        && constraints.get(last) == Constr.TAUTOLOGY
        && engine.getIthConstr(last) == Constr.TAUTOLOGY) {
      last--;
    }
    return last >= 0 && engine.getIthConstr(last) != constraints.get(last);
  }

  @SuppressWarnings("ReferenceEquality")
  private void forgetHarmlessRemovals(boolean withinCall) {
    Set<IConstr> removed = Collections.newSetFromMap(new IdentityHashMap<>());
    List<IConstr> kept = new ArrayList<>();
    for (IConstr known : constraints) {
      if (kept.size() < engine.nConstraints() && engine.getIthConstr(kept.size()) == known) {
        kept.add(known);
      } else if (known != Constr.TAUTOLOGY && !passing.remove(known)) {
        removed.add(known);
      }
    }
    boolean unitsStand =
        units.size() <= trail.size()
            && IntStream.range(0, units.size()).allMatch(at -> units.get(at) == trail.get(at));
    if (withinCall) {
      // An assumption or a consequence may stand on the trail just where a unit stood.
      unitsStand =
          unitsStand
              && removed.stream()
                  .noneMatch(each -> each instanceof UnitClause || each instanceof UnitClauses)
              && (units.isEmpty()
                  || engine.getVocabulary().getLevel(units.get(units.size() - 1)) == 0);
    }
    List<IConstr> unread = callersConstraints.subList(read.constraints, callersConstraints.size());
    if (!unitsStand || unread.stream().filter(removed::contains).count() < removed.size()) {
      throw new IllegalStateException(
          "a constraint was removed that groups, units or encodings may rest on. State such"
              + " constraints with PbAmo.addRemovable, or use org.pbamo.sat4j.SolverFactory, which can remove any.");
    }
    removals += unread.removeIf(removed::contains) ? 1 : 0;
    constraints.clear();
    constraints.addAll(kept);
  }

  private static void refuseCollision(int auxiliary) {
    if (auxiliary != 0) {
      throw new IllegalStateException(
          "a constraint given straight to the solver uses auxiliary variable "
              + auxiliary
              + "."
              + DECLARE_FIRST);
    }
  }
}
