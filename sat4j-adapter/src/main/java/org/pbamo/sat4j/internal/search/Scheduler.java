package org.pbamo.sat4j.internal.search;

import java.util.List;

/**
 * Lets strategies take turns on one thread. Turns are measured in work, not time, so the same input
 * takes the same course on every machine.
 */
final class Scheduler {
  static final long FIRST_TURN = 10_000_000;

  /** A turn lasts this fraction of the search so far, so that switching costs ever less. */
  private static final int TURN_DIVISOR = 32;

  private final Minimization search;
  private final List<Strategy> strategies;
  private final long firstTurn;

  /** For each strategy, the work that it has had, over its share. */
  private final double[] charged;

  private double now;

  Scheduler(Minimization search, List<Strategy> strategies, long firstTurn) {
    this.search = search;
    this.strategies = strategies;
    this.firstTurn = firstTurn;
    charged = new double[strategies.size()];
  }

  /** Gives one turn to the strategy that has had least, for its share. */
  void takeTurn() {
    int next = -1;
    for (int index = 0; index < charged.length; index++) {
      if (strategies.get(index).share() == 0) {
        // An idle strategy saves up no claim.
        charged[index] = Math.max(charged[index], now);
      } else if (next < 0 || charged[index] < charged[next]) {
        next = index;
      }
    }
    Strategy strategy = strategies.get(next);
    now = charged[next];
    double share = strategy.share();
    long before = search.work();
    long shortest = Math.max(firstTurn, search.oracle().workOfOneAssignment());
    strategy.advance(before + shortest + before / TURN_DIVISOR);
    charged[next] += (search.work() - before + 1) / Math.max(share, strategy.share());
  }
}
