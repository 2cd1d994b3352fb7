package org.pbamo.internal.presolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** What presolve has left of some rows and a cost, and the way back to their solutions. */
public final class ReducedProblem {
  private final BitSet originalVariables;

  /**
   * The clauses that removed variables have left behind, oldest first. Each begins with the literal
   * to make true if it does not hold (Järvisalo and Biere, 2010).
   */
  private final List<int[]> repairs = new ArrayList<>();

  private List<Row> rows;
  private long termCount;
  private Terms cost;
  private long fixedCost;

  ReducedProblem(List<Row> rows, Terms cost) {
    this.rows = rows;
    this.cost = cost;
    termCount = Row.termCount(rows);
    originalVariables = Row.variablesOf(rows, cost);
  }

  public List<Row> rows() {
    return rows;
  }

  public Terms cost() {
    return cost;
  }

  /** What a solution of the original rows costs more than the one that it is restored from. */
  public long fixedCost() {
    return fixedCost;
  }

  public BitSet variables() {
    return Row.variablesOf(rows, cost);
  }

  /** The true literals of a solution of the original rows, from those of one of these rows. */
  public int[] restore(int[] solution) {
    BitSet isTrue = new BitSet();
    for (int literal : solution) {
      isTrue.set(Math.abs(literal), literal > 0);
    }
    for (int at = repairs.size() - 1; at >= 0; at--) {
      int[] clause = repairs.get(at);
      if (!holds(clause, isTrue)) {
        isTrue.flip(Math.abs(clause[0]));
      }
    }
    return Lits.of(originalVariables, isTrue);
  }

  long termCount() {
    return termCount;
  }

  void apply(Changes changes) {
    rows = changes.changedRows();
    termCount = Row.termCount(rows);
    Row left = changes.substituted(new Row(cost, 0));
    cost = left.terms();
    fixedCost -= left.bound();
    repairs.addAll(changes.repairs());
  }

  private static boolean holds(int[] clause, BitSet isTrue) {
    for (int literal : clause) {
      if (isTrue.get(Math.abs(literal)) == literal > 0) {
        return true;
      }
    }
    return false;
  }
}
