package org.pbamo.sat4j.internal.solver;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.model.Sum;
import org.sat4j.pb.core.PBSolver;
import org.sat4j.specs.IConstr;

/**
 * A moving bound in a {@link NativeSolver}. Learned clauses stay for as long as it only tightens.
 * The literals that it forces are assumed, not fixed, so that it can be lifted without a trace.
 */
final class NativeBound {
  private final PBSolver engine;

  /** The rows that stand for it. All but the last are implied by it. */
  private final List<IConstr> rows = new ArrayList<>();

  private @Nullable Sum sum;

  private @Nullable BigInteger limit;
  private int[] forced = {};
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
    sum = newSum;
    limit = newLimit;
    write(new NativeRow(newSum, true, newLimit, literal -> ReadBack.isFixed(engine, literal)));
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
    forced = new int[0];
    impossible = false;
    return true;
  }

  boolean isSet() {
    return limit != null;
  }

  /** Whether the fixed literals alone exceed it. */
  boolean isImpossible() {
    return impossible;
  }

  /** These assumptions, and then its own. */
  int[] joinedWith(int[] assumptions) {
    return IntStream.concat(Arrays.stream(assumptions), Arrays.stream(forced)).toArray();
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

  private void write(NativeRow row) {
    impossible = row.isImpossible();
    forced = impossible ? new int[0] : row.forcedLiterals();
    if (!row.isTrivial()) {
      unitsAtFirstRow = rows.isEmpty() ? engine.getPropagationLevel() : unitsAtFirstRow;
      rows.add(row.addTo(engine));
    }
  }
}
