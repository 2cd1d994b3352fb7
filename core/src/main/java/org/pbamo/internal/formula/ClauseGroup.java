package org.pbamo.internal.formula;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.Choice;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.normal.NormalSum;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Terms;

/**
 * Where a search or a removable constraint writes. A temporary one can be taken out of the solver
 * again, together with every learned clause that mentions its variables. The other learned clauses
 * stay true, provided that nothing written here rules out a model of the formula: constraints and
 * bounds need a guard.
 */
public final class ClauseGroup implements AutoCloseable {
  private final Planner planner;
  private final PlanWriter writer;

  /** Null if it is permanent. */
  private final @Nullable SolverSink solver;

  private final IntList variables = new IntList();

  /** A permanent one. */
  ClauseGroup(Planner planner, PlanWriter writer) {
    this.planner = planner;
    this.writer = writer;
    solver = null;
  }

  /** A temporary one, which records its choices of encoding in a list. */
  ClauseGroup(Planner planner, PlanWriter parent, SolverSink solver, List<Choice> choices) {
    this.planner = planner;
    this.solver = solver;
    IntSupplier newVariable =
        () -> {
          int variable = solver.newTemporary();
          variables.add(variable);
          return variable;
        };
    writer =
        new PlanWriter(
            new Cnf(new RelayedSink(solver, newVariable), parent.cnf()), parent, choices);
  }

  /** Closes groups of one solver, for the work of closing one. */
  static void closeAll(List<ClauseGroup> groups) {
    BitSet released = new BitSet();
    SolverSink solver = null;
    for (ClauseGroup group : groups) {
      if (group.solver != null) {
        solver = group.solver;
        group.writer.close();
        while (!group.variables.isEmpty()) {
          released.set(group.variables.removeLast());
        }
      }
    }
    if (solver != null && !released.isEmpty()) {
      solver.release(released);
    }
  }

  public Cnf cnf() {
    return writer.cnf();
  }

  /** Tracks a sum whose variables are registered. */
  public TrackedSum track(Linear sum) {
    return new TrackedSum(planner, writer, sum);
  }

  /** A sum's groups in normal form. Any group that must be written to be relied on is written. */
  public NormalSum normalForm(Terms terms) {
    return planner.normalForm(terms, writer);
  }

  /** Takes it out of the solver, if it is temporary. It must not be written to afterwards. */
  @Override
  public void close() {
    closeAll(List.of(this));
  }

  void write(ConstraintPlan plan, int guard) {
    writer.write(plan, guard);
  }

  List<Choice> choices() {
    return writer.choices();
  }
}
