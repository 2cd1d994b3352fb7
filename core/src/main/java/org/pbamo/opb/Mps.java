package org.pbamo.opb;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.linear.Decimals;
import org.pbamo.internal.linear.FromProblem;
import org.pbamo.internal.linear.LinearProgram;
import org.pbamo.internal.linear.LinearProgram.Column;
import org.pbamo.internal.linear.LinearProgram.Row;
import org.pbamo.model.Problem;

/** Writes free MPS. {@link ProblemFile} reads it. */
public final class Mps {
  private static final int NAME_WIDTH = 8;

  private record Entry(String row, BigDecimal weight) {}

  private final LinearProgram program;
  private final SafeNames names;
  private final Writer out;

  private Mps(Problem problem, Writer out) {
    program = FromProblem.of(problem);
    names = new SafeNames(program, ProblemFile.Format.MPS);
    this.out = out;
  }

  /** Writes the same program as {@link Lp#write}, and flushes the output. */
  public static void write(Problem problem, Writer out) throws IOException {
    new Mps(problem, out).write();
  }

  private void write() throws IOException {
    out.write("NAME          PBAMO\n" + (program.maximizes ? "OBJSENSE\n    MAX\n" : ""));
    out.write("ROWS\n N  " + names.objective() + "\n");
    for (int number = 0; number < program.rows.size(); number++) {
      Row row = program.rows.get(number);
      out.write(
          (row.isEquality() ? " E  " : row.lower == null ? " L  " : " G  ")
              + names.rows.get(number)
              + "\n");
    }
    writeColumns();
    writeRightSides();
    out.write("BOUNDS\n");
    for (Column column : program.columns) {
      writeLine("LO", "BND", names.columns.get(column.number), column.lower);
      writeLine("UP", "BND", names.columns.get(column.number), column.upper);
    }
    out.write("ENDATA\n");
    out.flush();
  }

  private void writeColumns() throws IOException {
    List<List<Entry>> entries = new ArrayList<>();
    program.columns.forEach(column -> entries.add(new ArrayList<>()));
    for (int number = 0; number < program.rows.size(); number++) {
      String row = names.rows.get(number);
      program
          .rows
          .get(number)
          .terms
          .forEach((column, weight) -> entries.get(column.number).add(new Entry(row, weight)));
    }
    out.write("COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n");
    for (Column column : program.columns) {
      String name = names.columns.get(column.number);
      // A column is declared by its entries, so it needs at least one.
      if (column.cost.signum() != 0 || entries.get(column.number).isEmpty()) {
        writeLine("", name, names.objective(), column.cost);
      }
      for (Entry entry : entries.get(column.number)) {
        writeLine("", name, entry.row(), entry.weight());
      }
    }
    out.write("    MARKER    'MARKER'                 'INTEND'\n");
  }

  private void writeRightSides() throws IOException {
    out.write("RHS\n");
    if (program.constant.signum() != 0) {
      writeLine("", "RHS", names.objective(), program.constant.negate());
    }
    for (int number = 0; number < program.rows.size(); number++) {
      Row row = program.rows.get(number);
      writeLine("", "RHS", names.rows.get(number), row.lower == null ? row.upper : row.lower);
    }
  }

  /** Where the names are short, the fields stand where the fixed format has them. */
  private void writeLine(String type, String first, String second, @Nullable BigDecimal number)
      throws IOException {
    out.write(
        " "
            + padded(type, 2)
            + " "
            + padded(first, NAME_WIDTH)
            + "  "
            + padded(second, NAME_WIDTH)
            + "  "
            + Decimals.text(Objects.requireNonNull(number))
            + "\n");
  }

  private static String padded(String word, int width) {
    return word + " ".repeat(Math.max(0, width - word.length()));
  }
}
