package org.pbamo.opb;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.pbamo.internal.linear.Decimals;
import org.pbamo.internal.linear.LinearProgram;

/** Reads LP and MPS text, and says in one line what it states. */
final class Linear {
  private Linear() {}

  static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }

  static ProblemFile read(String text, List<String> warnings) throws IOException {
    return ProblemFile.read(stream(text), "f", ReadOptions.defaults(), warnings::add);
  }

  static String error(String text) {
    return assertThrows(OpbSyntaxException.class, () -> read(text, new ArrayList<>())).getMessage();
  }

  static String lp(String text) throws IOException {
    return describe(new LpParser(new Text(new Decoder(stream(text)), "f", warning -> {})).parse());
  }

  static String mps(String text) throws IOException {
    return describe(new MpsParser(new Text(new Decoder(stream(text)), "f", warning -> {})).parse());
  }

  /** The objective, each row and each column, as in "max 2x 0; 1..:1x; x int 0..1". */
  private static String describe(LinearProgram program) {
    StringJoiner parts = new StringJoiner("; ");
    parts.add(
        (program.maximizes ? "max " : "min ")
            + program.columns.stream()
                .filter(column -> column.cost.signum() != 0)
                .map(column -> text(column.cost) + column.name + " ")
                .collect(Collectors.joining())
            + text(program.constant));
    for (LinearProgram.Row row : program.rows) {
      StringJoiner terms = new StringJoiner(" ");
      row.terms.forEach((column, weight) -> terms.add(text(weight) + column.name));
      parts.add(
          text(row.lower)
              + ".."
              + text(row.upper)
              + ":"
              + terms
              + (row.indicator == null
                  ? ""
                  : (row.activeValue ? " if " : " unless ") + row.indicator.name));
    }
    for (LinearProgram.Column column : program.columns) {
      parts.add(
          column.name
              + (column.isInteger ? " int " : " ")
              + (column.isSemi ? "semi " : "")
              + text(column.lower)
              + ".."
              + text(column.upper));
    }
    return parts.toString();
  }

  private static String text(BigDecimal number) {
    return number == null ? "" : Decimals.text(number);
  }
}
