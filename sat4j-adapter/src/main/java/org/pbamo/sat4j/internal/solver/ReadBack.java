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

  /** The literals that are true between calls: the unit clauses, but not their consequences. */
  static int[] units(Solver<?> engine) {
    ILits vocabulary = engine.getVocabulary();
    return IntStream.rangeClosed(1, vocabulary.nVars())
        .filter(
            v -> vocabulary.belongsToPool(v) && !vocabulary.isUnassigned(LiteralsUtils.posLit(v)))
        .map(v -> vocabulary.isSatisfied(LiteralsUtils.posLit(v)) ? v : -v)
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
