package org.pbamo.model;

import java.util.Set;
import java.util.function.BooleanSupplier;
import org.pbamo.internal.integers.IntegerSink;
import org.pbamo.internal.integers.OrderEncoding;

/** Lets an integer state its literals to a problem, until that has been built. */
record BuilderSink(Problem.Builder problem, BooleanSupplier isBuilt, Set<OrderEncoding> groups)
    implements IntegerSink {
  @Override
  public int newVariable() {
    if (isBuilt.getAsBoolean()) {
      throw new IllegalStateException(
          "the problem that was built would lack this literal; ask for it before build()");
    }
    return problem.newVariable();
  }

  @Override
  public void addClause(int... literals) {
    problem.clause(literals);
  }

  @Override
  public boolean isSolver() {
    return false;
  }

  /** Whoever takes the problem reads the bits from its integers. */
  @Override
  public void declareBits(int[] bits) {}

  @Override
  public void requireAtMost(int condition, int[] bits, long bound) {
    Constraint within = Sum.of(IntegerSink.placeValues(bits), bits).atMost(bound);
    problem.add(condition == ALWAYS ? within : within.onlyIf(condition));
  }

  @Override
  public void noteEqualities(OrderEncoding integer) {
    groups.add(integer);
  }
}
