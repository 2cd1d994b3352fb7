package org.pbamo.internal.sat;

import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Row;

/**
 * Conflict-driven clause learning over clauses and weighted rows. Constraints are added between
 * calls, and all that it has learned stays from call to call.
 */
public final class CdclSolver implements SatSolver {
  private static final int WORK_PER_CALL = 2_000;
  private static final int WORK_PER_CONFLICT = 8_000;
  private static final int WORK_PER_POLL = 200_000;

  // What makes a learned clause short, and so worth passing on.
  private static final int MOST_SHORT_GLUE = 3;
  private static final int MOST_SHORT_SIZE = 10;

  private final Propagation propagation = new Propagation();
  private final Trail trail = propagation.trail();
  private final IntegerRows integers = propagation.integerRows();
  private final Restarts restarts = new Restarts();
  private final TargetPhases targets = new TargetPhases(trail, restarts);
  private final Vsids order;
  private final ConflictAnalysis analysis;

  /** The variables that get a value. The numbers between them are false in every model. */
  private final BitSet declared = new BitSet();

  private final IntPredicate isOpen = this::isOpen;
  private int variableCount;
  private boolean unsatisfiable;
  private @Nullable Consumer<int[]> shortClauses;
  private SatModel model = SatModel.EMPTY;
  private int[] core = {};
  private long overhead;
  private long calls;
  private long conflicts;
  private long decisions;

  /** With a decision heuristic that it may share with another solver over the same variables. */
  public CdclSolver(Vsids order) {
    this.order = order;
    analysis = new ConflictAnalysis(propagation, order);
  }

  /** Makes its models cover the variables up to this one. */
  public void growTo(int variable) {
    if (variable > variableCount) {
      propagation.growTo(variable);
      order.growTo(variable);
      variableCount = variable;
    }
  }

  /** Makes room at once for variables that are about to come, so that its arrays grow only once. */
  public void expect(int highestVariable) {
    propagation.growTo(highestVariable);
    order.expect(highestVariable);
  }

  /** Lets it decide on a variable, also if no constraint mentions that variable. */
  public void declare(int variable) {
    if (!declared.get(variable)) {
      growTo(variable);
      declared.set(variable);
      order.offer(variable);
    }
  }

  public void addClause(int... literals) {
    addClause(literals, ClauseArena.ORIGINAL);
  }

  /**
   * Adds a clause that the constraints imply, and that may be forgotten. The glue is at least 1.
   */
  public void addLearnedClause(int[] literals, int glue) {
    addClause(literals, glue);
  }

  /**
   * Adds a row, to be propagated as it is.
   *
   * @param onBusy is run by {@link #encodeBusyRows} once the row has been in many conflicts
   */
  public void addInequality(Inequality inequality, @Nullable Runnable onBusy) {
    if (inequality instanceof Row row && row.isClause()) {
      addClause(Cnf.negated(row.terms().literals()));
      return;
    }
    int[] literals =
        inequality instanceof Row row
            ? row.terms().literals()
            : IntStream.range(0, inequality.exactTerms().size())
                .map(inequality.exactTerms()::literal)
                .toArray();
    int[] codes = declaredCodes(literals);
    unsatisfiable =
        unsatisfiable
            || !propagation.propagate()
            || !propagation.addInequality(codes, inequality, onBusy);
  }

  /**
   * Removes variables, with every constraint and learned clause that mentions one. Those
   * constraints must not have ruled out any values of the other variables, since the other learned
   * clauses stay.
   */
  public void removeVariables(BitSet variables) {
    declared.andNot(variables);
    unsatisfiable = unsatisfiable || !propagation.removeVariables(variables);
    order.forget(variables);
    declared.stream().forEach(order::offer);
  }

  @Override
  public Answer solve(int[] assumptions, long budget, BooleanSupplier mustStop) {
    calls++;
    overhead += WORK_PER_CALL + 20L * assumptions.length;
    int[] codes = declaredCodes(assumptions);
    order.beginCall();
    try {
      return search(codes, work() + Math.min(budget, Long.MAX_VALUE / 2), mustStop);
    } finally {
      backtrackTo(0);
    }
  }

  @Override
  public SatModel model() {
    return model;
  }

  @Override
  public int[] core() {
    return core;
  }

  @Override
  public Vsids order() {
    return order;
  }

  @Override
  public void encodeBusyRows() {
    propagation.runBusyRowActions();
  }

  /** Between calls, encodes all the rows that were left unencoded. */
  public void encodeAllRows() {
    propagation.markAllRowsBusy();
    encodeBusyRows();
  }

  @Override
  public void reportShortClausesTo(@Nullable Consumer<int[]> listener) {
    shortClauses = listener;
  }

  @Override
  public long work() {
    return propagation.work() + overhead;
  }

