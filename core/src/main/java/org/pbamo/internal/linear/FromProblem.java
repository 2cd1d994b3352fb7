package org.pbamo.internal.linear;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.formula.Integers;
import org.pbamo.internal.formula.Problems;
import org.pbamo.internal.integers.IntegerEncoding;
import org.pbamo.internal.linear.LinearProgram.Column;
import org.pbamo.internal.rows.Disequality;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/**
 * Restates a problem as a linear program with the same values. An integer is one column. Its digits
 * get columns too only if some constraint has them apart. A condition becomes a large coefficient,
 * since not every solver reads indicators.
 */
public final class FromProblem {
  /** A sum of columns and a constant. */
  private static final class Expression {
    final Map<Column, BigDecimal> terms = new LinkedHashMap<>();
    BigDecimal constant = BigDecimal.ZERO;
  }

  private final Problem problem;
  private final LinearProgram program = new LinearProgram();
  private final List<IntegerDigits> integers = new ArrayList<>();
  private final Map<Integer, IntegerDigits> owners = new HashMap<>();
  private final Map<Integer, Column> binaries = new HashMap<>();

  /** The variables that are there only to give a sum a constant. */
  private final BitSet alwaysTrue = new BitSet();

  private int variableCount;

  private FromProblem(Problem problem) {
    this.problem = problem;
    variableCount = problem.variableCount();
  }

  /** Its columns' names may repeat, and may be unfit for a file. */
  public static LinearProgram of(Problem problem) {
    return new FromProblem(problem).restate();
  }

  private LinearProgram restate() {
    addColumns();
    List<Constraint> constraints = Problems.hardConstraints(problem);
    Sum objective =
        problem.goal() == Problem.Goal.MINIMIZE_BROKEN
            ? Problems.relaxSoftConstraints(problem, () -> ++variableCount, constraints)
            : problem.objective();
    Expression cost = expressionOf(objective);
    cost.terms.forEach(
        (column, weight) -> column.cost = weight.movePointLeft(problem.decimalPlaces()));
    program.constant = cost.constant.movePointLeft(problem.decimalPlaces());
    program.maximizes = problem.goal() == Problem.Goal.MAXIMIZE;
    for (Constraint constraint : constraints) {
      if (!isLinkOfChain(constraint)) {
        Disequality.eliminate(constraint, () -> ++variableCount)
            .forEach(each -> addRows(each, constraint.name().orElse(null)));
      }
    }
    integers.stream().filter(integer -> integer.isSpelledOut).forEach(this::spellOut);
    if (program.columns.isEmpty()) {
      binaryOf(1);
    }
    return program;
  }

  private void addColumns() {
    for (IntegerVariable variable : problem.integers()) {
      IntegerEncoding encoding = Integers.encodingOf(variable);
      IntegerDigits integer =
          new IntegerDigits(
              encoding, program.addColumn(variable.name().orElse("y" + (integers.size() + 1)), 0));
      integers.add(integer);
      Arrays.stream(integer.variables).forEach(digit -> owners.put(digit, integer));
      encoding.order().madeTruth().ifPresent(alwaysTrue::set);
    }
    problem.products().stream()
        .filter(product -> product.factors().isEmpty())
        .forEach(product -> alwaysTrue.set(product.variable()));
    for (int variable = 1; variable <= problem.variableCount(); variable++) {
      if (!problem.name(variable).equals("x" + variable)) {
        binaryOf(variable);
      }
    }
  }

  /** Whether it only says that a rung of an integer implies a lower one. */
  private boolean isLinkOfChain(Constraint constraint) {
    Sum sum = constraint.sum();
    IntegerDigits owner = sum.size() == 2 ? owners.get(-sum.literal(0)) : null;
    return owner != null
        && owner.isChain
        && owner.equals(owners.get(sum.literal(1)))
        && constraint.equals(Sum.count(sum.literal(0), sum.literal(1)).atLeast(1))
        && Arrays.stream(owner.variables)
                .filter(rung -> rung == -sum.literal(0) || rung == sum.literal(1))
                .findFirst()
                .orElseThrow()
            == sum.literal(1);
  }

  private void addRows(Constraint constraint, @Nullable String name) {
    BigDecimal bound = new BigDecimal(constraint.bound());
    BigDecimal upper =
        switch (constraint.relation()) {
          case LESS_THAN -> bound.subtract(BigDecimal.ONE);
          case AT_MOST, EQUAL_TO -> bound;
          default -> null;
        };
    BigDecimal lower =
        switch (constraint.relation()) {
          case GREATER_THAN -> bound.add(BigDecimal.ONE);
          case AT_LEAST, EQUAL_TO -> bound;
          default -> null;
        };
    if (constraint.conditions().length == 0) {
      addRow(name, expressionOf(constraint.sum()), lower, upper);
      return;
    }
    if (upper != null) {
      addRow(name, switchedOff(constraint, upper, 1), null, upper);
    }
    if (lower != null) {
      addRow(name, switchedOff(constraint, lower, -1), lower, null);
    }
  }

