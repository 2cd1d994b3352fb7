package org.pbamo.internal.presolve;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.IntsKey;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** Rows and a cost over literal codes, which are in the same order as the DIMACS variables. */
final class CodedRows {
  final VariableIndex index = new VariableIndex();
  private final List<Row> rows;
  private final int[][] codes;
  private final int[][] rowsOf;
  private final long[][] weightsOf;
  private final long[] costs;
  private final long termCount;
  private final Set<IntsKey> rowKeys = new HashSet<>();

  CodedRows(List<Row> rows, Terms cost, WorkLimit workLimit) {
    this.rows = rows;
    termCount = Row.termCount(rows);
    Row.variablesOf(rows, cost).stream().forEach(index::add);
    codes = new int[rows.size()][];
    int[] counts = new int[2 * index.size()];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = index.findAll(rows.get(row).terms().literals());
      for (int code : codes[row]) {
        counts[code]++;
      }
      workLimit.spend(50L * codes[row].length);
    }
    rowsOf = new int[counts.length][];
    weightsOf = new long[counts.length][];
    Arrays.setAll(rowsOf, code -> new int[counts[code]]);
    Arrays.setAll(weightsOf, code -> new long[counts[code]]);
    for (int row = codes.length - 1; row >= 0; row--) {
      listInColumns(row, counts);
    }
    costs = new long[2 * index.size()];
    for (int term = 0; term < cost.size(); term++) {
      costs[index.find(cost.literal(term))] = cost.weight(term);
    }
  }

  int size() {
    return codes.length;
  }

  int codeCount() {
    return costs.length;
  }

  long termCount() {
    return termCount;
  }

  Row row(int row) {
    return rows.get(row);
  }

  /** A row's codes, in the order of its terms. */
  int[] codes(int row) {
    return codes[row];
  }

  /** The rows that have a code, in rising order. */
  int[] rowsOf(int code) {
    return rowsOf[code];
  }

  /** A code's weight in each of its {@link #rowsOf rows}. */
  long[] weightsOf(int code) {
    return weightsOf[code];
  }

  long costOf(int code) {
    return costs[code];
  }

  /** Checks exactly whether a permutation of the codes preserves negation, cost and the row set. */
  boolean isSymmetry(int[] image, WorkLimit workLimit) {
    workLimit.spend(3 * termCount + 3L * image.length);
    for (int code = 0; code < image.length; code++) {
      if (image[code ^ 1] != (image[code] ^ 1) || costs[image[code]] != costs[code]) {
        return false;
      }
    }
    if (rowKeys.isEmpty()) {
      IntStream.range(0, size()).forEach(row -> rowKeys.add(canonicalKey(row, code -> code)));
      workLimit.spend(100 * termCount);
    }
    for (int row = 0; row < size(); row++) {
      if (isMoved(row, image)) {
        workLimit.spend(100L * codes[row].length);
        if (!rowKeys.contains(canonicalKey(row, code -> image[code]))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Fills each code's lists from their ends, given how many places are still free. */
  private void listInColumns(int row, int[] free) {
    Terms terms = rows.get(row).terms();
    for (int term = 0; term < terms.size(); term++) {
      int code = codes[row][term];
      rowsOf[code][--free[code]] = row;
      weightsOf[code][free[code]] = terms.weight(term);
    }
  }

  private boolean isMoved(int row, int[] image) {
    for (int code : codes[row]) {
      if (image[code] != code) {
        return true;
      }
    }
    return false;
  }

  /** A row's bound and terms after a permutation, sorted so that equal rows have equal keys. */
  private IntsKey canonicalKey(int row, IntUnaryOperator image) {
    long[] codesAndTerms = new long[codes[row].length];
    Arrays.setAll(
        codesAndTerms, term -> (long) image.applyAsInt(codes[row][term]) << Integer.SIZE | term);
    Arrays.sort(codesAndTerms);
    IntList key = new IntList();
    append(row(row).bound(), key);
    for (long packed : codesAndTerms) {
      key.add((int) (packed >> Integer.SIZE));
      append(row(row).terms().weight((int) packed), key);
    }
    return new IntsKey(key.toArray());
  }

  private static void append(long number, IntList list) {
    list.add((int) (number >> Integer.SIZE));
    list.add((int) number);
  }
}
