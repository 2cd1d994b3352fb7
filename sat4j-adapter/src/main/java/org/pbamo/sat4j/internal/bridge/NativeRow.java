package org.pbamo.sat4j.internal.bridge;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.sat4j.core.Vec;
import org.sat4j.core.VecInt;
import org.sat4j.pb.IPBSolver;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.IVec;
import org.sat4j.specs.IVecInt;

/**
 * An inequality in the one form that a PB solver gets right: {@code ≥}, with no variable twice or
 * fixed, and not trivial. It misjudges some {@code ≤} rows and repeated variables, and cuts a bound
 * down to 32 or 64 bits if the weights that it has not fixed yet are that small.
 *
 * <p>The literals that the inequality forces are kept apart, so that the row itself fixes none.
 */
final class NativeRow {
  private final IntList forced = new IntList();
  private final IVecInt literals;
  private final IVec<BigInteger> weights;
  private final boolean impossible;
  private BigInteger degree;

  /** The row of {@code sum ≤ bound} or, if not at most, of {@code sum ≥ bound}. */
  NativeRow(Sum sum, boolean atMost, BigInteger bound, IntPredicate isFixed) {
    Linear merged =
        sum.size() > 1 && Vectors.repeatsAVariable(sum.size(), sum::literal)
            ? Linear.of(sum)
            : null;
    Sum terms = merged == null ? sum : merged.toSum();
    BigInteger limit = merged == null ? bound : bound.subtract(merged.constant());
    literals = new VecInt(terms.size());
    weights = new Vec<>(terms.size());
    // By how much the sum would satisfy the bound if every open literal went its way.
    BigInteger slack = atMost ? limit : limit.negate();
    for (int term = 0; term < terms.size(); term++) {
      int literal = terms.literal(term);
      BigInteger weight = terms.exactWeight(term);
      boolean helps = weight.signum() > 0 != atMost;
      boolean isTrue = isFixed.test(literal);
      boolean open = !isTrue && !isFixed.test(-literal);
      if (isTrue || (open && helps)) {
        slack = atMost ? slack.subtract(weight) : slack.add(weight);
      }
      if (open && weight.signum() != 0) {
        literals.push(helps ? literal : -literal);
        weights.push(weight.abs());
      }
    }
    impossible = slack.signum() < 0;
    degree = slack.negate();
    int kept = 0;
    for (int term = 0; term < literals.size(); term++) {
      if (weights.get(term).compareTo(slack) > 0) {
        forced.add(literals.get(term));
      } else {
        degree = degree.add(weights.get(term));
        literals.set(kept, literals.get(term));
        weights.set(kept++, weights.get(term));
      }
    }
    literals.shrinkTo(kept);
    weights.shrinkTo(kept);
  }

  /** Whether the fixed literals alone break it. Nothing else is then of use. */
  boolean isImpossible() {
    return impossible;
  }

  int[] forcedLiterals() {
    return forced.toArray();
  }

  /** Whether the forced literals are all that it takes. */
  boolean isTrivial() {
    return impossible || degree.signum() <= 0;
  }

  /** Adds the row, which must not be trivial, without the forced literals. */
  IConstr addTo(IPBSolver solver) {
    try {
      return solver.addPseudoBoolean(literals, weights, true, degree);
    } catch (ContradictionException e) {
      throw new IllegalStateException("the solver refused a row that fixes no literal", e);
    }
  }

  /** The row without the forced literals, with {@code ≤}. Its weights must fit {@code long}s. */
  Row asRow() {
    long[] small = new long[weights.size()];
    Arrays.setAll(small, term -> weights.get(term).longValueExact());
    Terms terms = new Terms(Cnf.negated(Vectors.toArray(literals)), small);
    return new Row(terms, terms.total() - degree.longValueExact());
  }

  /** The row without the forced literals. */
  Constraint asConstraint() {
    return Constraint.of(Vectors.sum(literals, weights), Relation.AT_LEAST, degree);
  }
}
