package org.pbamo.internal.sat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Clauses one after another in a single array, each known by its address there. A clause is its
 * size, its glue with its credit, a cursor and then its literals.
 */
final class ClauseArena {
  static final int HEADER = 3;

  /** The glue of a clause that was not learned. */
  static final int ORIGINAL = 0;

  /** The index of the literal at which the last search for a watch ended (Gent, 2013). */
  static final int CURSOR = 2;

  private static final int RATING = 1;
  private static final int CREDIT_BITS = 2;

  private int[] memory = new int[1024];
  private int end;

  int add(int[] literals, int glue) {
    int address = end;
    int newEnd = end + HEADER + literals.length;
    if (newEnd >= Reason.LIMIT) {
      throw new OutOfMemoryError(
          "the clauses have more than "
              + Reason.LIMIT
              + " literals, which is all that a solver can hold; lower the clause limit, or state a smaller problem");
    }
    if (newEnd > memory.length) {
      memory = Arrays.copyOf(memory, newEnd + newEnd / 2);
    }
    // Only now, so that the clauses can still be read after there was no room for this one.
    end = newEnd;
    memory[address] = literals.length;
    memory[address + CURSOR] = 2;
    rate(address, glue, 0);
    System.arraycopy(literals, 0, memory, address + HEADER, literals.length);
    return address;
  }

  /** It is replaced when a clause is added. */
  int[] memory() {
    return memory;
  }

  /** The address past the last clause. The first is at 0. */
  int end() {
    return end;
  }

  int next(int clause) {
    return clause + HEADER + size(clause);
  }

  int size(int clause) {
    return memory[clause];
  }

  int literal(int clause, int index) {
    return memory[clause + HEADER + index];
  }

  boolean hasLiteral(int clause, IntPredicate test) {
    for (int at = clause + HEADER, next = next(clause); at < next; at++) {
      if (test.test(memory[at])) {
        return true;
      }
    }
    return false;
  }

  /** The fewest decision levels that a learned clause has been seen to span. */
  int glue(int clause) {
    return memory[clause + RATING] >> CREDIT_BITS;
  }

  /** The number of reductions that a learned clause will survive without being used. */
  int credit(int clause) {
    return memory[clause + RATING] & ((1 << CREDIT_BITS) - 1);
  }

  void rate(int clause, int glue, int credit) {
    memory[clause + RATING] = (glue << CREDIT_BITS) | credit;
  }

  /** Hears of a clause that is kept, while it is still at its old address. */
  @FunctionalInterface
  interface Move {
    void from(int oldAddress, int newAddress);
  }

  /** Closes the gaps that the clauses at these addresses leave. */
  void remove(BitSet removed, Move move) {
    int kept = 0;
    for (int clause = 0; clause < end; ) {
      int length = HEADER + size(clause);
      if (!removed.get(clause)) {
        move.from(clause, kept);
        System.arraycopy(memory, clause, memory, kept, length);
        kept += length;
      }
      clause += length;
    }
    end = kept;
  }
}
