package org.pbamo.sat4j.internal.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.rows.Linear;
import org.pbamo.model.Sum;
import org.sat4j.core.Vec;
import org.sat4j.core.VecInt;
import org.sat4j.pb.core.PBSolver;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.IVec;
import org.sat4j.specs.IVecInt;

/**
 * A moving bound in a {@link NativeSolver}. Learned clauses stay for as long as it only tightens.
 * The literals that it rules out are assumed, not fixed, so that it can be lifted without a trace.
 */
final class NativeBound {
  private final PBSolver engine;

  /** The rows that stand for it. All but the last are implied by it. */
  private final List<IConstr> rows = new ArrayList<>();

  private @Nullable Sum sum;
  private Linear terms = Linear.of(Sum.count());
  private @Nullable BigInteger limit;
  private int[] ruledOut = {};
  private boolean impossible;
  private int unitsAtFirstRow;

  NativeBound(PBSolver engine) {
    this.engine = engine;
  }

  /** Requires {@code newSum ≤ newLimit} instead, or says that the old bound cannot be lifted. */
  @SuppressWarnings(
      "ReferenceEquality") // The caller keeps one object for as long as the sum stays.
  boolean moveTo(Sum newSum, BigInteger newLimit) {
    if (newSum == sum && newLimit.equals(limit)) {
      return true;
    }
    boolean tightens = newSum == sum && limit != null && newLimit.compareTo(limit) < 0;
    if (tightens) {
      dropSubsumedRow();
    } else if (!lift()) {
      return false;
    }
    if (newSum != sum) {
      sum = newSum;
      terms = Linear.of(newSum);
    }
    limit = newLimit;
    write(newLimit.subtract(terms.constant()));
    return true;
  }

  /** Takes the bound out, and all that was learned from it, or says that it cannot. */
  boolean lift() {
    if (limit == null) {
      return true;
    }
    if (!canRemoveRows()) {
      return false;
    }
    rows.forEach(engine::removeConstr);
    rows.clear();
    engine.clearLearntClauses();
    limit = null;
    ruledOut = new int[0];
    impossible = false;
    return true;
  }

  /** Whether the fixed literals alone exceed it. */
  boolean isImpossible() {
    return impossible;
  }

  /** These assumptions, and then its own. */
  int[] joinedWith(int[] assumptions) {
    return IntStream.concat(Arrays.stream(assumptions), Arrays.stream(ruledOut)).toArray();
  }

  private boolean canRemoveRows() {
    return rows.isEmpty() || engine.getPropagationLevel() == unitsAtFirstRow;
  }

  @SuppressWarnings("ReferenceEquality")
  private void dropSubsumedRow() {
    int last = rows.size() - 1;
    if (last >= 0
        && canRemoveRows()
        && engine.getIthConstr(engine.nConstraints() - 1) == rows.get(last)) {
      engine.removeSubsumedConstr(rows.remove(last));
    }
  }

  /** Does what {@link NativeRows} does, in fewer passes, since a loop pays for it at every step. */
  private void write(BigInteger bound) {
    BigInteger room = bound;
    for (int term = 0; term < terms.size(); term++) {
      room =
          ReadBack.isFixed(engine, terms.literal(term)) ? room.subtract(terms.weight(term)) : room;
    }
    impossible = room.signum() < 0;
    IntList tooHeavy = new IntList();
    IVecInt negations = new VecInt(terms.size());
    IVec<BigInteger> weights = new Vec<>(terms.size());
    BigInteger degree = room.negate();
    for (int term = 0; term < terms.size() && !impossible; term++) {
      int literal = terms.literal(term);
      if (ReadBack.isFixed(engine, literal) || ReadBack.isFixed(engine, -literal)) {
        continue;
      }
      if (terms.weight(term).compareTo(room) > 0) {
        tooHeavy.add(-literal);
      } else {
        negations.push(-literal);
        weights.push(terms.weight(term));
        degree = degree.add(terms.weight(term));
      }
    }
    ruledOut = tooHeavy.toArray();
    if (degree.signum() > 0 && !impossible) {
      unitsAtFirstRow = rows.isEmpty() ? engine.getPropagationLevel() : unitsAtFirstRow;
      try {
        rows.add(engine.addPseudoBoolean(negations, weights, true, degree));
      } catch (ContradictionException e) {
        throw new IllegalStateException("SAT4J refused a row that fixes no literal", e);
      }
    }
  }
}
