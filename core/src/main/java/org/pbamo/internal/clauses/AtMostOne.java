package org.pbamo.internal.clauses;

import java.util.Arrays;

/**
 * At-most-one as clauses: pairwise when small, else Chen's product encoding, which puts the
 * literals on a grid and allows one row and one column, in about 2n clauses and 2√n variables. Both
 * are arc consistent.
 */
public final class AtMostOne {
  private static final int LARGEST_PAIRWISE = 12;

  private AtMostOne() {}

  /** Writes that at most one of the literals is true if the guard is. */
  public static void write(Cnf cnf, int guard, int[] literals) {
    if (literals.length <= LARGEST_PAIRWISE) {
      for (int second = 1; second < literals.length; second++) {
        for (int first = 0; first < second; first++) {
          cnf.clause(-guard, -literals[first], -literals[second]);
        }
      }
      return;
    }
    int[] columns = new int[(int) Math.ceil(Math.sqrt(literals.length))];
    int[] rows = new int[(literals.length + columns.length - 1) / columns.length];
    Arrays.setAll(columns, unused -> cnf.newVariable());
    Arrays.setAll(rows, unused -> cnf.newVariable());
    for (int index = 0; index < literals.length; index++) {
      cnf.clause(-literals[index], rows[index / columns.length]);
      cnf.clause(-literals[index], columns[index % columns.length]);
    }
    write(cnf, guard, rows);
    write(cnf, guard, columns);
  }
}
