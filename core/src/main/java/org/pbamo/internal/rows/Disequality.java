package org.pbamo.internal.rows;

import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;

/**
 * A {@code ≠} constraint as its two sides, of which one must hold. Both keep its conditions.
 *
 * @param below the constraint with {@code <}
 * @param above the constraint with {@code >}
 */
public record Disequality(Constraint below, Constraint above) {
  /** The sides of a constraint, or empty if its relation is another. */
  public static Optional<Disequality> of(Constraint constraint) {
    return constraint.relation() == Relation.NOT_EQUAL_TO
        ? Optional.of(
            new Disequality(
                Inequalities.restated(constraint, Relation.LESS_THAN),
                Inequalities.restated(constraint, Relation.GREATER_THAN)))
        : Optional.empty();
  }

  /** A constraint without {@code ≠}: as it is, or as two sides that a new variable selects. */
  public static List<Constraint> eliminate(Constraint constraint, IntSupplier newVariable) {
    return of(constraint)
        .map(sides -> sides.selectedBy(newVariable.getAsInt()))
        .orElse(List.of(constraint));
  }

  private List<Constraint> selectedBy(int isBelow) {
    return List.of(below.onlyIf(isBelow), above.onlyIf(-isBelow));
  }
}
