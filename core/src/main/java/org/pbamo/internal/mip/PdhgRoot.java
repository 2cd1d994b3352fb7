package org.pbamo.internal.mip;

import java.util.List;
import org.pbamo.internal.lp.LpRow;
import org.pbamo.internal.lp.Pdhg;
import org.pbamo.internal.mip.cuts.ColumnBounds;
import org.pbamo.internal.mip.cuts.Point;

/**
 * Solves the root LP approximately by {@link Pdhg}, while the simplex method is taking long. That
 * gives an early {@link DualBound}, which is safe like any other, and a point to guide LNS.
 */
final class PdhgRoot {
  private static final int ITERATIONS_PER_STEP = 50;
  private static final int MAX_ITERATIONS = 2000;

  private final IntegerProgram program;
  private final List<LpRow> rows;
  private final int columns;
  private final Pdhg pdhg;

  PdhgRoot(IntegerProgram program) {
    this.program = program;
    rows = program.relaxation.allRows();
    double[] costs = program.relaxation.perturbedCosts();
    columns = costs.length;
    pdhg = new Pdhg(rows, costs, program.ticks);
  }

  boolean isDone() {
    return pdhg.iterations() >= MAX_ITERATIONS;
  }

  /** Runs some iterations under the propagator's assignment, and returns the resulting bound. */
  DualBound step() {
    for (int column = 0; column < columns; column++) {
      pdhg.setBounds(
          column,
          program.propagator.isTrue(2 * column) ? 1 : 0,
          program.propagator.isTrue(2 * column + 1) ? 0 : 1);
    }
    // After a step that was stopped, run only its remaining iterations.
    int left = ITERATIONS_PER_STEP - pdhg.iterations() % ITERATIONS_PER_STEP;
    pdhg.iterate(left, program.ticks.checkpointing());
    return program.relaxation.dualBound(rows, pdhg::multiplier);
  }

  Point point() {
    return new Point(pdhg.point(), columns, ColumnBounds.BINARY);
  }
}
