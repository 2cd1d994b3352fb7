package org.pbamo.internal.bnb;

import java.util.ArrayList;
import java.util.List;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;

/**
 * Bounds a node by its clauses, such as those of exactly-one groups: each costs at least as much as
 * its cheapest remaining member.
 */
final class ClauseBound {
  private final Propagator propagator;

  /** Those of three or more codes that may all have a cost. The cliques cover the binary ones. */
  private final List<int[]> clauses = new ArrayList<>();

  private long steps;

  ClauseBound(List<Row> rows, VariableIndex index, NodeCost cost, Propagator propagator) {
    this.propagator = propagator;
    for (Row row : rows) {
      if (row.isClause() && row.terms().size() > 2) {
        int[] codes = index.findAll(row.terms().literals());
        boolean mayCost = true;
        for (int at = 0; at < codes.length; at++) {
          codes[at] ^= 1;
          mayCost &= cost.mayCost(codes[at]);
        }
        if (mayCost) {
          clauses.add(codes);
        }
      }
    }
  }

  List<int[]> clauses() {
    return clauses;
  }

  void raise(Residuals residuals) {
    for (int at = 0; at < clauses.size() && residuals.isOpen(); at++) {
      int[] clause = clauses.get(at);
      long least = cheapestMember(clause, residuals.costs);
      if (least > 0) {
        for (int code : clause) {
          residuals.costs[code] -= least;
        }
        residuals.raiseBound(least);
      }
      steps += 2 + clause.length;
    }
  }

  long steps() {
    return steps;
  }

  /** It is 0 for a clause that is satisfied. */
  private long cheapestMember(int[] clause, long[] costs) {
    long least = Long.MAX_VALUE;
    for (int code : clause) {
      if (propagator.isTrue(code)) {
        return 0;
      }
      if (!propagator.isTrue(code ^ 1)) {
        least = Math.min(least, costs[code]);
      }
    }
    return least;
  }
}
