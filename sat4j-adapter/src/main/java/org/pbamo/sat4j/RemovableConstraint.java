package org.pbamo.sat4j;

import java.math.BigDecimal;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.formula.ConstraintSink;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Sum;

/**
 * A constraint that can be changed or removed between calls.
 *
 * <pre>{@code
 * RemovableConstraint capacity = pb.addRemovable(load.atMost(100));
 * capacity.setBound(70);
 * capacity.addTerms(Sum.of(new long[] {12}, new int[] {newcomer}));
 * capacity.remove();
 * }</pre>
 *
 * <p>Each change holds at once, also in the solver's own {@code isSatisfiable}. What the searches
 * have derived from the old form goes. A change that throws has changed nothing.
 */
public final class RemovableConstraint {
  private final ConstraintSink sink;
  private Constraint constraint;

  /** Null once it has been removed. */
  private @Nullable Runnable removal;

  RemovableConstraint(ConstraintSink sink, Constraint constraint) {
    this.sink = sink;
    this.constraint = constraint;
    removal = sink.call(() -> add(sink, constraint));
  }

  /** Its present form, or its last if it has been removed. */
  public Constraint constraint() {
    return constraint;
  }

  /** Gives it another right side, looser or tighter. */
  public void setBound(long bound) {
    replace(restated(constraint.left(), BigDecimal.valueOf(bound)));
  }

  /** Adds terms to its sum. */
  public void addTerms(Sum more) {
    replace(restated(constraint.left().plus(more), constraint.right()));
  }

  /**
   * Takes every term on one of these variables out of its sum, whatever the signs. A variable that
   * has no term there is ignored.
   */
  public void removeTerms(int... variables) {
    Sum checked = Sum.count(variables);
    Set<Integer> unwanted =
        IntStream.range(0, checked.size())
            .mapToObj(term -> Math.abs(checked.literal(term)))
            .collect(Collectors.toSet());
    Sum sum = constraint.left();
    Sum.Builder rest = Sum.builder().addConstant(sum.constant());
    for (int term = 0; term < sum.size(); term++) {
      if (!unwanted.contains(Math.abs(sum.literal(term)))) {
        rest.add(sum.decimalWeight(term), sum.literal(term));
      }
    }
    replace(restated(rest.build(), constraint.right()));
  }

  /** Takes an integer variable out of its sum. */
  public void removeTerms(IntegerVariable integer) {
    Sum digits = integer.toSum();
    sink.run(() -> sink.variables().register(digits));
    removeTerms(IntStream.range(0, digits.size()).map(digits::literal).toArray());
  }

  /**
   * Puts any other constraint in its place, with the other's name.
   *
   * @throws IllegalStateException if it has been removed, as do all the methods that change it
   */
  public void replace(Constraint other) {
    sink.run(
        () -> {
          Runnable old = removal;
          if (old == null) {
            throw new IllegalStateException(
                "this constraint has been removed, so it cannot be changed; call addRemovable for a new one");
          }
          if (!other.equals(constraint) || !other.name().equals(constraint.name())) {
            removal = add(sink, other);
            old.run();
          }
          constraint = other;
        });
  }

  /** Takes it out of the solver. A second call does nothing. */
  public void remove() {
    sink.run(
        () -> {
          if (removal != null) {
            removal.run();
            removal = null;
          }
        });
  }

  /** Whether {@link #remove} has been called. */
  public boolean isRemoved() {
    return removal == null;
  }

  @Override
  public String toString() {
    return constraint + (isRemoved() ? " (removed)" : "");
  }

  private Constraint restated(Sum sum, BigDecimal bound) {
    Constraint changed =
        Inequalities.underConditionsOf(
            constraint, Constraint.of(sum, constraint.relation(), bound));
    return constraint.name().map(changed::named).orElse(changed);
  }

  private static Runnable add(ConstraintSink sink, Constraint constraint) {
    sink.variables().register(constraint);
    return sink.addRemovable(constraint);
  }
}
