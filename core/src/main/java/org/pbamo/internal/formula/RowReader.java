package org.pbamo.internal.formula;

import java.util.List;
import org.pbamo.internal.groups.RootConstraints;
import org.pbamo.internal.rows.Row;

/**
 * Follows the rows that every model of a formula satisfies, the conditional and the removable ones
 * among them. It is of no use after a removal.
 */
public final class RowReader {
  private final RootConstraints rootConstraints;
  private final PlanWriter writer;
  private final RemovableEncodings removables;
  private int factsRead;
  private int removablesRead;
  private int conditionalsRead;

  RowReader(RootConstraints rootConstraints, PlanWriter writer, RemovableEncodings removables) {
    this.removables = removables;
    this.rootConstraints = rootConstraints;
    this.writer = writer;
  }

  /** Appends those that it has not read yet, other than lasting bounds. It can be cut short. */
  public void readInto(List<Row> rows) {
    rows.addAll(rootConstraints.rows().subList(factsRead, rootConstraints.rows().size()));
    factsRead = rootConstraints.rows().size();
    rows.addAll(removables.rows().subList(removablesRead, removables.rows().size()));
    removablesRead = removables.rows().size();
    for (; conditionalsRead < writer.conditionalCount(); conditionalsRead++) {
      rows.addAll(writer.conditional(conditionalsRead));
    }
  }
}
