package org.pbamo.sat4j;

import java.util.List;
import org.pbamo.model.Constraint;

/**
 * Constraints that are too many to state, such as those against the subtours of a tour. The search
 * asks for those that a candidate breaks, and goes on with its tree and its clauses.
 *
 * <p>It is called on the searching thread, and must not use the {@link PbAmo}.
 */
@FunctionalInterface
public interface LazyConstraints {
  /**
   * Some constraints that a candidate breaks, or none to accept it. They stay in the {@link PbAmo}
   * for good.
   *
   * <p>They must hold in every model that would be accepted. They can have no {@code ≠}, and only
   * variables that were there when the search began.
   */
  List<Constraint> brokenBy(Model candidate);
}
