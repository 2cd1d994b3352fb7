package org.pbamo.sat4j.internal.mip.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** Cover cuts: tries a {@link LiftedCover} of each weighted row, in three orders of its terms. */
public final class CoverSeparator implements Separator {
  private final List<Row> weightedRows;
  private final VariableIndex index;
  private final Effort effort;

  /** Keeps the list, which may grow. All variables must have their columns. */
  public CoverSeparator(List<Row> weightedRows, VariableIndex index, Effort effort) {
    this.weightedRows = weightedRows;
    this.index = index;
    this.effort = effort;
  }

  @Override
  public List<Cut> separate(Point point) {
    List<Cut> cuts = new ArrayList<>();
    for (Row row : weightedRows) {
      separate(row, point, cuts);
    }
    return cuts;
  }

  private void separate(Row row, Point point, List<Cut> cuts) {
    Terms terms = row.terms();
    int[] codes = new int[terms.size()];
    long[] weights = new long[codes.length];
    double[] values = new double[codes.length];
    Arrays.setAll(codes, term -> index.find(terms.literal(term)));
    Arrays.setAll(weights, terms::weight);
    Arrays.setAll(values, term -> point.valueOf(codes[term]));
    effort.spend(20L * codes.length);
    if (Arrays.stream(values).noneMatch(Point::isFractional)) {
      return;
    }
    List<IntToDoubleFunction> preferences =
        List.of(
            term -> values[term],
            term -> (values[term] - 1) / weights[term],
            term -> values[term] * weights[term]);
    for (IntToDoubleFunction preference : preferences) {
      LiftedCover cover = new LiftedCover(weights, values, row.bound());
      cover.cut(codes, Indices.byFallingScore(codes.length, preference)).ifPresent(cuts::add);
      effort.spend(cover.work() + 200L * codes.length);
    }
  }
}