  @Override
  public long size() {
    return (long) constraintCount() + variableCount;
  }

  @Override
  public long calls() {
    return calls;
  }

  @Override
  public long conflicts() {
    return conflicts;
  }

  @Override
  public int learnedClauses() {
    return propagation.learnedCount();
  }

  public long decisions() {
    return decisions;
  }

  public int constraintCount() {
    return propagation.constraintCount();
  }

  public int declaredCount() {
    return declared.cardinality();
  }

  /** The assumptions are the first decisions. Restarts and backjumps stay above their levels. */
  private Answer search(int[] assumptions, long until, BooleanSupplier mustStop) {
    int assumed = 0;
    int assumedLevels = 0;
    long nextPoll = work() + WORK_PER_POLL;
    while (!unsatisfiable) {
      int consistent = trail.size();
      if (!propagation.propagate()) {
        conflicts++;
        if (trail.decisionLevel() == 0) {
          unsatisfiable = true;
        } else if (trail.decisionLevel() == assumedLevels) {
          return refuted(analysis.coreOfConflict());
        } else {
          targets.noteConflict(consistent);
          learn(analysis.learnedClause(), assumedLevels);
          if (trail.decisionLevel() == 0) {
            assumed = 0;
            assumedLevels = 0;
          }
        }
      } else if (assumed < assumptions.length) {
        int assumption = assumptions[assumed++];
        if (trail.isFalse(assumption)) {
          return refuted(analysis.coreOf(assumption));
        }
        if (trail.isUnassigned(assumption)) {
          trail.decide(assumption);
          assumedLevels++;
        }
      } else if (restarts.restartIfDue()) {
        backtrackTo(assumedLevels);
      } else if (!decide()) {
        takeModel();
        return Answer.MODEL;
      }
      // The assumptions are always tried in full, or a small budget might never get past them.
      long work = work();
      if (assumed == assumptions.length && (work > until || work > nextPoll)) {
        if (work > until || mustStop.getAsBoolean()) {
          return Answer.OUT_OF_BUDGET;
        }
        nextPoll = work + WORK_PER_POLL;
      }
    }
    return refuted(new int[0]);
  }

  /** Says if there was a variable left to decide on. */
  private boolean decide() {
    int decision = order.select(isOpen, targets);
    if (decision == 0) {
      decision = order.preferredCode(integers.nextDigit(order.activities()));
    }
    if (decision != 0) {
      decisions++;
      trail.decide(decision);
    }
    return decision != 0;
  }

  /**
   * Jumps back to where a clause implies its first literal, but for a unit no lower than a level.
   */
  private void learn(int[] clause, int lowestLevel) {
    overhead += WORK_PER_CONFLICT;
    order.decay();
    int level = clause.length == 1 ? 0 : lowestLevel;
    for (int at = 1; at < clause.length; at++) {
      level = Math.max(level, trail.level(clause[at]));
    }
    backtrackTo(level);
    int glue = propagation.learn(clause);
    restarts.noteLearned(glue);
    if (shortClauses != null && glue <= MOST_SHORT_GLUE && clause.length <= MOST_SHORT_SIZE) {
      shortClauses.accept(Lits.literals(clause));
    }
    propagation.reduceIfDue();
  }

  private boolean isOpen(int variable) {
    return declared.get(variable)
        && trail.isUnassigned(2 * variable)
        && !integers.isDigit(variable);
  }

  private void backtrackTo(int level) {
    if (trail.decisionLevel() > level) {
      int kept = trail.startOf(level + 1);
      for (int position = trail.size() - 1; position >= kept; position--) {
        // A bit keeps its preferred phase, so that an integer goes to the end of its range.
        if (!integers.isDigit(trail.get(position) >> 1)) {
          order.savePhase(trail.get(position));
          order.offer(trail.get(position) >> 1);
        }
      }
      propagation.backtrackTo(level);
    }
  }

  private Answer refuted(int[] codes) {
    core = Lits.literals(codes);
    return Answer.NO_MODEL;
  }

  private void takeModel() {
    BitSet isTrue = new BitSet(variableCount + 1);
    for (int position = 0; position < trail.size(); position++) {
      if ((trail.get(position) & 1) == 0) {
        isTrue.set(trail.get(position) >> 1);
      }
    }
    overhead += 4L * trail.size();
    model = new SatModel(isTrue, variableCount);
  }

  private void addClause(int[] literals, int glue) {
    int[] codes = declaredCodes(literals);
    unsatisfiable = unsatisfiable || !propagation.addClause(codes, glue);
  }

  private int[] declaredCodes(int[] literals) {
    for (int literal : literals) {
      declare(Math.abs(literal));
    }
    return Lits.codes(literals);
  }
}
