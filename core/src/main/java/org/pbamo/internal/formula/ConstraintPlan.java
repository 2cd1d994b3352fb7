package org.pbamo.internal.formula;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Row;
import org.pbamo.model.Constraint;

/**
 * How one constraint will be written: inequalities that hold under its conditions.
 *
 * @param alternative for {@code ≠}, the inequalities that may hold instead; else null
 * @param binaryEquation for {@code =}, its terms and their value, if it also gets {@link Adders}
 * @param isLazy whether its long at-most-one rows may be left to the solver
 */
record ConstraintPlan(
    Constraint source,
    List<Step> steps,
    @Nullable List<Step> alternative,
    @Nullable Row binaryEquation,
    boolean isLazy) {
  /**
   * One inequality.
   *
   * @param encoding null if it is a plain row, or left to the solver
   * @param later for a row that is left to the solver for now, what plans its encoding
   */
  record Step(
      Inequality inequality, @Nullable SumPlan encoding, @Nullable Supplier<SumPlan> later) {}

  /** Rows over the caller's variables that hold wherever the constraint does. */
  Stream<Row> rows() {
    if (alternative != null) {
      return Stream.empty();
    }
    return steps.stream()
        .flatMap(step -> Inequalities.under(source.conditions(), step.inequality()).stream())
        .filter(Row.class::isInstance)
        .map(Row.class::cast);
  }
}
