package org.pbamo.internal.lns;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;

/** The variables of each row and the rows of each variable, by their indices. */
final class Incidence {

  final int[][] variablesOf;
  final int[][] rowsOf;

  /** All variables must be in the index. */
  Incidence(List<Row> rows, VariableIndex index, Folding folding) {
    variablesOf = new int[rows.size()][];
    rowsOf = new int[index.size()][];
    int[] counts = new int[index.size()];
    for (int row = 0; row < variablesOf.length; row++) {
      int[] variables = folding.byColumns(rows.get(row).terms()).literals();
      for (int term = 0; term < variables.length; term++) {
        variables[term] = index.find(variables[term]) >> 1;
        counts[variables[term]]++;
      }
      variablesOf[row] = variables;
    }
    Arrays.setAll(rowsOf, variable -> new int[counts[variable]]);
    for (int row = 0; row < variablesOf.length; row++) {
      for (int variable : variablesOf[row]) {
        rowsOf[variable][--counts[variable]] = row;
      }
    }
  }

  /** A random permutation of 0 to {@code size − 1}. */
  static int[] shuffled(int size, SplittableRandom random) {
    int[] order = new int[size];
    for (int next = 0; next < size; next++) {
      int other = random.nextInt(next + 1);
      order[next] = order[other];
      order[other] = next;
    }
    return order;
  }
}
