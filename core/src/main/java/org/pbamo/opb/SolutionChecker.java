package org.pbamo.opb;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.linear.FromProblem;
import org.pbamo.internal.linear.LinearProgram;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.opb.ProblemFile.Format;

/**
 * Maps an answer back to a file's variables, from whichever format the file was written in, and
 * checks it.
 */
final class SolutionChecker {
  /** What MIP solvers take for whole. */
  private static final BigDecimal TOLERANCE = new BigDecimal("1e-6");

  private static final Pattern NUMBERED = Pattern.compile("x[1-9]\\d{0,8}");

  private final Problem problem;
  private final @Nullable LinearProgram program;
  private final SolutionParser answer;
  private final Text text;

  SolutionChecker(Problem problem, @Nullable LinearProgram program, Text text) {
    this.problem = problem;
    this.program = program;
    this.text = text;
    answer = new SolutionParser(text);
  }

  CheckedSolution check() throws IOException {
    answer.parse();
    List<BigDecimal> values =
        answer.byName.isEmpty() ? valuesIn(answer.trueNumbers) : valuesByName();
    if (program != null) {
      return new CheckedSolution(
          values, program.valueAt(values), program.faultAt(values).orElse(null));
    }
    BitSet model = new BitSet();
    IntStream.range(0, values.size())
        .filter(at -> values.get(at).signum() != 0)
        .forEach(at -> model.set(at + 1));
    for (Problem.Product product : problem.products()) {
      model.set(
          product.variable(),
          product.factors().stream().allMatch(factor -> model.get(Math.abs(factor)) == factor > 0));
    }
    return new CheckedSolution(
        values,
        new BigDecimal(problem.valueIn(model::get), problem.decimalPlaces()),
        faultIn(values, model));
  }

  private @Nullable String faultIn(List<BigDecimal> values, BitSet model) {
    for (int at = 0; at < values.size(); at++) {
      if (values.get(at).signum() != 0 && values.get(at).compareTo(BigDecimal.ONE) != 0) {
        return problem.name(at + 1) + " is " + values.get(at).toPlainString() + ", not 0 or 1";
      }
    }
    for (int at = 0; at < problem.constraints().size(); at++) {
      Constraint constraint = problem.constraints().get(at);
      if (!constraint.holdsIn(model::get)) {
        return constraint.name().orElse("hard constraint " + (at + 1)) + " is broken";
      }
    }
    return problem.isSolvedBy(model::get) ? null : "its cost is not below the top cost";
  }

  /** CNF, WCNF and OPB keep the problem's numbers. */
  private List<BigDecimal> valuesIn(BitSet model) {
    if (program != null) {
      return problem.integers().stream()
          .map(integer -> BigDecimal.valueOf(integer.valueIn(model::get)))
          .toList();
    }
    return ownVariables()
        .mapToObj(variable -> model.get(variable) ? BigDecimal.ONE : BigDecimal.ZERO)
        .toList();
  }

  /**
   * The names are the file's own, or those that one of the writers gave. What has no value is 0.
   */
  private List<BigDecimal> valuesByName() throws OpbSyntaxException {
    if (program != null && answer.hasLiterals) {
      // It answers an OPB file, where x1 is the first variable even if another column has that
      // name.
      return valuesByNumber(Set.of());
    }
    List<String> own =
        program == null
            ? ownVariables().mapToObj(problem::name).toList()
            : program.columns.stream().map(column -> column.name).toList();
    Set<String> known = new HashSet<>(own);
    if (known.containsAll(answer.byName.keySet())) {
      return own.stream().map(this::valueOf).toList();
    }
    LinearProgram written = FromProblem.of(problem);
    for (Format format : List.of(Format.LP, Format.MPS)) {
      List<String> names = new SafeNames(written, format).columns;
      known.addAll(names);
      if (new HashSet<>(names).containsAll(answer.byName.keySet())) {
        return own.stream()
            .map(written::find)
            .map(column -> column == null ? BigDecimal.ZERO : valueOf(names.get(column.number)))
            .toList();
      }
    }
    return valuesByNumber(known);
  }

  /** The error names a variable that is not among the known ones. */
  private List<BigDecimal> valuesByNumber(Set<String> known) throws OpbSyntaxException {
    BitSet model = new BitSet();
    for (String name : answer.byName.keySet()) {
      if (!NUMBERED.matcher(name).matches()
          || (valueOf(name).signum() != 0 && valueOf(name).compareTo(BigDecimal.ONE) != 0)) {
        String stranger =
            answer.byName.keySet().stream()
                .filter(each -> !known.contains(each))
                .findFirst()
                .orElse(name);
        throw text.error(1, Text.describe(stranger), "only variables of the problem");
      }
      model.set(Integer.parseInt(name.substring(1)), valueOf(name).signum() != 0);
    }
    return valuesIn(model);
  }

  private BigDecimal valueOf(String name) {
    BigDecimal value = answer.byName.getOrDefault(name, BigDecimal.ZERO);
    BigDecimal whole = value.setScale(0, RoundingMode.HALF_UP);

    return value.subtract(whole).abs().compareTo(TOLERANCE) <= 0 ? whole : value;
  }

  /** The reader numbers the products after the file's own variables. */
  private IntStream ownVariables() {
    return IntStream.rangeClosed(1, problem.variableCount() - problem.products().size());
  }
}
