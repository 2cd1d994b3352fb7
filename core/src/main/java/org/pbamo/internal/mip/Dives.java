package org.pbamo.internal.mip;

import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** Schedules a tree's {@link DivingHeuristic}, and proposes its solutions to the incumbent. */
final class Dives {
  /** The tree search gets this many times as much work as the dives. */
  private static final int SEARCH_PER_DIVING = 4;

  /** It gets this much more for each dive that has failed since the last success. */
  private static final int MORE_PER_FAILURE = 2;

  /** Once the root has taken this much work, one dive runs before the cut loop has ended. */
  private static final long EARLY_DIVE_WORK = 20_000_000;

  private final IntegerProgram program;
  private final Terms cost;
  private final DivingHeuristic diving;
  private final Rounding rounding;
  private int failures;
  private long work;

  Dives(IntegerProgram program, Terms cost, Rounding rounding) {
    this.program = program;
    this.cost = cost;
    this.rounding = rounding;
    diving = new DivingHeuristic(program.relaxation, program.propagator);
  }

  boolean isDueAtRoot(long treeWork) {
    return work == 0 && treeWork > EARLY_DIVE_WORK;
  }

  boolean isDue(long treeWork) {
    return work <= treeWork / (SEARCH_PER_DIVING + 1 + MORE_PER_FAILURE * failures);
  }

  /** Dives from the propagator's assignment, and proposes the result if it is within the limit. */
  void dive(Incumbent incumbent, long limit) {
    long before = program.ticks.total();
    failures++;
    try {
      if (diving.dive(limit, code -> incumbent.isTrueInIncumbent(program.index.literal(code)))
          && rounding.valueOf(cost) <= limit) {
        failures = 0;
        propose(incumbent);
      }
    } finally {
      work += program.ticks.total() - before;
    }
  }

  /**
   * Proposes the rounded LP solution. If the incumbent returns a core, adds a clause against it.
   */
  void propose(Incumbent incumbent) {
    incumbent
        .propose(rounding.literals())
        .ifPresent(core -> program.add(Row.clause(Cnf.negated(core))));
  }
}
