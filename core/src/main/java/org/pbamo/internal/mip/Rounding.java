package org.pbamo.internal.mip;

import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Terms;

/** Rounds the current LP solution. Variables that the propagator has fixed keep their values. */
final class Rounding {
  /** A value for every column, as true DIMACS literals. */
  @SuppressWarnings("ArrayRecordComponent") // Candidates are never compared.
  record Candidate(int[] literals, long cost) {}

  private final IntegerProgram program;
  private final Propagator propagator;
  private final Terms cost;
  private final int[] costCodes;

  Rounding(IntegerProgram program, Terms cost) {
    this.program = program;
    this.cost = program.folding.byColumns(cost);
    propagator = program.propagator;
    costCodes = propagator.addColumns(this.cost);
  }

  /** For a propagator without a conflict. Null if the rounding is seen to break a row. */
  @Nullable Candidate round() {
    if (!program.hasIntegers()) {
      return candidate();
    }
    // The LP's tolerance can be several units of an integer, so propagation checks and repairs.
    int trailSize = propagator.trailSize();
    long steps = propagator.steps();
    Candidate rounded = fixAll(false) && fixAll(true) ? candidate() : null;
    propagator.backtrack(trailSize);
    program.ticks.spend(6 * (propagator.steps() - steps));
    return rounded;
  }

  /** The lower or upper half of a column that is not fixed, a binary one if there is any. */
  @Nullable Branch anyBranch() {
    Branch found = null;
    for (int column = 0; column < program.index.size(); column++) {
      int code = 2 * column;
      if (!propagator.isFixed(column) && !propagator.isInteger(code)) {
        return new Branch(code, 1, program.relaxation.point().valueOf(code));
      }
      if (!propagator.isFixed(column) && found == null) {
        found = new Branch(code, (propagator.lower(code) + propagator.upper(code)) / 2 + 1, 1);
      }
    }
    return found;
  }

  private boolean fixAll(boolean integers) {
    for (int column = 0; column < program.index.size(); column++) {
      if (propagator.isInteger(2 * column) == integers && !propagator.isFixed(column)) {
        propagator.fix(column, valueOf(column));
        if (!propagator.propagate(Long.MAX_VALUE)) {
          return false;
        }
      }
    }
    return true;
  }

  private Candidate candidate() {
    IntList literals = new IntList();
    for (int column = 0; column < program.index.size(); column++) {
      program.folding.addLiterals(program.index.literal(2 * column), valueOf(column), literals);
    }
    long total = 0;
    for (int term = 0; term < costCodes.length; term++) {
      long value = valueOf(costCodes[term] >> 1);
      total +=
          cost.weight(term)
              * ((costCodes[term] & 1) == 0 ? value : propagator.range(costCodes[term]) - value);
    }
    return new Candidate(literals.toArray(), total);
  }

  private long valueOf(int column) {
    long nearest = Math.round(program.relaxation.simplex().point()[column]);
    return Math.max(propagator.lower(2 * column), Math.min(propagator.upper(2 * column), nearest));
  }
}
