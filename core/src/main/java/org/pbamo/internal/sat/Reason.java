package org.pbamo.internal.sat;

/** Why a literal is true, packed into an {@code int}: a kind, and a number that goes with it. */
final class Reason {
  /** A decision or an assumption; as the result of propagation, no conflict. */
  static final int NONE = -1;

  /** A literal of the root level, which is never explained. */
  static final int FACT = -2;

  static final int CLAUSE = 0;
  static final int BINARY = 1;
  static final int ROW = 2;
  static final int HUGE_ROW = 3;

  /** The rows with integers, which know the details. It has the kind of a huge row. */
  static final int BOUNDS = Integer.MAX_VALUE;

  /** The number of a reason must be below this. */
  static final int LIMIT = 1 << 29;

  private Reason() {}

  static int clause(int address) {
    return address << 2 | CLAUSE;
  }

  /** A binary clause, by its literal that is false. */
  static int binary(int falsified) {
    return falsified << 2 | BINARY;
  }

  static int row(int number) {
    return number << 2 | ROW;
  }

  static int hugeRow(int number) {
    return number << 2 | HUGE_ROW;
  }

  /** Of any reason but {@link #NONE} and {@link #FACT}. */
  static int kind(int reason) {
    return reason & 3;
  }

  static int number(int reason) {
    return reason >> 2;
  }
}
