package org.pbamo.opb;

import java.math.BigDecimal;
import org.pbamo.internal.linear.Decimals;
import org.pbamo.internal.linear.LinearProgram;
import org.pbamo.internal.linear.LinearProgram.Column;
import org.pbamo.internal.linear.LinearProgram.Row;
import org.pbamo.internal.linear.ToProblem;
import org.pbamo.model.Problem;

/** Turns what an LP or MPS file states into a problem, or says why that cannot be done. */
final class LinearReader {
  // Roughly the memory that each takes, as stated and then as part of a problem.
  static final int BYTES_PER_ROW = 600;
  static final int BYTES_PER_TERM = 160;
  private static final int BYTES_PER_COLUMN = 900;

  private LinearReader() {}

  /** The column of a name, which is new if the name is. */
  static Column column(LinearProgram program, String name, long line, Text text)
      throws OpbSyntaxException {
    Column known = program.find(name);
    text.reserve(known == null ? BYTES_PER_COLUMN + 2L * name.length() : 0);
    return known == null ? program.addColumn(name, line) : known;
  }

  static Problem restate(LinearProgram program, ReadOptions options, Text text)
      throws OpbSyntaxException {
    for (Row row : program.rows) {
      check(row, text);
      row.name = row.name == null && options.namesLines() ? "line " + row.line : row.name;
    }
    ToProblem restated = new ToProblem(program, !options.namesLines());
    Column huge = restated.hugeColumn().orElse(null);
    if (huge != null) {
      throw text.error(
          huge.line,
          "the column " + Text.describe(huge.name) + ", whose values are all vast",
          "values within ±2^61");
    }
    Column fractional = restated.fractionalColumn().orElse(null);
    if (fractional != null && !options.rounds()) {
      throw text.error(
          fractional.line,
          "the continuous column "
              + Text.describe(fractional.name)
              + ", whose best value may be a fraction",
          "whole values; to search only those, use --round, or ReadOptions.withRounding in Java");
    }
    if (fractional != null) {
      text.warn(
          "continuous columns such as "
              + Text.describe(fractional.name)
              + " take only whole values, so neither an optimum nor infeasibility can be proved");
    }
    long cap = options.cap().orElseGet(restated::usualCap);
    restated
        .unboundedColumn()
        .ifPresent(
            column ->
                text.warn(
                    "no bound is known for "
                        + Text.describe(column.name)
                        + ", so the search keeps such columns within a cap of "
                        + cap
                        + " and claims only what also holds beyond it"));
    return restated.build(cap, fractional != null);
  }

  private static void check(Row row, Text text) throws OpbSyntaxException {
    if (row.indicator != null && !row.indicator.isBinary()) {
      throw text.error(
          row.line, "the indicator " + Text.describe(row.indicator.name), "a binary column");
    }
    for (BigDecimal weight : row.terms.values()) {
      if (Decimals.looksRounded(weight)) {
        text.doubt(
            row.line,
            weight.toPlainString(),
            "exactly that, with no tolerance; if a fraction is meant, multiply the row by its denominator");
        return;
      }
    }
  }
}
