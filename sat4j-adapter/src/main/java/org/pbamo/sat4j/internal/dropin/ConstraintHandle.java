package org.pbamo.sat4j.internal.dropin;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.store.Handle;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.sat4j.internal.bridge.DetachedConstraints;
import org.pbamo.sat4j.internal.bridge.NativeSolver;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.VarMapper;

/**
 * One of the caller's constraints, as the caller holds it. It is equal only to itself. Its literals
 * and its dump are those of SAT4J's own object for the constraint, which is normalised to {@code
 * ≥}.
 */
final class ConstraintHandle extends Handle implements IConstr {
  /** Whether it was stated as one half of an equality. */
  final boolean isHalf;

  /**
   * Whether it was stated without weights, so that SAT4J would keep it as a cardinality constraint.
   */
  private final boolean isCardinality;

  /** Whether a {@code PbAmo} has stated it, and so has said if it may be removed. */
  boolean isFromPbAmo;

  /** What it became in the present native solver, if it is in one. */
  NativeSolver.@Nullable Receipt receipt;

  private final DetachedConstraints factory;
  private @Nullable IConstr detached;

  ConstraintHandle(StoredConstraint constraint, DetachedConstraints factory) {
    this(constraint, false, false, factory);
  }

  ConstraintHandle(
      StoredConstraint constraint,
      boolean isHalf,
      boolean isCardinality,
      DetachedConstraints factory) {
    super(constraint);
    this.isHalf = isHalf;
    this.isCardinality = isCardinality;
    this.factory = factory;
  }

  /** Whether the two were added by the same kind of method. */
  boolean isOfTheKindOf(ConstraintHandle other) {
    return constraint().getClass() == other.constraint().getClass()
        && isHalf == other.isHalf
        && isCardinality == other.isCardinality;
  }

  /** Each solver has a factory of its own. */
  boolean isFrom(DetachedConstraints solversFactory) {
    return factory.equals(solversFactory);
  }

  /** A simple comparison, as one with {@code ≤}. Null for any other kind of constraint. */
  @Nullable Constraint asAtMost() {
    if (!(constraint() instanceof StoredConstraint.Comparison comparison)
        || !comparison.isSimple()) {
      return null;
    }
    Constraint stated = comparison.constraint();
    return stated.relation() == Relation.AT_MOST
        ? stated
        : Constraint.of(stated.sum().times(-1), Relation.AT_MOST, stated.bound().negate());
  }

  @Override
  public int size() {
    IConstr view = view();
    return view == null ? constraint().size() : view.size();
  }

  /** In SAT4J's internal numbering, as in its own constraints. */
  @Override
  public int get(int term) {
    IConstr view = view();
    return view == null ? LiteralsUtils.toInternal(constraint().literals()[term]) : view.get(term);
  }

  @Override
  public boolean learnt() {
    return false;
  }

  @Override
  public double getActivity() {
    return 0;
  }

  @Override
  public boolean canBePropagatedMultipleTimes() {
    IConstr view = view();
    return view != null && view.canBePropagatedMultipleTimes();
  }

  @Override
  public String toString(@Nullable VarMapper names) {
    if (names == null) {
      return toString();
    }
    IConstr view = view();
    return view == null
        ? Arrays.stream(constraint().literals())
            .mapToObj(names::map)
            .collect(Collectors.joining(" "))
        : view.toString(names);
  }

  @Override
  public String dump() {
    IConstr view = view();
    return view == null ? toString() : DetachedConstraints.dump(view);
  }

  @Override
  public String toString() {
    return constraint().toString();
  }

  /**
   * The engine's object if that is whole, since it shows the present values. Null if SAT4J has
   * none.
   */
  private @Nullable IConstr view() {
    if (constraint() instanceof StoredConstraint.Comparison row && row.isSimple()) {
      IConstr stored = receipt == null ? null : receipt.wholeRow(isCardinality);
      if (stored == null && detached == null) {
        detached = factory.comparison(row.constraint(), isCardinality);
      }
      return stored == null ? detached : stored;
    }
    if (!(constraint() instanceof StoredConstraint.Clause)) {
      return null;
    }
    return receipt == null || receipt.stored().isEmpty()
        ? factory.clause(constraint().literals())
        : receipt.stored().get(0);
  }
}
