package org.pbamo.internal.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** Values for some variables, and the rows and costs that remain once they are substituted. */
public final class PartialAssignment {
  private final int[] literals;

  /** The true literals, indexed by {@link Lits#code}. */
  private final BitSet isTrue = new BitSet();

  /** Keeps the array of true literals. */
  public PartialAssignment(int[] literals) {
    this.literals = literals;
    for (int literal : literals) {
      isTrue.set(Lits.code(literal));
    }
  }

  /** A copy with more true literals, whose variables must be free. */
  PartialAssignment extendedBy(int[] more) {
    return new PartialAssignment(literalsWith(more));
  }

  /** This assignment's true literals, followed by the given literals. */
  int[] literalsWith(int[] others) {
    return Lits.join(literals, others);
  }

  int size() {
    return literals.length;
  }

  boolean isFree(int literal) {
    return !isTrue.get(Lits.code(literal)) && !isTrue.get(Lits.code(-literal));
  }

  /** The total weight of the terms that this assignment makes true. */
  public long valueOf(Terms terms) {
    long value = 0;
    for (int term = 0; term < terms.size(); term++) {
      value += isTrue.get(Lits.code(terms.literal(term))) ? terms.weight(term) : 0;
    }
    return value;
  }

  Terms freeTerms(Terms terms) {
    int[] left = new int[terms.size()];
    long[] weights = new long[left.length];
    int count = 0;
    for (int term = 0; term < left.length; term++) {
      if (isFree(terms.literal(term))) {
        left[count] = terms.literal(term);
        weights[count++] = terms.weight(term);
      }
    }
    return new Terms(Arrays.copyOf(left, count), Arrays.copyOf(weights, count));
  }

  /** The rows that can still be violated, over their free terms, with their weights tightened. */
  List<Row> reducedRows(List<Row> rows, Folding folding, WorkLimit workLimit) {
    List<Row> left = new ArrayList<>();
    long work = 0;
    for (Row row : rows) {
      Terms terms = row.terms();
      long maxActivity = terms.total();
      for (int term = 0; term < terms.size() && maxActivity > row.bound(); term++) {
        maxActivity -= isTrue.get(Lits.code(-terms.literal(term))) ? terms.weight(term) : 0;
        work += 8;
      }
      if (maxActivity > row.bound()) {
        Terms free = freeTerms(terms);
        long bound = row.bound() - valueOf(terms);
        addSimplified(free.size() == terms.size() ? row : new Row(free, bound), folding, left);
        work += 100 + (free.isUnweighted() ? 20L : 200L) * free.size() + 10L * terms.size();
      }
    }
    workLimit.spend(work);
    return left;
  }

  private static void addSimplified(Row row, Folding folding, List<Row> rows) {
    if (row.terms().isUnweighted()) {
      rows.add(row.bound() < 0 ? Row.CONTRADICTION : row);
    } else {
      folding.simplified(row).forEach(rows::add);
    }
  }
}
