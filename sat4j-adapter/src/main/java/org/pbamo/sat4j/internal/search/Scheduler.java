package org.pbamo.sat4j.internal.search;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Lets strategies take turns on one thread. Turns are measured in work, not time, so the same input
 * takes the same course on every machine.
 */
final class Scheduler {

  /** A turn lasts this fraction of the search so far, so that switching costs ever less. */
  private static final int TURN_DIVISOR = 32;

  private static final double LEAST_SHARE = 0.01;

  private final Minimization search;
  private final List<Strategy> strategies;
  private final long firstTurn;

  /** For each strategy, the work that it has had, over its share. */
  private final double[] charged;

  private final TrackRecord.Opening opening;
  private final TrackRecord trackRecord;

  /** The strategy that opens, or −1. */
  private final int opener;

  private long openersWork;
  private boolean opened;
  private double now;

  Scheduler(
      Minimization search, List<Strategy> strategies, long firstTurn, TrackRecord trackRecord) {
    this.trackRecord = trackRecord;
    opening = trackRecord.nextOpening(firstTurn);
    opener =
        IntStream.range(0, strategies.size())
            .filter(index -> strategies.get(index).getClass().equals(opening.kind()))
            .findFirst()
            .orElse(-1);
    opened = opener < 0;
    this.search = search;
    this.strategies = strategies;
    this.firstTurn = firstTurn;
    charged = new double[strategies.size()];
  }

  /** Gives one turn: to the opener, or else to the strategy that has had least, for its share. */
  void takeTurn(Timesheet timesheet) {
    boolean opens = !opened && strategies.get(opener).share() > 0;
    int next = opens ? opener : neediest();
    Strategy strategy = strategies.get(next);
    now = opens ? now : Math.max(now, charged[next]);
    // Other threads may have changed it since it was chosen.
    double share = Math.max(LEAST_SHARE, strategy.share());
    long before = search.work();
    long length =
        opens
            ? opening.work() - openersWork
            : Math.max(firstTurn, search.oracle().workOfOneAssignment()) + before / TURN_DIVISOR;
    timesheet.switchTo(strategy.name());
    try {
      if (opens) {
        strategy.open(before + length);
      } else {
        strategy.advance(before + length);
      }
    } finally {
      timesheet.switchTo(Timesheet.SET_UP);
      // Also if it was stopped, or one strategy could take all of many short calls.
      long work = search.work() - before + 1;
      charged[next] += work / Math.max(share, strategy.share());
      openersWork += opens ? work : 0;
      opened |= openersWork >= opening.work();
    }
    if (search.bounds().isClosed()) {
      trackRecord.note(opening, strategy, search.work(), opens ? 0 : openersWork);
    }
  }

  private int neediest() {
    int next = -1;
    double least = 0;
    for (int index = 0; index < charged.length; index++) {
      Strategy strategy = strategies.get(index);
      double share = strategy.share();
      // What fits into a first turn needs no saving up.
      double due = charged[index] + Math.max(0, strategy.setUpWork() - firstTurn) / share;
      if (share == 0) {
        // An idle strategy saves up no claim.
        charged[index] = Math.max(charged[index], now);
      } else if (next < 0 || due < least) {
        next = index;
        least = due;
      }
    }
    return next;
  }
}
