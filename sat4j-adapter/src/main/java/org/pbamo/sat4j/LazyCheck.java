package org.pbamo.sat4j;

import java.util.List;
import java.util.Objects;
import org.pbamo.internal.portfolio.Backend;
import org.pbamo.internal.shared.ModelCheck;
import org.pbamo.internal.shared.Solution;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/** Asks the caller's callback about a model, and adds the constraints that it answers with. */
record LazyCheck(Backend backend, LazyConstraints callback) implements ModelCheck {
  @Override
  public boolean accepts(Solution solution) {
    Model model = new Model(solution);
    List<Constraint> broken =
        List.copyOf(
            Objects.requireNonNull(
                callback.brokenBy(model),
                "lazy constraints cannot be null; return List.of() to accept a model"));
    backend.requireUntouched();
    if (broken.isEmpty()) {
      return true;
    }
    for (Constraint constraint : broken) {
      requireUsable(constraint, solution);
    }
    if (broken.stream().allMatch(constraint -> constraint.holdsIn(model))) {
      throw new IllegalArgumentException(
          "the candidate breaks none of the lazy constraints that it got; return List.of() to accept it");
    }
    broken.forEach(backend.constraints().variables()::register);
    backend.addDuringSearch(broken);
    return false;
  }

  private void requireUsable(Constraint constraint, Solution solution) {
    if (constraint.relation() == Relation.NOT_EQUAL_TO) {
      throw new IllegalArgumentException(
          "a lazy constraint cannot have notEqualTo; use a clause, or state it before the search");
    }
    Sum all = constraint.sum().plus(Sum.count(constraint.conditions()));
    for (int term = 0; term < all.size(); term++) {
      int variable = Math.abs(all.literal(term));
      if (!solution.isCallers(variable)) {
        throw new IllegalArgumentException(
            "a lazy constraint has the variable "
                + variable
                + ", which the search lacks; get it from newVariable() before the search");
      }
    }
  }
}
