package org.pbamo.internal.mip.cuts;

import java.util.List;
import java.util.Optional;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.lp.LpRow;

/** The Chvátal–Gomory cut with multipliers ½: sums some ≤ rows, halves and rounds down. */
final class ChvatalGomoryRounding {
  private ChvatalGomoryRounding() {}

  /**
   * Rounds each odd coefficient in the direction that loses least violation at the point. Returns
   * no cut if the right side is then even, so that rounding gains nothing, or on overflow.
   */
  static Optional<Cut> of(List<LpRow> rows, Point point, WorkLimit workLimit) {
    try {
      RowSum sum = new RowSum(point, workLimit);
      for (LpRow row : rows) {
        sum.add(row, 1, row.upper());
      }
      for (int column = 0; column < point.columns(); column++) {
        // An odd coefficient is made even by adding the column's bound x ≤ u, or else −x ≤ −l.
        if (sum.coefficient(column) % 2 != 0) {
          sum.addColumn(
              column, point.isNearerUpperBound(column) ? 1 : -1, point.nearerBound(column));
        }
      }
      return sum.bound() % 2 == 0 ? Optional.empty() : sum.toCut(2);
    } catch (ArithmeticException overflow) {
      return Optional.empty();
    }
  }
}
