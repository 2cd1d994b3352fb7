package org.pbamo.sat4j.internal.mip;

import java.util.ArrayList;
import java.util.List;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;
import org.pbamo.sat4j.internal.lp.Meter;
import org.pbamo.sat4j.internal.mip.cuts.CoverSeparator;
import org.pbamo.sat4j.internal.mip.cuts.Cut;
import org.pbamo.sat4j.internal.mip.cuts.HullSeparator;
import org.pbamo.sat4j.internal.mip.cuts.Point;
import org.pbamo.sat4j.internal.mip.cuts.Separator;
import org.pbamo.sat4j.internal.mip.cuts.ZeroHalfSeparator;

/** The separators of one program. */
public final class Cuts {
  /** How much is spent on cuts. */
  public enum Policy {
    /** For a problem that has to be solved. */
    THOROUGH,

    /** For one of many, which is only searched for a while. */
    BRIEF
  }

  private final Policy policy;
  private final Meter meter;
  private final List<Row> weightedRows = new ArrayList<>();
  private final List<Separator> ofRows;

  Cuts(Policy policy, VariableIndex index, Meter meter) {
    this.policy = policy;
    this.meter = meter;
    ofRows =
        List.of(
            new CoverSeparator(weightedRows, index, meter.stoppable()),
            new HullSeparator(weightedRows, index, meter));
  }

  void add(Row row) {
    if (!row.terms().isUnweighted()) {
      weightedRows.add(row);
    }
  }

  int mostRounds() {
    return policy == Policy.THOROUGH ? 200 : 10;
  }

  List<Cut> separate(Relaxation relaxation, boolean firstRound) {
    Point point = relaxation.point();
    List<Cut> cuts = new ArrayList<>();
    ofRows.forEach(separator -> cuts.addAll(separator.separate(point)));
    // Beside those of weighted rows, zero-half cuts slow the relaxation by more than they gain.
    if (policy == Policy.THOROUGH && cuts.isEmpty()) {
      cuts.addAll(
          ZeroHalfSeparator.ofTightRows(relaxation.activeRows(), meter.stoppable())
              .separate(point));
    }
    if (policy == Policy.THOROUGH && firstRound) {
      cuts.addAll(
          ZeroHalfSeparator.ofEqualities(
                  relaxation.equalities(), relaxation.costRow(), meter.stoppable())
              .separate(point));
    }
    return cuts;
  }
}
