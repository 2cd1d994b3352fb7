package org.pbamo;

import java.util.List;
import java.util.Objects;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.formula.ConstraintSink;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.formula.Problems;
import org.pbamo.internal.integers.Domain;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.ModelBuilder;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/**
 * Encodes pseudo-Boolean constraints into a {@link ClauseSink}, making use of the at-most-one
 * groups that it knows by then. A sink cannot take clauses back, so state groups before the sums
 * over them. They may overlap, and may cover a sum only in part.
 *
 * <p>A call that throws for a bad argument, for weights that total more than 63 bits when
 * simplified ({@link ArithmeticException}) or for its size ({@link EncodingTooLargeException}) has
 * written nothing. An encoder is for one thread at a time, and shares no state with others.
 */
public final class Encoder implements ModelBuilder {
  private final ConstraintSink constraints;

  private Encoder(ConstraintSink constraints) {
    this.constraints = constraints;
  }

  /** An encoder with the default options. */
  public static Encoder on(ClauseSink sink) {
    return on(sink, EncodingOptions.defaults());
  }

  /** An encoder with these options. */
  public static Encoder on(ClauseSink sink, EncodingOptions options) {
    return new Encoder(sink instanceof ConstraintSink shared ? shared : new Formula(sink, options));
  }

  @Override
  public int newVariable() {
    return constraints.newVariable();
  }

  @Override
  public int newVariable(String name) {
    Objects.requireNonNull(name, "name");
    int variable = newVariable();
    constraints.variables().setName(variable, name);
    return variable;
  }

  @Override
  public String name(int variable) {
    return constraints.variables().name(variable);
  }

  @Override
  public IntegerVariable newInteger(long min, long max) {
    return constraints.newInteger(Domain.range(min, max), null);
  }

  @Override
  public IntegerVariable newInteger(String name, long min, long max) {
    return constraints.newInteger(Domain.range(min, max), Objects.requireNonNull(name, "name"));
  }

  @Override
  public IntegerVariable newIntegerOf(long... values) {
    return constraints.newInteger(Domain.of(values), null);
  }

  /** Requires that at most one of the literals is true, and keeps them as a group. */
  public void atMostOne(int... literals) {
    add(Sum.count(literals).atMost(1));
  }

  /** Requires that exactly one of the literals is true, and keeps them as a group. */
  public void exactlyOne(int... literals) {
    add(Sum.count(literals).equalTo(1));
  }

  /**
   * Keeps the literals as a group, writing nothing: the caller's own clauses imply that at most one
   * is true. If they do not, answers can be wrong.
   */
  public void promiseAtMostOne(int... literals) {
    constraints.run(() -> constraints.promise(Sum.count(literals).atMost(1)));
  }

  /** As {@link #promiseAtMostOne}, where the caller's clauses imply that exactly one is true. */
  public void promiseExactlyOne(int... literals) {
    constraints.run(() -> constraints.promise(Sum.count(literals).equalTo(1)));
  }

  /** Requires a constraint. */
  public void add(Constraint constraint) {
    constraints.add(constraint);
  }

  @Override
  public void addConstraint(Constraint constraint) {
    add(constraint);
  }

  /**
   * Requires a problem's hard constraints, over the sink's variables of the same numbers. Its
   * objective and soft constraints are left aside. Unless {@link EncodingOptions#withDetection
   * detection} is off, groups are found wherever they stand in it, and in whatever is added later.
   */
  public void add(Problem problem) {
    constraints.run(
        () -> {
          constraints.register(problem);
          constraints.add(Problems.hardConstraints(problem), constraints.options().detection());
        });
  }

  /** Starts to track a sum, which writes nothing until it is given a bound. */
  public Bound bound(Sum sum) {
    return constraints.call(() -> new Bound(constraints, sum));
  }

  /** How each sum so far was encoded. Clauses, groups and trivial sums need no choice. */
  public List<Choice> choices() {
    return constraints.choices();
  }
}
