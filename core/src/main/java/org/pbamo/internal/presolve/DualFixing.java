package org.pbamo.internal.presolve;

import java.util.BitSet;
import org.pbamo.internal.clauses.WorkLimit;

/**
 * A literal that costs nothing and is in no row may as well be true. If one binary clause is all
 * that keeps it from being true, it may be true whenever that clause allows.
 */
final class DualFixing {
  private DualFixing() {}

  static void find(CodedRows rows, Changes changes, WorkLimit workLimit) {
    // These variables stand for others now, and so have more rows than are listed.
    BitSet grown = new BitSet();
    for (int code = 0; code < rows.codeCount(); code++) {
      int[] uses = rows.rowsOf(code);
      if (rows.costOf(code) > 0 || !changes.isFree(code) || grown.get(code >> 1)) {
        continue;
      }
      if (uses.length == 0) {
        changes.fix(code);
      } else if (uses.length == 1
          && rows.codes(uses[0]).length == 2
          && rows.row(uses[0]).isClause()) {
        int[] pair = rows.codes(uses[0]);
        int other = pair[0] == code ? pair[1] : pair[0];
        if (changes.isFree(other)) {
          changes.replace(code, other ^ 1);
          grown.set(other >> 1);
        }
      }
    }
    workLimit.spend(20L * rows.codeCount());
  }
}