  /**
   * A constraint's sum, with terms that keep it within an upper (1) or a lower limit unless all
   * conditions hold.
   */
  private Expression switchedOff(Constraint constraint, BigDecimal limit, int side) {
    Expression sum = expressionOf(constraint.sum());
    BigDecimal shift = limit.subtract(extreme(sum, side));
    for (int condition : shift.signum() == -side ? constraint.conditions() : new int[0]) {
      Expression unless =
          expressionOf(Sum.builder().add(shift.toBigIntegerExact(), -condition).build());
      unless.terms.forEach((column, weight) -> sum.terms.merge(column, weight, BigDecimal::add));
      sum.constant = sum.constant.add(unless.constant);
    }
    return sum;
  }

  /** Leaves out a row that only repeats a column's bounds. */
  private void addRow(
      @Nullable String name,
      Expression sum,
      @Nullable BigDecimal lower,
      @Nullable BigDecimal upper) {
    if (sum.terms.size() > 1
        || name != null
        || (lower != null && extreme(sum, -1).compareTo(lower) < 0)
        || (upper != null && extreme(sum, 1).compareTo(upper) > 0)) {
      LinearProgram.Row row = new LinearProgram.Row(name, 0);
      row.terms.putAll(sum.terms);
      row.lower = lower == null ? null : lower.subtract(sum.constant);
      row.upper = upper == null ? null : upper.subtract(sum.constant);
      program.rows.add(row);
    }
  }

  private void spellOut(IntegerDigits integer) {
    Expression rest = new Expression();
    rest.terms.put(integer.column, BigDecimal.ONE);
    for (int digit = 0; digit < integer.variables.length; digit++) {
      rest.terms.put(
          binaryOf(integer.variables[digit]), new BigDecimal(integer.weights[digit].negate()));
      if (integer.isChain && digit > 0) {
        Expression step = new Expression();
        step.terms.put(binaryOf(integer.variables[digit - 1]), BigDecimal.ONE);
        step.terms.put(binaryOf(integer.variables[digit]), BigDecimal.ONE.negate());
        addRow(null, step, BigDecimal.ZERO, null);
      }
    }
    addRow(null, rest, new BigDecimal(integer.least), new BigDecimal(integer.least));
  }

  private Expression expressionOf(Sum sum) {
    Map<Integer, BigInteger> weights = new LinkedHashMap<>();
    for (int term = 0; term < sum.size(); term++) {
      BigInteger weight = sum.exactWeight(term);
      weights.merge(
          Math.abs(sum.literal(term)),
          sum.literal(term) > 0 ? weight : weight.negate(),
          BigInteger::add);
    }
    weights
        .entrySet()
        .removeIf(term -> term.getValue().signum() == 0 || alwaysTrue.get(term.getKey()));
    Expression expression = new Expression();
    BigInteger constant = sum.exactValueIn(alwaysTrue::get);
    Map<IntegerDigits, Optional<BigInteger>> factors = new HashMap<>();
    for (Map.Entry<Integer, BigInteger> term : weights.entrySet()) {
      IntegerDigits owner = owners.get(term.getKey());
      BigInteger factor =
          owner == null
              ? null
              : factors
                  .computeIfAbsent(owner, each -> Optional.ofNullable(each.factorIn(weights)))
                  .orElse(null);
      if (owner == null || factor == null) {
        expression.terms.put(binaryOf(term.getKey()), new BigDecimal(term.getValue()));
      } else if (expression.terms.put(owner.column, new BigDecimal(factor)) == null) {
        constant = constant.subtract(factor.multiply(owner.least));
      }
    }
    expression.constant = new BigDecimal(constant);
    return expression;
  }

  private Column binaryOf(int variable) {
    Column column = binaries.get(variable);
    if (column == null) {
      column =
          program.addColumn(
              variable <= problem.variableCount() ? problem.name(variable) : "x" + variable, 0);
      column.isInteger = true;
      column.upper = BigDecimal.ONE;
      binaries.put(variable, column);
      IntegerDigits owner = owners.get(variable);
      if (owner != null) {
        owner.isSpelledOut = true;
      }
    }
    return column;
  }

  /** The greatest value of an expression, for the side 1, or else its least. */
  private static BigDecimal extreme(Expression sum, int side) {
    BigDecimal value = sum.constant;
    for (Map.Entry<Column, BigDecimal> term : sum.terms.entrySet()) {
      BigDecimal bound =
          term.getValue().signum() == side ? term.getKey().upper : term.getKey().lower;
      value = value.add(term.getValue().multiply(Objects.requireNonNull(bound)));
    }
    return value;
  }
}
