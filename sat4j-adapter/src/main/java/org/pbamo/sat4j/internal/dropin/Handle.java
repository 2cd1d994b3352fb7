package org.pbamo.sat4j.internal.dropin;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.sat4j.internal.solver.NativeSolver;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.VarMapper;

/** One of the caller's constraints, as the caller holds it. It is equal only to itself. */
final class Handle implements IConstr {
  final Body body;

  /** The store that holds it, or null while it is a moving bound and once it is removed. */
  @Nullable ConstraintStore store;

  /** What it became in the present native solver, if it is in one. */
  NativeSolver.@Nullable Receipt receipt;

  /** Rises with each constraint that a store takes. */
  long serial;

  Handle(Body body) {
    this.body = body;
  }

  @Override
  public int size() {
    return body instanceof Body.Comparison comparison
        ? comparison.sum().size()
        : body.literals().length;
  }

  /** In SAT4J's internal numbering, as in its own constraints. */
  @Override
  public int get(int term) {
    return LiteralsUtils.toInternal(literal(term));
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
    return false;
  }

  @Override
  public String toString(@Nullable VarMapper names) {
    return names == null
        ? toString()
        : IntStream.range(0, size())
            .mapToObj(term -> names.map(literal(term)))
            .collect(Collectors.joining(" "));
  }

  @Override
  public String dump() {
    return toString();
  }

  @Override
  public String toString() {
    return body.toString();
  }

  private int literal(int term) {
    return body instanceof Body.Comparison comparison
        ? comparison.sum().literal(term)
        : body.literals()[term];
  }
}
