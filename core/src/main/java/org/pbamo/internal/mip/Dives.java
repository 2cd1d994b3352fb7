package org.pbamo.internal.mip;

import java.util.Optional;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.rows.Row;

/** Schedules a tree's {@link DivingHeuristic}, and proposes its solutions to the incumbent. */
final class Dives {
  /** The tree search gets this many times as much work as the dives. */
  private static final int SEARCH_PER_DIVING = 4;

  /** It gets this much more for each dive that has failed since the last success. */
  private static final int MORE_PER_FAILURE = 2;

  /** Once the root has taken this much work, one dive runs before the cut loop has ended. */
  private static final long EARLY_DIVE_WORK = 20_000_000;

  private final IntegerProgram program;

  private final DivingHeuristic diving;
  private final Rounding rounding;
  private int failures;
  private long work;

  Dives(IntegerProgram program, Rounding rounding) {
    this.program = program;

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
      boolean isWhole =
          diving.dive(limit, code -> incumbent.isTrueInIncumbent(program.index.literal(code)));
      Rounding.Candidate rounded = isWhole ? rounding.round() : null;
      if (rounded != null && rounded.cost() <= limit) {
        failures = 0;
        propose(rounded, incumbent);
      }
    } finally {
      work += program.ticks.total() - before;
    }
  }

  /**
   * Proposes a rounded LP solution. If the incumbent returns a core, adds a clause against it.
   *
   * @return false if it was refused for some bits of an integer, which no row over columns can
   *     state
   */
  boolean propose(Rounding.Candidate candidate, Incumbent incumbent) {
    Optional<Row> clause =
        incumbent.propose(candidate.literals()).map(core -> Row.clause(Cnf.negated(core)));
    if (clause.isPresent() && program.folding.mentionsDigit(clause.get().terms())) {
      return false;
    }
    clause.ifPresent(program::add);
    return true;
  }
}
