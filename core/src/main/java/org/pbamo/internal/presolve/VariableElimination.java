package org.pbamo.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * Replaces the clauses of a variable by their resolvents, if those are no more and no longer in all
 * (Eén and Biere, 2005). The variable must have no cost, and be in no other kind of row.
 */
final class VariableElimination {
  private static final int MOST_PAIRS = 100;

  private VariableElimination() {}

  static void find(CodedRows rows, Changes changes, WorkLimit workLimit) {
    for (int code = 0; code < rows.codeCount(); code += 2) {
      long pairs = (long) rows.rowsOf(code).length * rows.rowsOf(code + 1).length;
      if (pairs <= MOST_PAIRS
          && hasOnlyClauses(rows, changes, code)
          && hasOnlyClauses(rows, changes, code + 1)) {
        eliminate(rows, changes, code);
        workLimit.spend(100 * pairs);
      }
    }
  }

  /** A removed clause has left resolvents that are not listed, so its variables have to wait. */
  private static boolean hasOnlyClauses(CodedRows rows, Changes changes, int code) {
    for (int row : rows.rowsOf(code)) {
      if (!rows.row(row).isClause() || changes.isRemoved(row)) {
        return false;
      }
    }
    return rows.costOf(code) == 0;
  }

  private static void eliminate(CodedRows rows, Changes changes, int code) {
    int clausesLeft = rows.rowsOf(code).length + rows.rowsOf(code + 1).length;
    int termsLeft = termCount(rows, code) + termCount(rows, code + 1);
    List<int[]> resolvents = new ArrayList<>();
    for (int first : rows.rowsOf(code)) {
      for (int second : rows.rowsOf(code + 1)) {
        int[] resolvent = resolvent(rows.codes(first), rows.codes(second), code >> 1);
        if (resolvent != null) {
          termsLeft -= resolvent.length;
          if (--clausesLeft < 0 || termsLeft < 0) {
            return;
          }
          resolvents.add(resolvent);
        }
      }
    }
    for (int own = code; own <= code + 1; own++) {
      for (int row : rows.rowsOf(own)) {
        changes.removeClause(row, own);
      }
    }
    for (int[] codes : resolvents) {
      changes.add(new Row(new Terms(rows.index.literals(codes)), codes.length - 1L));
    }
  }

  private static int termCount(CodedRows rows, int code) {
    int count = 0;
    for (int row : rows.rowsOf(code)) {
      count += rows.codes(row).length;
    }
    return count;
  }

  /** Null if it would hold anyway. */
  private static int @Nullable [] resolvent(int[] first, int[] second, int variable) {
    int[] codes = Lits.join(first, second);
    Arrays.sort(codes);
    int length = 0;
    for (int code : codes) {
      int last = length == 0 ? -1 : codes[length - 1];
      if (code == (last ^ 1)) {
        return null;
      }
      if (code >> 1 != variable && code != last) {
        codes[length++] = code;
      }
    }
    return Arrays.copyOf(codes, length);
  }
}
