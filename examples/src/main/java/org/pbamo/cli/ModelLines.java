package org.pbamo.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.opb.CheckedSolution;
import org.pbamo.opb.ProblemFile;
import org.pbamo.sat4j.Model;

/** A model as {@code v} lines, in the convention of its file's format. */
final class ModelLines {
  private static final int LINE_WIDTH = 100;

  private ModelLines() {}

  static List<String> of(Model model, ProblemFile file) {
    List<IntegerVariable> columns = file.problem().integers();
    return of(file, model::isTrue, column -> Long.toString(columns.get(column).valueIn(model)));
  }

  static List<String> of(CheckedSolution solution, ProblemFile file) {
    List<BigDecimal> values = solution.values();
    return of(
        file,
        variable -> values.get(variable - 1).signum() != 0,
        column -> values.get(column).toPlainString());
  }

  private static List<String> of(
      ProblemFile file, IntPredicate isTrue, IntFunction<String> valueOfColumn) {
    Problem problem = file.problem();
    // The reader numbers the products after the file's own variables.
    IntStream variables =
        IntStream.rangeClosed(1, problem.variableCount() - problem.products().size());
    return switch (file.format()) {
      case OPB ->
          wrapped(
              variables.mapToObj(
                  variable -> (isTrue.test(variable) ? "" : "-") + problem.name(variable)));
      case CNF ->
          wrapped(
              IntStream.concat(
                      variables.map(variable -> isTrue.test(variable) ? variable : -variable),
                      IntStream.of(0))
                  .mapToObj(Integer::toString));
      case WCNF ->
          List.of(
              variables
                  .mapToObj(variable -> isTrue.test(variable) ? "1" : "0")
                  .collect(Collectors.joining("", "v ", "")));
      case LP, MPS ->
          wrapped(
              IntStream.range(0, problem.integers().size())
                  .mapToObj(
                      column ->
                          problem.integers().get(column).name().orElseThrow()
                              + "="
                              + valueOfColumn.apply(column)));
    };
  }

  private static List<String> wrapped(Stream<String> words) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder("v");
    words.forEachOrdered(
        word -> {
          if (line.length() > LINE_WIDTH) {
            lines.add(line.toString());
            line.setLength(1);
          }
          line.append(' ').append(word);
        });
    lines.add(line.toString());
    return lines;
  }
}
