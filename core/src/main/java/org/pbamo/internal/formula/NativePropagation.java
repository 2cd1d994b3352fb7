package org.pbamo.internal.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.internal.circuits.Circuit;
import org.pbamo.internal.circuits.Scheme;
import org.pbamo.internal.circuits.Window;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.normal.WeightGroup;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Row;
import org.pbamo.model.Sum;

/** A solver's own propagation of inequalities, for the sums that are not encoded, or not yet. */
final class NativePropagation {
  private final SolverSink solver;
  private final Folding folding;

  private NativePropagation(SolverSink solver, Folding folding) {
    this.folding = folding;
    this.solver = solver;
  }

  /** Null if the sink takes only clauses. */
  static @Nullable NativePropagation of(ClauseSink sink, Folding folding) {
    return sink instanceof SolverSink solver && solver.propagatesInequalities()
        ? new NativePropagation(solver, folding)
        : null;
  }

  /** Writes that the inequality holds if the guard is true. */
  void require(int guard, Inequality inequality) {
    Inequalities.under(guard, inequality).forEach(each -> solver.addInequality(each, null));
  }

  /** The same, with what encodes it later. That may be run more than once. */
  void require(int guard, Row row, Runnable encode) {
    Inequalities.under(guard, row).forEach(each -> solver.addInequality(each, encode));
  }

  /** Whether the solver's searches can propagate integers by their bounds. */
  boolean knowsIntegers() {
    return solver.defersEncodings();
  }

  /** Writes that a row with integers holds if the guard is true. */
  void requireByBounds(int guard, Row row) {
    for (Inequality each : folding.under(guard, row)) {
      solver.addInequality(
          each instanceof Row fitting && folding.hasInteger(fitting.terms())
              ? folding.fold(fitting)
              : each,
          null);
    }
  }

  /** In the shape of an encoding. */
  Scheme scheme() {
    return new Scheme((groups, window) -> 0, this::build, Scheme.Tightening.GROWS);
  }

  private Circuit build(Cnf cnf, List<WeightGroup> groups, Window unused) {
    Sum.Builder builder = Sum.builder();
    groups.forEach(group -> builder.add(group.toSum(cnf)));
    Sum sum = builder.build();
    return bound -> {
      int holds = cnf.newVariable();
      Inequalities.of(sum.atMost(bound)).forEach(row -> require(holds, row));
      return holds;
    };
  }
}
