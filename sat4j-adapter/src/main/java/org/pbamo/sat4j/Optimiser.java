package org.pbamo.sat4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Terms;

/**
 * Lets the tactics of a search take turns on one thread until the gap is closed. Turns are measured
 * in work, not time, so the same input takes the same course on every machine.
 */
final class Optimiser {
  private static final long FIRST_TURN = 10_000_000;

  /** A turn lasts this fraction of the search so far, so that switching costs ever less. */
  private static final int TURN_DIVISOR = 32;

  private Optimiser() {}

  /** Returns when the gap is closed, unless {@link Effort.Stopped} ends it first. */
  static void closeGap(Run run) {
    preferCheapLiterals(run);
    takeTurns(run, tactics(run), FIRST_TURN);
  }

  static List<Tactic> tactics(Run run) {
    SearchOptions options = run.options();
    if (options.search() == Search.LINEAR || !run.oracle().honoursAssumptions()) {
      return List.of(new Descent(run));
    }
    boolean alternating = options.search() == Search.ALTERNATING;
    ImpliedConstraints implied =
        options.uses(Mechanism.IMPLIED_CONSTRAINTS) ? new ImpliedConstraints(run) : null;
    List<Tactic> tactics =
        new ArrayList<>(
            alternating
                ? List.of(new Descent(run))
                : List.of(new FirstModel(run), new Bisection(run, implied)));
    // The others reckon in longs.
    Terms cost = run.objective().cost().toTerms().orElse(null);
    if (cost == null) {
      return tactics;
    }
    boolean branches = alternating && options.uses(Mechanism.BRANCHING);
    if (branches || implied != null) {
      tactics.add(new Relaxing(run, cost, implied, branches));
    }
    if (alternating && options.uses(Mechanism.LOCAL_SEARCH)) {
      tactics.add(new Walking(run, cost));
    }
    if (alternating && cost.size() > 0 && implied != null) {
      tactics.add(new Ascent(run, implied));
    }
    if (alternating && cost.size() > 0 && options.uses(Mechanism.CORES)) {
      tactics.add(new Cores(run, cost));
    }
    return tactics;
  }

  /** Always gives the turn to the tactic that has had least, for its share. */
  static void takeTurns(Run run, List<Tactic> tactics, long firstTurn) {
    double[] charged = new double[tactics.size()];
    double now = 0;
    while (!run.gap().isClosed()) {
      int next = -1;
      for (int index = 0; index < charged.length; index++) {
        if (tactics.get(index).share() == 0) {
          // An idle tactic saves up no claim.
          charged[index] = Math.max(charged[index], now);
        } else if (next < 0 || charged[index] < charged[next]) {
          next = index;
        }
      }
      Tactic tactic = tactics.get(next);
      now = charged[next];
      double share = tactic.share();
      long before = run.work();
      long shortest = Math.max(firstTurn, run.oracle().workOfOneAssignment());
      tactic.advance(before + shortest + before / TURN_DIVISOR);
      charged[next] += (run.work() - before + 1) / Math.max(share, tactic.share());
    }
  }

  /** As SAT4J's PB solvers do: the dearest literals are decided first, and false. */
  private static void preferCheapLiterals(Run run) {
    Linear cost = run.objective().cost();
    int excessBits = Math.max(0, cost.total().bitLength() - Long.SIZE);
    double[] weights = new double[cost.size()];
    Arrays.setAll(weights, term -> cost.weight(term).shiftRight(excessBits).doubleValue());
    double heaviest = Arrays.stream(weights).max().orElse(1);
    for (int term = 0; term < weights.length; term++) {
      run.oracle().prefer(-cost.literal(term), weights[term] / heaviest);
    }
  }
}
