package org.pbamo.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.IntQueue;
import org.pbamo.internal.linear.LinearProgram.Column;

/**
 * Proves that continuous columns may be taken as whole: whatever the integer columns are, some best
 * values of the continuous ones are whole.
 *
 * <p>An equality can make a column whole in every solution. The other columns fall into components
 * that share no row. Each needs whole bounds, and rows that are {@link Unimodularity totally
 * unimodular} or that have a least solution.
 */
final class Integrality {
  private final LinearProgram program;
  private final List<LinearProgram.Row> stated;
  private final List<Side> sides;
  private final IntList[] sidesOf;
  private final BitSet open = new BitSet();

  private Integrality(LinearProgram program, List<LinearProgram.Row> stated, List<Side> sides) {
    this.stated = stated;
    this.program = program;
    this.sides = sides;
    sidesOf = Side.byColumn(sides, program.columns.size());
  }

  /** A continuous column for which there is no proof, given some rows and their sides. */
  static Optional<Column> findUnproved(
      LinearProgram program, List<LinearProgram.Row> rows, List<Side> sides) {
    return program.columns.stream().allMatch(column -> column.isInteger)
        ? Optional.empty()
        : new Integrality(program, rows, sides).search();
  }

  private Optional<Column> search() {
    for (Column column : program.columns) {
      boolean isFixed =
          column.lower != null && column.upper != null && column.lower.compareTo(column.upper) == 0;
      open.set(column.number, !column.isInteger && !(isFixed && hasWholeBounds(column)));
    }
    followEqualities();
    BitSet seen = new BitSet();
    BitSet seenSides = new BitSet();
    for (int first = open.nextSetBit(0); first >= 0; first = open.nextSetBit(first + 1)) {
      if (!seen.get(first)) {
        List<Column> columns = new ArrayList<>(List.of(program.columns.get(first)));
        seen.set(first);
        List<Side> rows = growComponent(columns, seen, seenSides);
        Optional<Column> fractional =
            columns.stream().filter(column -> !hasWholeBounds(column)).findFirst();
        if (fractional.isPresent()) {
          return fractional;
        }
        if (!hasExtremeSolution(columns, rows, 1)
            && !hasExtremeSolution(columns, rows, -1)
            && !isUnimodular(rows)) {
          return Optional.of(columns.get(0));
        }
      }
    }
    return Optional.empty();
  }

  /** Closes each column that an equality gives as a whole sum of whole columns. */
  private void followEqualities() {
    List<Side> equalities =
        stated.stream()
            .filter(row -> row.isEquality() && row.indicator == null)
            .map(row -> Side.of(row).get(0))
            .toList();
    IntList[] equalitiesOf = Side.byColumn(equalities, program.columns.size());
    int[] openCounts = equalities.stream().mapToInt(side -> openTerms(side).length).toArray();
    IntQueue ready = new IntQueue();
    IntStream.range(0, openCounts.length).forEach(ready::offer);
    while (!ready.isEmpty()) {
      int number = ready.poll();
      Side equality = equalities.get(number);
      if (openCounts[number] == 1 && equality.isDividedBy(openTerms(equality)[0])) {
        int column = equality.columns()[openTerms(equality)[0]];
        open.clear(column);
        for (int other : equalitiesOf[column].toArray()) {
          openCounts[other]--;
          ready.offer(other);
        }
      }
    }
  }

  /** Adds the open columns that rows connect to the given one, and returns those rows. */
  private List<Side> growComponent(List<Column> columns, BitSet seen, BitSet seenSides) {
    List<Side> rows = new ArrayList<>();
    for (int done = 0; done < columns.size(); done++) {
      for (int side : sidesOf[columns.get(done).number].toArray()) {
        if (!seenSides.get(side)) {
          seenSides.set(side);
          rows.add(sides.get(side));
          for (int column : sides.get(side).columns()) {
            if (open.get(column) && !seen.get(column)) {
              seen.set(column);
              columns.add(program.columns.get(column));
            }
          }
        }
      }
    }
    return rows;
  }

  /**
   * Whether the columns have a least solution (for the direction 1) or a greatest, which is whole
   * and cheapest. They do if each row pushes at most one of them away from its bound, by whole
   * amounts.
   */
  private boolean hasExtremeSolution(List<Column> columns, List<Side> rows, int direction) {
    for (Column column : columns) {
      int costSign = program.maximizes ? -column.cost.signum() : column.cost.signum();
      if (costSign * direction < 0 || (direction > 0 ? column.lower : column.upper) == null) {
        return false;
      }
    }
    for (Side row : rows) {
      int[] pushed =
          Arrays.stream(openTerms(row))
              .filter(term -> row.weights()[term].signum() != direction)
              .toArray();
      if (pushed.length > 1 || (pushed.length == 1 && !row.isDividedBy(pushed[0]))) {
        return false;
      }
    }
    return true;
  }

  private boolean isUnimodular(List<Side> rows) {
    List<Map<Integer, Boolean>> signs = new ArrayList<>();
    for (Side row : rows) {
      int[] terms = openTerms(row);
      Map<Integer, Boolean> entries = new HashMap<>();
      for (int term : terms) {
        if (!row.weights()[term].abs().equals(row.weights()[terms[0]].abs())) {
          return false;
        }
        entries.put(row.columns()[term], row.weights()[term].signum() > 0);
      }
      if (!row.isDividedBy(terms[0])) {
        return false;
      }
      signs.add(entries);
    }
    return Unimodularity.isShown(signs);
  }

  private int[] openTerms(Side side) {
    return IntStream.range(0, side.size()).filter(term -> open.get(side.columns()[term])).toArray();
  }

  private static boolean hasWholeBounds(Column column) {
    return (column.lower == null || Decimals.isWhole(column.lower))
        && (column.upper == null || Decimals.isWhole(column.upper));
  }
}
