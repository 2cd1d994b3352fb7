package org.pbamo.sat4j.internal.solver;

import java.math.BigInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.constraints.card.AtLeast;
import org.sat4j.minisat.constraints.card.MinWatchCard;
import org.sat4j.minisat.constraints.cnf.BinaryClause;
import org.sat4j.minisat.constraints.cnf.UnitClause;
import org.sat4j.minisat.constraints.cnf.UnitClauses;
import org.sat4j.minisat.constraints.cnf.WLClause;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.Solver;
import org.sat4j.pb.constraints.pb.PBConstr;
import org.sat4j.pb.constraints.pb.WatchPbLong;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IConstr;

/** Reads constraints back out of a solver, where they stand simplified and in internal literals. */
final class ReadBack {
  private ReadBack() {}

  /** The constraint at a position, or null if it is of a kind that cannot be read. */
  static @Nullable Constraint constraint(Solver<?> engine, int position) {
    IConstr constr = engine.getIthConstr(position);
    if (constr instanceof UnitClauses) {
      // It throws on every question. Its literals are among the units.
      return null;
    }
    if (constr instanceof UnitClause
        || constr instanceof BinaryClause
        || constr instanceof WLClause) {
      return atLeast(constr, term -> BigInteger.ONE, BigInteger.ONE);
    }
    if (constr instanceof PBConstr weighted) {
      return atLeast(constr, weighted::getCoef, weighted.getDegree());
    }
    if (constr instanceof WatchPbLong weighted) {
      return atLeast(constr, weighted::getCoef, weighted.getDegree());
    }
    if (constr instanceof AtLeast || constr instanceof MinWatchCard) {
      int degree = ((Constr) constr).requiredNumberOfSatisfiedLiterals();
      return atLeast(constr, term -> BigInteger.ONE, BigInteger.valueOf(degree));
    }
    return null;
  }

  /** Whether a literal is true between calls, as unit clauses are, but not their consequences. */
  static boolean isFixed(Solver<?> engine, int literal) {
    ILits vocabulary = engine.getVocabulary();
    return vocabulary.belongsToPool(Math.abs(literal))
        && vocabulary.isSatisfied(LiteralsUtils.toInternal(literal));
  }

  static int[] units(Solver<?> engine) {
    int highest = engine.realNumberOfVariables();
    return IntStream.rangeClosed(-highest, highest)
        .filter(literal -> literal != 0 && isFixed(engine, literal))
        .toArray();
  }

  private static Constraint atLeast(
      IConstr constr, IntFunction<BigInteger> weights, BigInteger degree) {
    Sum.Builder sum = Sum.builder();
    for (int term = 0; term < constr.size(); term++) {
      sum.add(weights.apply(term), LiteralsUtils.toDimacs(constr.get(term)));
    }
    return Constraint.of(sum.build(), Relation.AT_LEAST, degree);
  }
}
