package org.pbamo.internal.formula;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Row;
import org.pbamo.model.Constraint;

/**
 * How one constraint will be written: inequalities that hold under its conditions.
 *
 * @param alternative for {@code ≠}, the inequalities that may hold instead; else null
 * @param binaryEquation for {@code =}, its terms and their value, if it also gets {@link Adders}
 * @param encodings for each weighted row. The plans of one call share the map, so that a clause, of
 *     which there may be millions, needs no object beside its plan.
 * @param isLazy whether its long at-most-one rows may be left to the solver
 */
record ConstraintPlan(
    Constraint source,
    List<Inequality> inequalities,
    @Nullable List<Inequality> alternative,
    @Nullable Row binaryEquation,
    Map<Row, RowEncoding> encodings,
    boolean isLazy) {
  /** What becomes of a weighted row. */
  sealed interface RowEncoding {}

  record Now(SumPlan plan) implements RowEncoding {}

  /** The row is left to the solver, and its encoding is planned only if that turns out to pay. */
  record Later(Supplier<SumPlan> plan) implements RowEncoding {}

  /** The row has integers, and the solver propagates their bounds. */
  record ByBounds() implements RowEncoding {}

  /** The row has integers, and gives way to simpler rows over their bits. */
  record ByBits(List<Row> rows) implements RowEncoding {}

  /** Rows over the caller's variables that hold wherever the constraint does. */
  Stream<Row> rows(Folding folding) {
    if (alternative != null) {
      return Stream.empty();
    }
    return inequalities.stream()
        .flatMap(each -> folding.rowsUnder(source.conditions(), each).stream());
  }
}
