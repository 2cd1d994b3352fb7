package org.pbamo.opb;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.linear.Decimals;
import org.pbamo.internal.linear.FromProblem;
import org.pbamo.internal.linear.LinearProgram;
import org.pbamo.internal.linear.LinearProgram.Column;
import org.pbamo.internal.linear.LinearProgram.Row;
import org.pbamo.model.Problem;

/** Writes CPLEX's LP format. {@link ProblemFile} reads it. */
public final class Lp {
  private static final int LINE_WIDTH = 80;

  private final LinearProgram program;
  private final SafeNames names;
  private final Writer out;

  private Lp(Problem problem, Writer out) {
    program = FromProblem.of(problem);
    names = new SafeNames(program, ProblemFile.Format.LP);
    this.out = out;
  }

  /**
   * Writes a problem as an integer program with the same optimum, and flushes the output.
   *
   * <p>An integer is one column, and any other variable a binary one. Names are kept as far as the
   * format allows. Soft constraints, conditions and {@code ≠} become plain rows, which may take new
   * columns.
   */
  public static void write(Problem problem, Writer out) throws IOException {
    new Lp(problem, out).write();
  }

  private void write() throws IOException {
    writeObjective();
    out.write("Subject To\n");
    for (int number = 0; number < program.rows.size(); number++) {
      Row row = program.rows.get(number);
      writeSum(names.rows.get(number), row.terms);
      out.write(row.isEquality() ? " = " : row.lower == null ? " <= " : " >= ");
      out.write(text(row.lower == null ? row.upper : row.lower) + "\n");
    }
    List<Column> binaries = new ArrayList<>();
    List<Column> generals = new ArrayList<>();
    program.columns.forEach(column -> (column.isFreeBinary() ? binaries : generals).add(column));
    out.write(generals.isEmpty() ? "" : "Bounds\n");
    for (Column column : generals) {
      out.write(
          " "
              + text(column.lower)
              + " <= "
              + names.columns.get(column.number)
              + " <= "
              + text(column.upper)
              + "\n");
    }
    writeList("Generals", generals);
    writeList("Binaries", binaries);
    out.write("End\n");
    out.flush();
  }

  /** Some readers know only the columns of the objective and the rows. */
  private void writeObjective() throws IOException {
    BitSet inRows = new BitSet();
    program.rows.forEach(row -> row.terms.keySet().forEach(column -> inRows.set(column.number)));
    Map<Column, BigDecimal> costs = new LinkedHashMap<>();
    program.columns.stream()
        .filter(column -> column.cost.signum() != 0 || !inRows.get(column.number))
        .forEach(column -> costs.put(column, column.cost));
    out.write(program.maximizes ? "Maximize\n" : "Minimize\n");
    writeSum(names.objective(), costs);
    out.write((program.constant.signum() == 0 ? "" : signed(program.constant)) + "\n");
  }

  private void writeSum(String label, Map<Column, BigDecimal> terms) throws IOException {
    StringBuilder line = new StringBuilder(" " + label + ":");
    for (Map.Entry<Column, BigDecimal> term : terms.entrySet()) {
      if (line.length() > LINE_WIDTH) {
        out.append(line).append('\n');
        line.setLength(1);
      }
      line.append(signed(term.getValue()))
          .append(' ')
          .append(names.columns.get(term.getKey().number));
    }
    out.append(line).append(terms.isEmpty() ? " 0 " + names.columns.get(0) : "");
  }

  private void writeList(String heading, List<Column> columns) throws IOException {
    out.write(columns.isEmpty() ? "" : heading + "\n");
    for (Column column : columns) {
      out.write(" " + names.columns.get(column.number) + "\n");
    }
  }

  private static String signed(BigDecimal number) {
    return (number.signum() < 0 ? " - " : " + ") + text(number.abs());
  }

  private static String text(@Nullable BigDecimal number) {
    return Decimals.text(Objects.requireNonNull(number));
  }
}
