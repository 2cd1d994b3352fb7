package org.pbamo.sat4j.internal.bridge;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.constraints.card.AtLeast;
import org.sat4j.minisat.constraints.card.MaxWatchCard;
import org.sat4j.minisat.constraints.card.MinWatchCard;
import org.sat4j.minisat.constraints.cnf.BinaryClause;
import org.sat4j.minisat.constraints.cnf.HTClause;
import org.sat4j.minisat.constraints.cnf.UnitClause;
import org.sat4j.minisat.constraints.cnf.UnitClauses;
import org.sat4j.minisat.constraints.cnf.WLClause;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.Solver;
import org.sat4j.pb.constraints.pb.PBConstr;
import org.sat4j.pb.constraints.pb.WatchPb;
import org.sat4j.pb.constraints.pb.WatchPbLong;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IConstr;

/** Reads constraints back out of a solver, where they stand simplified and in internal literals. */
final class ConstraintReader {
  private ConstraintReader() {}

  /**
   * A stored constraint as an inequality. Null for a tautology, for several units in one, whose
   * literals are on the trail, and for what is no inequality: parity, or a class of the user's.
   */
  static @Nullable Constraint constraint(IConstr stored) {
    if (stored instanceof UnitClauses) {
      return null;
    }
    if (isClause(stored)) {
      return atLeast(stored, term -> BigInteger.ONE, BigInteger.ONE);
    }
    if (stored instanceof EngineRow row) {
      return row.asConstraint();
    }
    if (stored instanceof PBConstr weighted) {
      return atLeast(stored, weighted::getCoef, weighted.getDegree());
    }
    if (stored instanceof WatchPbLong weighted) {
      return atLeast(stored, weighted::getCoef, weighted.getDegree());
    }
    if (isCardinality(stored)) {
      int degree = ((Constr) stored).requiredNumberOfSatisfiedLiterals();
      return atLeast(stored, term -> BigInteger.ONE, BigInteger.valueOf(degree));
    }
    return null;
  }

  /** Whether it only ever forces a literal because others of its literals are false. */
  static boolean isInequality(IConstr stored) {
    return isClause(stored)
        || isCardinality(stored)
        || stored instanceof EngineRow
        || stored instanceof WatchPbLong
        || stored instanceof WatchPb;
  }

  /** A variable that passes the test in a stored constraint of any kind that tells, or 0. */
  static int findVariable(IConstr stored, IntPredicate test) {
    try {
      for (int term = 0; term < stored.size(); term++) {
        if (test.test(LiteralsUtils.var(stored.get(term)))) {
          return LiteralsUtils.var(stored.get(term));
        }
      }
      return 0;
    } catch (UnsupportedOperationException doesNotTell) {
      return 0;
    }
  }

  /** Whether a literal is true between calls, as unit clauses are, but not their consequences. */
  static boolean isFixed(Solver<?> engine, int literal) {
    ILits vocabulary = engine.getVocabulary();
    return vocabulary.belongsToPool(Math.abs(literal))
        && vocabulary.isSatisfied(LiteralsUtils.toInternal(literal));
  }

  /** Whether a variable is in use, and has no value. */
  static boolean isOpen(Solver<?> engine, int variable) {
    return engine.getVocabulary().belongsToPool(variable)
        && engine.getVocabulary().isUnassigned(2 * variable);
  }

  /** As DIMACS literals. */
  static int[] literals(IConstr stored) {
    int[] literals = new int[stored.size()];
    Arrays.setAll(literals, term -> LiteralsUtils.toDimacs(stored.get(term)));
    return literals;
  }

  static boolean isClause(IConstr stored) {
    return stored instanceof UnitClause
        || stored instanceof BinaryClause
        || stored instanceof WLClause
        || stored instanceof HTClause;
  }

  private static boolean isCardinality(IConstr stored) {
    return stored instanceof AtLeast
        || stored instanceof MinWatchCard
        || stored instanceof MaxWatchCard;
  }

  private static Constraint atLeast(
      IConstr stored, IntFunction<BigInteger> weights, BigInteger degree) {
    Sum.Builder sum = Sum.builder();
    for (int term = 0; term < stored.size(); term++) {
      sum.add(weights.apply(term), LiteralsUtils.toDimacs(stored.get(term)));
    }
    return Constraint.of(sum.build(), Relation.AT_LEAST, degree);
  }
}
