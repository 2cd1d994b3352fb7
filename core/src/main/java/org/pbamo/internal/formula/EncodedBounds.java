package org.pbamo.internal.formula;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.store.Handle;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/** Writes the bounds on one sum into a formula, and records them in its store. */
final class EncodedBounds implements UpperBounds {
  private final Formula formula;
  private final Sum sum;
  private final TrackedSum tracked;

  // The tightest bound so far, and its place in the store.
  private @Nullable BigInteger tightest;
  private @Nullable Handle handle;

  EncodedBounds(Formula formula, Sum sum, TrackedSum tracked) {
    this.formula = formula;
    this.sum = sum;
    this.tracked = tracked;
  }

  @Override
  public void require(BigInteger limit) {

    tracked.requireForGood(limit, formula.isLazy());
    tightest = tightest == null ? limit : tightest.min(limit);
    if (handle == null) {
      handle = formula.record(atMost(tightest));
    } else {
      formula.store().tighten(handle, new StoredConstraint.Comparison(atMost(tightest)));
    }
    formula.announceBound(handle);
  }

  @Override
  public int literal(BigInteger limit) {
    return tracked.literal(
        limit,
        formula.isLazy(),
        () -> {
          int literal = formula.variables().newForCaller();
          formula.record(atMost(limit).onlyIf(literal));
          return literal;
        });
  }

  @Override
  public UpperBounds plus(Sum more) {
    Sum whole = sum.plus(more);
    return new EncodedBounds(formula, whole, tracked.plus(Linear.of(more), Linear.of(whole)));
  }

  private Constraint atMost(BigInteger limit) {
    return Constraint.of(sum, Relation.AT_MOST, limit);
  }
}
