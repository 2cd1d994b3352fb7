package org.pbamo.internal.mip;

import java.util.ArrayList;
import java.util.List;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.lp.TickCounter;
import org.pbamo.internal.mip.cuts.CoverSeparator;
import org.pbamo.internal.mip.cuts.Cut;
import org.pbamo.internal.mip.cuts.KnapsackHullSeparator;
import org.pbamo.internal.mip.cuts.MirSeparator;
import org.pbamo.internal.mip.cuts.Point;
import org.pbamo.internal.mip.cuts.RltSeparator;
import org.pbamo.internal.mip.cuts.Separator;
import org.pbamo.internal.mip.cuts.ZeroHalfSeparator;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.tuning.Switch;

/** The separators of one program. */
public final class Cuts {
  /** Which separators run, and for how many rounds. */
  public enum Policy {
    /** No hull cuts: on a problem that turns out easy, they take longer than the tree search. */
    CHEAP,
    /** All separators, for a problem that has to be solved to optimality. */
    THOROUGH,

    /** Few rounds and no zero-half cuts, for a subproblem that is only searched briefly. */
    BRIEF,
    /** For a copy of a relaxation that has its cuts already. */
    NONE
  }

  private final TickCounter ticks;
  private final List<Row> rows = new ArrayList<>();
  private final List<Row> weightedRows = new ArrayList<>();

  private final Separator covers;
  private final Separator hulls;
  private final Separator products;
  private Policy policy;

  Cuts(Policy policy, VariableIndex index, TickCounter ticks) {
    this.policy = policy;
    this.ticks = ticks;
    covers = new CoverSeparator(weightedRows, index, ticks.checkpointing());
    hulls = new KnapsackHullSeparator(weightedRows, index, ticks);
    products = new RltSeparator(rows, index, ticks.checkpointing());
  }

  void add(Row row) {
    rows.add(row);
    if (!row.terms().isUnweighted()) {
      weightedRows.add(row);
    }
  }

  /** Switches to {@link Policy#THOROUGH}, and returns whether the policy changed. */
  boolean becomeThorough() {
    boolean changes = policy != Policy.THOROUGH;
    policy = Policy.THOROUGH;
    return changes;
  }

  boolean isThorough() {
    return policy == Policy.THOROUGH;
  }

  int maxRounds() {
    return switch (policy) {
      case NONE -> 0;
      case BRIEF -> 10;
      case CHEAP, THOROUGH -> 200;
    };
  }

  List<Cut> separate(Relaxation relaxation, boolean firstRound) {
    Point point = relaxation.point();
    List<Cut> cuts = new ArrayList<>(covers.separate(point));
    if (policy != Policy.CHEAP) {
      cuts.addAll(hulls.separate(point));
    }
    if (policy == Policy.THOROUGH && Switch.RLT_CUTS.isOn()) {
      cuts.addAll(products.separate(point));
    }
    if (relaxation.bounds().hasIntegers() && Switch.MIR_CUTS.isOn()) {
      cuts.addAll(new MirSeparator(relaxation.pooledRows(), ticks.checkpointing()).separate(point));
    }
    if (policy != Policy.BRIEF && firstRound) {
      cuts.addAll(
          new ZeroHalfSeparator(
                  relaxation.equalities(), relaxation.costRow(), ticks.checkpointing())
              .separate(point));
    }
    return cuts;
  }
}
