package org.pbamo.sat4j.internal.bridge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.formula.CallGuard;
import org.pbamo.internal.formula.SolverSink;
import org.pbamo.internal.formula.Variables;
import org.pbamo.internal.rows.FoldedRow;
import org.pbamo.internal.rows.HugeRow;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.model.Constraint;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.core.Solver;
import org.sat4j.pb.IPBSolver;
import org.sat4j.pb.core.PBSolverResolution;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.IVecInt;

/**
 * Writes straight into the caller's solver.
 *
 * <p>SAT4J drops a fixed literal from a clause before it stores it, so a caller's collision with a
 * fixed auxiliary variable would leave no trace. No auxiliary variable is therefore fixed by a unit
 * clause. It is implied instead by a <i>truth</i> variable, which two clauses imply and which the
 * solver holds as a learned unit: true in every call, and not fixed between them.
 */
public final class Sat4jSink implements SolverSink {
  private final ISolver solver;
  private final @Nullable Solver<?> engine;
  private final Variables variables;
  private final DecoratorCheck decorators;
  private final @Nullable SolverAudit audit;

  /** The auxiliary literals that the truth variable implies, by their internal numbers. */
  private final BitSet auxiliaryUnits = new BitSet();

  private final SharedEngine shared;
  private final Activations activations;
  private final DeferredEncodings deferredEncodings = new DeferredEncodings();
  private BiConsumer<BitSet, Runnable> onRelease = (released, remove) -> remove.run();

  private boolean contradicted;
  private int truth;
  private int lastReserved;

  public Sat4jSink(ISolver solver) {
    this.solver = Objects.requireNonNull(solver, "solver");
    SupportedConfigurations.check(solver);
    engine = SupportedConfigurations.engineOf(solver);
    shared = engine == null ? new SharedEngine() : SharedEngine.of(engine);
    variables = new Variables(this::newVariable, this::register, shared.auxiliaries);
    activations = new Activations(shared, variables);
    decorators = new DecoratorCheck(solver, engine);

    audit = engine == null ? null : new SolverAudit(engine, variables, shared);
  }

  @Override
  public Variables variables() {
    return variables;
  }

  @Override
  public CallGuard callGuard() {
    return shared.callGuard;
  }

  /** One at a time: every conflict costs SAT4J time in proportion to the highest variable. */
  @Override
  public int newVariable() {
    lastReserved = solver.nextFreeVarId(true);
    noteVariable(lastReserved);
    return lastReserved;
  }

  @Override
  public void addClause(int... literals) {
    if (!takesWrites()) {
      return;
    }
    int open = 0;
    boolean unit = true;
    for (int literal : literals) {
      if (isFixed(literal)) {
        return;
      }
      if (!isFixed(-literal)) {
        literals[open++] = literal;
        unit &= literal == literals[0];
      }
    }
    if (engine != null && open > 0 && unit && variables.isAuxiliary(Math.abs(literals[0]))) {
      write(-makeTruth(), literals[0]);
      auxiliaryUnits.set(LiteralsUtils.toInternal(literals[0]));
    } else {
      write(open == literals.length ? literals : Arrays.copyOf(literals, open));
    }
  }

  @Override
  public void requireRoomForVariables(int count) {
    Footprint.requireRoomForVariables(count, count);
  }

  @Override
  public long roomForClauses() {
    return engine == null ? Long.MAX_VALUE : Footprint.roomForClauses(engine);
  }

  @Override
  public boolean propagatesInequalities() {
    return solver instanceof IPBSolver && engine != null;
  }

  @Override
  public void addInequality(Inequality inequality, @Nullable Runnable encode) {

    NativeRow row =
        new NativeRow(
            inequality.exactTerms().toSum(), true, inequality.exactBound(), this::isFixed);
    if (row.isImpossible()) {
      addClause();
      return;
    }
    Arrays.stream(row.forcedLiterals()).forEach(this::addClause);
    if (!row.isTrivial() && takesWrites()) {
      Constraint given = row.asConstraint();
      DecoratorCheck.Size before = decorators.size();
      IConstr stored =
          isPlain() && !(inequality instanceof HugeRow)
              ? EngineRow.addTo(
                  Objects.requireNonNull(engine),
                  row.asRow(),
                  inequality instanceof FoldedRow folded ? folded : null)
              : row.addTo((IPBSolver) solver);
      if (encode != null) {
        deferredEncodings.add(stored, encode);
      }
      noteOwnWrites();
      decorators.constraintAdded(given, before);
    }
  }

  /** Only where our own clause learning can take over, and tell which rows are busy. */
  @Override
  public boolean defersEncodings() {
    return isPlain();
  }

  @Override
  public int newTemporary() {
    int variable = variables.newAuxiliary();
    shared.temporaries.set(variable);
    return variable;
  }

  @Override
  public void checkRemovable() {
    SupportedConfigurations.checkRemovable(engine);
  }

  @Override
  public void activate(int literal) {
    activations.add(Objects.requireNonNull(engine), makeTruth(), literal);
    noteOwnWrites();
  }

  @Override
  public void deactivate(int literal) {
    activations.switchOff(Objects.requireNonNull(engine), literal);
    remindOfTruth();
    addClause(-literal);
  }

