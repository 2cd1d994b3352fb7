package org.pbamo.opb;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.linear.LinearProgram;
import org.pbamo.internal.linear.LinearProgram.Column;
import org.pbamo.opb.Numbers.Limit;

/** The BOUNDS section of an MPS file. A line is {@code type [set] column [value]}. */
final class MpsBounds {
  private static final Set<String> NEED_VALUE = Set.of("UP", "LO", "FX", "LI", "UI");
  private static final Set<String> NEED_NONE = Set.of("FR", "MI", "PL", "BV", "SC", "SI");

  private final Text text;
  private final MpsLines lines;
  private final LinearProgram program;
  private final Numbers numbers;
  private final BitSet bounded = new BitSet();
  private final BitSet withLower = new BitSet();

  MpsBounds(Text text, MpsLines lines, LinearProgram program) {
    this.text = text;
    this.lines = lines;
    this.program = program;
    numbers = new Numbers(text);
  }

  /** Reads the current line, and returns the name of its set, if it has one. */
  @Nullable String read() throws OpbSyntaxException {
    List<String> fields = lines.fields(each -> columnIn(each) != null);
    String type = fields.get(0).toUpperCase(Locale.ROOT);
    if (!NEED_VALUE.contains(type) && !NEED_NONE.contains(type)) {
      throw lines.error(
          Text.describe(fields.get(0)),
          "a kind of bound: UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI");
    }
    Column column = columnIn(fields);
    if (column == null) {
      throw lines.expected(
          type
              + ", a set's name, a column from COLUMNS"
              + (NEED_VALUE.contains(type) ? " and a number" : ""));
    }
    int place = placeOfColumn(fields);
    boolean hasValue = place + 1 < fields.size();
    apply(
        type,
        column,
        hasValue ? numbers.limit(fields.get(place + 1), lines.line()) : new Limit(1, null));
    return place == 2 ? fields.get(1) : null;
  }

  /** An integer column without any bound is binary, as it is for SCIP and HiGHS. */
  void finish() {
    for (Column column : program.columns) {
      if (column.isInteger && !bounded.get(column.number)) {
        column.upper = BigDecimal.ONE;
        text.doubt(column.line, column.name, "binary, as is every integer column without a bound");
      } else if (!withLower.get(column.number)
          && column.upper != null
          && column.upper.signum() < 0) {
        column.lower = null;
        text.doubt(
            column.line, column.name, "having no lower bound, since its upper bound is negative");
      }
    }
  }

  private void apply(String type, Column column, Limit value) throws OpbSyntaxException {
    switch (type) {
      case "UP", "UI", "SC", "SI" -> column.upper = numbers.upper(value, lines.line());
      case "PL" -> column.upper = null;
      case "LO", "LI" -> setLower(column, numbers.lower(value, lines.line()));
      case "MI" -> setLower(column, null);
      case "FX" -> {
        setLower(column, numbers.lower(value, lines.line()));
        column.upper = numbers.upper(value, lines.line());
      }
      case "FR" -> {
        setLower(column, null);
        column.upper = null;
      }
      default -> {
        setLower(column, BigDecimal.ZERO);
        column.upper = BigDecimal.ONE;
      }
    }
    column.isInteger |= List.of("BV", "LI", "UI", "SI").contains(type);
    column.isSemi |= type.startsWith("S");
    bounded.set(column.number);
  }

  private void setLower(Column column, @Nullable BigDecimal lower) {
    column.lower = lower;
    withLower.set(column.number);
  }

  /** Null unless the fields have the shape of a bound. */
  private @Nullable Column columnIn(List<String> fields) {
    int place = placeOfColumn(fields);
    boolean fits =
        fields.size() == place + 2
            ? Numbers.isNumber(fields.get(place + 1))
            : fields.size() == place + 1 && !needsValue(fields);
    return fits ? program.find(fields.get(place)) : null;
  }

  private int placeOfColumn(List<String> fields) {
    boolean hasSet =
        fields.size() > 3
            || (fields.size() == 3 && !needsValue(fields) && program.find(fields.get(2)) != null);
    return hasSet ? 2 : 1;
  }

  private static boolean needsValue(List<String> fields) {
    return NEED_VALUE.contains(fields.get(0).toUpperCase(Locale.ROOT));
  }
}
