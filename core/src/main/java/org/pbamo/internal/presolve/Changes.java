package org.pbamo.internal.presolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Row;

/** What one reduction has found. The rows that it reads stay as they are until it has finished. */
final class Changes {
  private final CodedRows rows;
  private final Substitution substitution;
  private final BitSet removed = new BitSet();
  private final List<Row> added = new ArrayList<>();
  private final List<int[]> repairs = new ArrayList<>();

  Changes(CodedRows rows) {
    this.rows = rows;
    substitution = new Substitution(rows.index);
  }

  boolean isEmpty() {
    return repairs.isEmpty() && added.isEmpty();
  }

  /** It rises with each variable that is fixed or replaced. */
  int count() {
    return repairs.size();
  }

  /** Whether a code is neither fixed nor replaced. */
  boolean isFree(int code) {
    return substitution.isFree(code);
  }

  boolean isRemoved(int row) {
    return removed.get(row);
  }

  /** Makes a free code true. */
  void fix(int code) {
    substitution.put(code, Substitution.TRUE);
    repairs.add(new int[] {rows.index.literal(code)});
  }

  /** Replaces a free code by a free one of another variable. */
  void replace(int code, int other) {
    substitution.put(code, other);
    repairs.add(rows.index.literals(new int[] {code, other ^ 1}));
    repairs.add(rows.index.literals(new int[] {code ^ 1, other}));
  }

  /** Removes a clause that can be repaired afterwards, by making this code of its row false. */
  void removeClause(int row, int code) {
    removed.set(row);
    int[] codes = rows.codes(row).clone();
    for (int at = 1; at < codes.length; at++) {
      codes[at] = codes[at] == code ? codes[0] : codes[at];
    }
    codes[0] = code;
    repairs.add(Cnf.negated(rows.index.literals(codes)));
  }

  /** Adds a row, to which no replacement applies. */
  void add(Row row) {
    added.add(row);
  }

  /** For {@link ReducedProblem#restore}. */
  List<int[]> repairs() {
    return repairs;
  }

  Row substituted(Row row) {
    return substitution.applyTo(row);
  }

  /** The rows after all the changes. A contradiction stands alone. */
  List<Row> changedRows() {
    List<Row> changed = new ArrayList<>(rows.size());
    for (int row = 0; row < rows.size(); row++) {
      if (removed.get(row)) {
        continue;
      }
      if (substitution.areFree(rows.codes(row))) {
        changed.add(rows.row(row));
      } else {
        addSimplified(substituted(rows.row(row)), changed);
      }
    }
    changed.addAll(added);
    return changed.stream().anyMatch(row -> row.bound() < 0) ? List.of(Row.CONTRADICTION) : changed;
  }

  private static void addSimplified(Row row, List<Row> changed) {
    if (!row.terms().isUnweighted()) {
      changed.addAll(Inequalities.simplified(row));
    } else if (row.bound() < row.terms().size()) {
      changed.add(row);
    }
  }
}