  /** A decorator may be keeping the clauses, so under one no variable gets a second meaning. */
  @Override
  public void release(BitSet released) {
    released.stream().forEach(variable -> auxiliaryUnits.clear(2 * variable, 2 * variable + 2));
    deferredEncodings.forget(released);
    onRelease.accept(
        released, () -> Removal.removeVariables(Objects.requireNonNull(engine), released));
    Objects.requireNonNull(audit).noteOwnRemovals();
    shared.noteRelease(Objects.requireNonNull(engine), released);
    if (solver instanceof Solver) {
      variables.recycle(released);
    }
  }

  /**
   * Throws if the solver is in the middle of a call of its own, where any change would break it.
   */
  void requireIdle() {
    if (engine != null && SearchListeners.isCalling(engine)) {
      throw CallGuard.reentered();
    }
    if (engine != null && engine.decisionLevel() > 0) {
      throw new IllegalStateException(
          "the solver is in the middle of a call of its own, or an exception has left it there. Let that call end first; after an exception, use a new solver.");
    }
  }

  @Override
  public void checkState() {
    requireIdle();
    SupportedConfigurations.check(solver);
    decorators.throwIfFailed();
    if (audit != null) {
      audit.check();
      audit.checkDeclaredVariables(lastReserved, variables::reserveSpare);
    }
    if (engine != null && engine.isSolverKeptHot()) {
      Timeout.of(engine).restore(engine);
    }
  }

  /** Hands over, each once, the constraints that the caller gave the solver directly. */
  public void readCallersConstraints(Consumer<Constraint> reader, WorkLimit limit) {
    if (audit != null) {
      audit.read(reader, limit);
    }
  }

  @Override
  public long outsideAdditions() {
    return audit == null ? 0 : audit.additions();
  }

  /** Whether the caller has added, removed or reset anything since the library last looked. */
  boolean hasCallerWritten() {
    return audit != null && audit.checkForChanges();
  }

  /**
   * Keeps a literal that the constraints imply, unless it is of another formula's encodings, or may
   * rest on a removable constraint.
   */
  void addLearnedUnit(int literal) {
    if (!variables.isForeign(Math.abs(literal)) && !activations.areInForce()) {
      addClause(literal);
    }
  }

  /**
   * The listener is given the variables that are released, and has to run their removal from the
   * engine.
   */
  void onRelease(BiConsumer<BitSet, Runnable> listener) {
    onRelease = listener;
  }

  /** A variable that is true in every model, or 0. */
  int truth() {
    return truth;
  }

  /** Whether the solver is an engine that learns clauses, with no decorator. */
  boolean isPlain() {
    return solver.getClass() == Solver.class || solver.getClass() == PBSolverResolution.class;
  }

  ISolver solver() {
    return solver;
  }

  @Nullable Solver<?> engine() {
    return engine;
  }

  /** For a solver with one engine. */
  SolverAudit audit() {
    return Objects.requireNonNull(audit);
  }

  Activations activations() {
    return activations;
  }

  DeferredEncodings deferredEncodings() {
    return deferredEncodings;
  }

  DecoratorCheck decorators() {
    return decorators;
  }

  /** Spares the solver the conflict over the truth variable, also once it has forgotten. */
  void remindOfTruth() {
    if (truth != 0 && engine != null) {
      Sat4jReflection.learnUnits(engine, truth);
    }
  }

  private int makeTruth() {
    if (truth == 0) {
      truth = variables.newAuxiliary();
      int either = variables.newAuxiliary();
      write(truth, either);
      write(truth, -either);
      remindOfTruth();
    }
    return truth;
  }

  private boolean isFixed(int literal) {
    return engine != null
        && (auxiliaryUnits.get(LiteralsUtils.toInternal(literal))
            || ConstraintReader.isFixed(engine, literal));
  }

  private void write(int... literals) {
    if (takesWrites()) {
      try {
        writeChecked(literals);
      } catch (ContradictionException e) {
        contradict();
      }
    }
  }

  private void writeChecked(int... literals) throws ContradictionException {
    if (solver instanceof Solver) {
      solver.addClause(new VecInt(literals));
      noteOwnWrites();
      return;
    }
    DecoratorCheck.Size before = decorators.size();
    IVecInt vector = new VecInt(literals.clone());
    solver.addClause(vector);
    noteOwnWrites();
    decorators.clauseAdded(literals, vector, before);
  }

  private boolean takesWrites() {
    return !contradicted && !decorators.hasFailed();
  }

  /** SAT4J forgets a contradiction as soon as it has thrown, so it is told one that it keeps. */
  private void contradict() {
    contradicted = true;
    int first = variables.newAuxiliary();
    int second = variables.newAuxiliary();
    try {
      for (int signs = 0; signs < 4; signs++) {
        writeChecked(signs < 2 ? first : -first, signs % 2 == 0 ? second : -second);
      }
    } catch (ContradictionException e) {
      throw new IllegalStateException("the solver refused a clause over two new variables", e);
    }
  }

  private void register(int variable) {
    if (variable > solver.realNumberOfVariables()) {
      Footprint.requireRoomForVariables(variable, 0);
    }
    solver.registerLiteral(variable);
    noteVariable(variable);
  }

  private void noteVariable(int variable) {
    if (engine != null) {
      shared.noteVariable(engine, variable);
    }
  }

  private void noteOwnWrites() {
    if (audit != null) {
      audit.noteOwnWrites();
    }
  }
}
