package org.pbamo.internal.sat;

import java.util.Arrays;

/**
 * Unit propagation by two watched literals, with blockers (Chu, Harwood and Stuckey, 2009). A watch
 * is a pair of {@code int}s: a blocker, whose truth spares a look at the clause, and the clause as
 * a {@link Reason}. A binary clause propagates from its watch alone.
 */
final class WatchedClauses {
  /** A list starts with the index past its last watch. This one is full, so it is never written. */
  private static final int[] NO_WATCHES = {1};

  private static final int STEPS_PER_VISIT = 12;

  private final Trail trail;
  private final ClauseArena arena;

  /** For each literal, the clauses to visit when it becomes false. */
  private int[][] watches = new int[0][];

  /** The clauses from this address on are new, and not watched yet. */
  private int attachedEnd;

  private int head;
  private int conflictingLiteral;
  private long steps;

  WatchedClauses(Trail trail, ClauseArena arena) {
    this.trail = trail;
    this.arena = arena;
  }

  void growTo(int capacity) {
    int known = watches.length;
    watches = Arrays.copyOf(watches, 2 * capacity);
    Arrays.fill(watches, known, watches.length, NO_WATCHES);
  }

  /** After the arena has changed. Binary clauses come first, as they make the better reasons. */
  void reattachAll() {
    for (int[] list : watches) {
      if (list[0] > 1) {
        list[0] = 1;
      }
    }
    for (boolean binaries : new boolean[] {true, false}) {
      for (int clause = 0; clause < arena.end(); clause = arena.next(clause)) {
        if ((arena.size(clause) == 2) == binaries) {
          attach(clause);
        }
      }
    }
    attachedEnd = arena.end();
  }

  /** Follows the trail after it has shrunk. */
  void backtrack() {
    head = Math.min(head, trail.size());
  }

  /** Returns a clause that is false, or {@link Reason#NONE} once all is propagated. */
  int propagate() {
    if (attachedEnd < arena.end()) {
      attachNew();
    }
    int conflict = Reason.NONE;
    while (conflict == Reason.NONE && head < trail.size()) {
      conflict = visitWatchers(trail.get(head++) ^ 1);
    }
    return conflict;
  }

  /** The literal that the clause of the last conflict would have implied. */
  int conflictingLiteral() {
    return conflictingLiteral;
  }

  /** The watches and the clauses that were looked at so far, weighted by their cost. */
  long steps() {
    return steps;
  }

  private void attachNew() {
    if (arena.end() - attachedEnd > watches.length) {
      makeRoomForNew();
    }
    for (; attachedEnd < arena.end(); attachedEnd = arena.next(attachedEnd)) {
      attach(attachedEnd);
    }
  }

  /**
   * Grows each list once for many new clauses, which spares the garbage collector much work.
   * Watches move, so a clause's third literal gets room too.
   */
  private void makeRoomForNew() {
    int[] room = new int[watches.length];
    for (int clause = attachedEnd; clause < arena.end(); clause = arena.next(clause)) {
      for (int index = Math.min(3, arena.size(clause)) - 1; index >= 0; index--) {
        room[arena.literal(clause, index)] += 2;
      }
    }
    for (int literal = 0; literal < room.length; literal++) {
      int[] list = watches[literal];
      if (list[0] + room[literal] > list.length) {
        watches[literal] = Arrays.copyOf(list, list[0] + room[literal]);
      }
    }
  }

  /** Watches the first two literals of a clause. */
  private void attach(int clause) {
    int first = arena.literal(clause, 0);
    int second = arena.literal(clause, 1);
    boolean binary = arena.size(clause) == 2;
    watch(first, second, binary ? Reason.binary(first) : Reason.clause(clause));
    watch(second, first, binary ? Reason.binary(second) : Reason.clause(clause));
  }

  private int visitWatchers(int falsified) {
    byte[] values = trail.values();
    int[] list = watches[falsified];
    int end = list[0];
    int kept = 1;
    steps += end;
    for (int at = 1; at < end; at += 2) {
      int other = list[at];
      int reason = list[at + 1];
      if (values[other] != Trail.TRUE && Reason.kind(reason) == Reason.CLAUSE) {
        other = moveWatch(reason, falsified, values);
        if (other == 0) {
          continue;
        }
      }
      list[kept++] = other;
      list[kept++] = reason;
      if (values[other] == 0) {
        trail.assign(other, reason);
      } else if (values[other] == Trail.FALSE) {
        System.arraycopy(list, at + 2, list, kept, end - at - 2);
        list[0] = kept + end - at - 2;
        conflictingLiteral = other;
        return reason;
      }
    }
    if (kept < end) {
      list[0] = kept;
    }
    return Reason.NONE;
  }

  /**
   * Finds a clause another literal to watch, and returns 0. Or the watch stays, and it returns a
   * literal that is true, or else the only one that may be.
   */
  private int moveWatch(int reason, int falsified, byte[] values) {
    int[] memory = arena.memory();
    int clause = Reason.number(reason);
    int first = clause + ClauseArena.HEADER;
    int other = memory[first] ^ memory[first + 1] ^ falsified;
    if (values[other] == Trail.TRUE) {
      steps += STEPS_PER_VISIT;
      return other;
    }
    int size = memory[clause];
    int at = memory[clause + ClauseArena.CURSOR];
    int left = size - 2;
    for (; left > 0 && values[memory[first + at]] == Trail.FALSE; left--) {
      at = at + 1 == size ? 2 : at + 1;
    }
    steps += STEPS_PER_VISIT + size - 2 - left;
    if (left == 0) {
      return other;
    }
    memory[clause + ClauseArena.CURSOR] = at;
    int candidate = memory[first + at];
    if (values[candidate] == Trail.TRUE) {
      return candidate;
    }
    memory[first] = other;
    memory[first + 1] = candidate;
    memory[first + at] = falsified;
    watch(candidate, other, reason);
    return 0;
  }

  private void watch(int literal, int blocker, int reason) {
    int[] list = watches[literal];
    int end = list[0];
    if (end == list.length) {
      list = Arrays.copyOf(list, 2 * end + 3);
      watches[literal] = list;
    }
    list[end] = blocker;
    list[end + 1] = reason;
    list[0] = end + 2;
  }
}
