package org.pbamo.internal.store;

import org.jspecify.annotations.Nullable;

/** One constraint's place in a {@link ConstraintStore}. It is equal only to itself. */
public class Handle {
  StoredConstraint constraint;

  /** The store that holds it, or null. */
  @Nullable ConstraintStore store;

  long number;

  private boolean removable;

  /** A handle that is in no store yet. */
  public Handle(StoredConstraint constraint) {
    this.constraint = constraint;
  }

  public final StoredConstraint constraint() {
    return constraint;
  }

  /** The {@link Version#number number} of the version that its addition began. */
  public final long number() {
    return number;
  }

  /**
   * Whether its removal is expected. Any constraint can be removed, but for the others a formula
   * starts over.
   */
  public final boolean isRemovable() {
    return removable;
  }

  /** Takes effect in the formulas that have not encoded it yet. */
  public final void markRemovable() {
    removable = true;
  }
}
