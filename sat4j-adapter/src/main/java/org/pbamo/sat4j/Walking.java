package org.pbamo.sat4j;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.sat4j.internal.local.WeightingLocalSearch;
import org.pbamo.sat4j.internal.solver.Answer;

/** Local search for better models. The solver has the last word on each that it proposes. */
final class Walking implements Tactic {
  /** Beyond this, a second copy of the problem costs more memory than it is worth. */
  private static final long MOST_TERMS = 3_000_000;

  private static final double SHARE_ON_SUCCESS = 3;
  private static final double LEAST_SHARE = 0.1;
  private static final double FADING = 0.7;

  private final Run run;
  private final Terms cost;
  private @Nullable WeightingLocalSearch walk;
  private long improvementsSeen;
  private double share = 1;

  Walking(Run run, Terms cost) {
    this.run = run;
    this.cost = cost;
  }

  @Override
  public double share() {
    return share;
  }

  @Override
  public void advance(long until) {
    Gap gap = run.gap();
    if (walk == null) {
      List<Row> rows = run.knownRows();
      if (rows.stream().mapToLong(row -> row.terms().size()).sum() > MOST_TERMS) {
        share = 0;
        return;
      }
      walk = new WeightingLocalSearch(rows, cost, run::spend);
    }
    if (gap.improvements() > improvementsSeen) {
      walk.moveTo(run::isTrueInBest);
    }
    Optional<int[]> found =
        walk.run(gap.highest().longValueExact(), until - run.work(), run::spend);
    if (found.isEmpty()) {
      share = Math.max(LEAST_SHARE, share * FADING);
    } else {
      // A refusal means that the solver has constraints which the walk cannot see.
      share = run.check(found.get()) == Answer.MODEL ? SHARE_ON_SUCCESS : 0;
    }
    improvementsSeen = gap.improvements();
  }
}
