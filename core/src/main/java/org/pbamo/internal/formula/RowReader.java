package org.pbamo.internal.formula;

import java.util.List;
import org.pbamo.internal.groups.Facts;
import org.pbamo.internal.rows.Row;

/** Follows the rows that every model of a formula satisfies, the conditional ones among them. */
public final class RowReader {
  private final Facts facts;
  private final PlanWriter writer;
  private int factsRead;
  private int conditionalsRead;

  RowReader(Facts facts, PlanWriter writer) {
    this.facts = facts;
    this.writer = writer;
  }

  /** Appends those that it has not read yet, other than lasting bounds. It can be cut short. */
  public void readInto(List<Row> rows) {
    rows.addAll(facts.rows().subList(factsRead, facts.rows().size()));
    factsRead = facts.rows().size();
    for (; conditionalsRead < writer.conditionalCount(); conditionalsRead++) {
      rows.addAll(writer.conditional(conditionalsRead));
    }
  }
}
