package org.pbamo.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.groups.RootConstraints;
import org.pbamo.internal.rows.Row;

/**
 * Encodes a row once more if groups that were stated after it make its encoding much better. The
 * old clauses stay.
 */
final class LateGroups {
  /** A row that has been encoded for good, and the place of that choice in the writer's list. */
  record EncodedRow(Row row, int guard, int parts, int choice) {}

  /** The new groups must leave at most this fraction of the parts. */
  private static final double MOST_PARTS_LEFT = 0.75;

  private final RootConstraints rootConstraints;
  private final Planner planner;
  private final PlanWriter writer;
  private final List<EncodedRow> rows = new ArrayList<>();

  /** How many of the root's rows the first of these encodings has seen. */
  private int rootRowsSeen;

  LateGroups(RootConstraints rootConstraints, Planner planner, PlanWriter writer) {
    this.rootConstraints = rootConstraints;
    this.planner = planner;
    this.writer = writer;
  }

  void note(EncodedRow row) {
    rootRowsSeen = rows.isEmpty() ? rootConstraints.rows().size() : rootRowsSeen;
    rows.add(row);
  }

  /** It can be stopped, and run again. */
  void reencode() {
    List<Row> facts = rootConstraints.rows();
    BitSet grouped = new BitSet();
    for (Row fact : facts.subList(rows.isEmpty() ? facts.size() : rootRowsSeen, facts.size())) {
      if (fact.isAtMostOne() && !fact.isClause()) {
        Arrays.stream(fact.terms().literals()).forEach(literal -> grouped.set(Math.abs(literal)));
      }
    }
    for (int at = 0; at < rows.size() && !grouped.isEmpty(); at++) {
      EncodedRow old = rows.get(at);
      if (Arrays.stream(old.row().terms().literals())
          .anyMatch(literal -> grouped.get(Math.abs(literal)))) {
        rows.set(at, improved(old));
      }
    }
    rootRowsSeen = facts.size();
  }

  private EncodedRow improved(EncodedRow old) {
    int parts = planner.partition(old.row().terms()).parts().size();
    if (parts > MOST_PARTS_LEFT * old.parts()) {
      return old;
    }
    try {
      writer.rewrite(old, planner.planFixed(old.row()));
    } catch (EncodingTooLargeException tooLarge) {
      // The old encoding is still right.
    }
    return new EncodedRow(old.row(), old.guard(), parts, old.choice());
  }
}
