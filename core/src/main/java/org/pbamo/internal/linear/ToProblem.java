package org.pbamo.internal.linear;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.formula.Integers;
import org.pbamo.internal.integers.Restriction;
import org.pbamo.internal.linear.LinearProgram.Column;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/**
 * Restates a linear program as a problem, with one named integer for each column, in their order.
 */
public final class ToProblem {
  private final LinearProgram program;
  private final List<List<Side>> sidesOfRows = new ArrayList<>();
  private final List<Side> sides = new ArrayList<>();
  private final MissingBounds bounds;
  private final Problem.Builder problem = Problem.builder();
  private final List<IntegerVariable> integers = new ArrayList<>();
  private final List<Sum> sums = new ArrayList<>();
  private final int places;

  /** It may derive the missing bounds from the rows, as if every column were whole. */
  public ToProblem(LinearProgram program, boolean derivesBounds) {
    this.program = program;
    int most = Decimals.placesOf(program.constant);
    for (Column column : program.columns) {
      most = Math.max(most, Decimals.placesOf(column.cost));
    }
    places = most;
    for (LinearProgram.Row row : program.rows) {
      sidesOfRows.add(Side.of(row));
      sides.addAll(sidesOfRows.get(sidesOfRows.size() - 1));
    }
    bounds = new MissingBounds(program, sides, derivesBounds);
  }

  /** A continuous column whose best values may not be whole. */
  public Optional<Column> fractionalColumn() {
    return Integrality.findUnproved(program, program.rows, sides);
  }

  /** A column whose values are all too large for an integer. */
  public Optional<Column> hugeColumn() {
    return columnWith(
        bound -> bound != null && bound.negate().compareTo(MissingBounds.FARTHEST) > 0);
  }

  /** A column that needs a cap. */
  public Optional<Column> unboundedColumn() {
    return columnWith(Objects::isNull);
  }

  public long usualCap() {
    return Caps.usualCap(bounds, sides);
  }

  /**
   * Call it once, if there is no {@link #hugeColumn}.
   *
   * @param isRounded whether there is a {@link #fractionalColumn}
   */
  public Problem build(long cap, boolean isRounded) {
    Caps caps = new Caps(bounds, cap, this::betterThan);
    Restriction restriction = new CapsAndRounding(program, caps, isRounded, bounds.usesDominance());
    for (Column column : program.columns) {
      addColumn(column, caps.end(2 * column.number + 1).negate(), caps.end(2 * column.number));
    }
    if (!restriction.keepsAnOptimum() || bounds.usesDominance()) {
      Integers.encodingOf(integers.get(0)).restrictBy(restriction);
    }
    for (int number = 0; number < sidesOfRows.size(); number++) {
      addRow(program.rows.get(number), sidesOfRows.get(number));
    }
    Sum.Builder objective = Sum.builder().add(sumOf(costs()));
    objective.addConstant(program.constant.movePointRight(places));
    problem.decimalPlaces(places);
    return (program.maximizes
            ? problem.maximize(objective.build())
            : problem.minimize(objective.build()))
        .build();
  }

  private Optional<Column> columnWith(Predicate<@Nullable BigInteger> end) {
    return program.columns.stream()
        .filter(
            column ->
                end.test(bounds.end(2 * column.number))
                    || end.test(bounds.end(2 * column.number + 1)))
        .findFirst();
  }

  private void addColumn(Column column, BigInteger lower, BigInteger upper) {
    IntegerVariable integer =
        problem.newInteger(column.name, lower.longValueExact(), upper.max(lower).longValueExact());
    Sum sum = integer.toSum();
    integers.add(integer);
    sums.add(sum);
    if (upper.compareTo(lower) < 0) {
      problem.clause();
    }
    if (column.isSemi && column.lower != null && column.lower.signum() > 0) {
      BigInteger least = column.lower.setScale(0, RoundingMode.CEILING).toBigInteger();
      problem.add(Constraint.of(sum, Relation.AT_LEAST, least).onlyIf(integer.literalAtLeast(1)));
    }
    if (column.isSemi && column.upper != null && column.upper.signum() < 0) {
      BigInteger most = column.upper.setScale(0, RoundingMode.FLOOR).toBigInteger();
      problem.add(Constraint.of(sum, Relation.AT_MOST, most).onlyIf(integer.literalAtMost(-1)));
    }
  }

  private void addRow(LinearProgram.Row row, List<Side> ownSides) {
    for (int at = 0; at < (row.isEquality() ? 1 : ownSides.size()); at++) {
      boolean isUpper = at == 0 && row.upper != null;
      Side side = isUpper ? ownSides.get(at) : ownSides.get(at).reversed();
      Relation relation =
          row.isEquality() ? Relation.EQUAL_TO : isUpper ? Relation.AT_MOST : Relation.AT_LEAST;
      Constraint constraint = Constraint.of(sumOf(side), relation, side.bound());
      if (row.indicator != null) {
        int isOne = integers.get(row.indicator.number).literalAtLeast(1);
        constraint = constraint.onlyIf(row.activeValue ? isOne : -isOne);
      }
      problem.add(row.name == null ? constraint : constraint.named(row.name));
    }
  }

  private Sum sumOf(Side side) {
    Sum.Builder sum = Sum.builder();
    for (int term = 0; term < side.size(); term++) {
      Sum column = sums.get(side.columns()[term]);
      for (int digit = 0; digit < column.size(); digit++) {
        sum.add(side.weights()[term].multiply(column.exactWeight(digit)), column.literal(digit));
      }
    }
    return sum.build();
  }

  /** The objective's terms, in the problem's units. */
  private Side costs() {
    int[] columns =
        program.columns.stream()
            .filter(column -> column.cost.signum() != 0)
            .mapToInt(column -> column.number)
            .toArray();
    BigInteger[] weights = new BigInteger[columns.length];
    Arrays.setAll(
        weights, term -> Decimals.scaled(program.columns.get(columns[term]).cost, places));
    return new Side(columns, weights, BigInteger.ZERO, false);
  }

  private Side betterThan(BigInteger value) {
    Side costs = costs();
    BigInteger reached = value.subtract(Decimals.scaled(program.constant, places));
    return program.maximizes
        ? new Side(costs.columns(), costs.weights(), reached.add(BigInteger.ONE), false).reversed()
        : new Side(costs.columns(), costs.weights(), reached.subtract(BigInteger.ONE), false);
  }
}
