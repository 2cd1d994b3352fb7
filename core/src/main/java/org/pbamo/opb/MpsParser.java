package org.pbamo.opb;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.linear.LinearProgram;
import org.pbamo.internal.linear.LinearProgram.Column;
import org.pbamo.internal.linear.LinearProgram.Row;
import org.pbamo.opb.Numbers.Limit;

/** The sections of an MPS file, in the free or the fixed format. */
final class MpsParser {
  private static final Set<String> SECTIONS =
      Set.of(
          "NAME",
          "OBJSENSE",
          "OBJSENS",
          "OBJNAME",
          "ROWS",
          "LAZYCONS",
          "USERCUTS",
          "COLUMNS",
          "RHS",
          "RANGES",
          "BOUNDS",
          "INDICATORS",
          "ENDATA");

  /** These are refused unless they are empty. */
  private static final Set<String> NONLINEAR_SECTIONS =
      Set.of(
          "SOS",
          "SETS",
          "QUADOBJ",
          "QMATRIX",
          "QSECTION",
          "QCMATRIX",
          "CSECTION",
          "GENCONS",
          "PWLOBJ",
          "SCENARIOS");

  private static final Set<String> ROW_TYPES = Set.of("N", "L", "G", "E");

  /** A row, whose limits follow from its type, its right side and its range. */
  private static final class Declared {
    final Row row;
    final char type;
    @Nullable Limit rightSide;
    @Nullable Limit range;

    Declared(Row row, char type) {
      this.row = row;
      this.type = type;
    }
  }

  private final Text text;
  private final MpsLines lines;
  private final Numbers numbers;
  private final LinearProgram program = new LinearProgram();
  private final MpsBounds bounds;
  private final Map<String, Declared> rows = new LinkedHashMap<>();
  private final Map<String, String> setOfSection = new HashMap<>();
  private String section = "";
  private @Nullable String objectiveName;
  private boolean hasSense;
  private boolean isAmongIntegers;

  MpsParser(Text text) {
    this.text = text;
    lines = new MpsLines(text);
    numbers = new Numbers(text);
    bounds = new MpsBounds(text, lines, program);
  }

  LinearProgram parse() throws IOException {
    while (!section.equals("ENDATA")) {
      if (!lines.advance()) {
        throw lines.error("the end of the file", "ENDATA");
      }
      if (!startsSection()) {
        readEntry();
      }
    }
    if (lines.advance()) {
      throw lines.expected("the end of the file after ENDATA");
    }
    bounds.finish();
    finishRows();
    if (!hasSense && lines.hasMaximizeComment()) {
      program.maximizes = true;
      text.doubt(
          1, "*SENSE:Maximize", "asking for a maximum, though other solvers skip it as a comment");
    }
    return program;
  }

  /** In the free format an entry need not be indented, and a set is often called RHS. */
  private boolean startsSection() throws OpbSyntaxException {
    List<String> words = lines.words();
    String keyword = words.get(0).toUpperCase(Locale.ROOT);
    boolean takesValue = keyword.startsWith("OBJ") && words.size() == 2;
    boolean isHeading =
        words.size() == 1
            || (keyword.equals("NAME") && rows.isEmpty())
            || (takesValue && (rows.isEmpty() || !lines.isIndented()))
            || (NONLINEAR_SECTIONS.contains(keyword) && words.size() == 2 && !lines.isIndented());
    if (!isHeading || (!SECTIONS.contains(keyword) && !NONLINEAR_SECTIONS.contains(keyword))) {
      return false;
    }
    section = keyword;
    if (takesValue) {
      readSetting(words.subList(1, 2));
    }
    return true;
  }

  private void readEntry() throws OpbSyntaxException {
    switch (section) {
      case "", "NAME" -> throw lines.expected("a section, such as ROWS");
      case "OBJSENSE", "OBJSENS", "OBJNAME" -> readSetting(lines.words());
      case "ROWS", "LAZYCONS", "USERCUTS" -> readRow();
      case "COLUMNS" -> readColumn();
      case "RHS", "RANGES" -> readRightSides();
      case "BOUNDS" -> noteSet(bounds.read());
      case "INDICATORS" -> readIndicator();
      default -> throw lines.error("a " + section + " section", "linear rows and indicators only");
    }
  }

  private void readSetting(List<String> words) throws OpbSyntaxException {
    String value = String.join(" ", words);
    if (section.equals("OBJNAME")) {
      objectiveName = value;
    } else if (!hasSense && value.matches("(?i)(max|min)(imi[sz]e)?")) {
      hasSense = true;
      program.maximizes = value.regionMatches(true, 0, "max", 0, 3);
    } else {
      throw lines.expected(hasSense ? "a section, such as ROWS" : "MAX or MIN");
    }
  }

  private void readRow() throws OpbSyntaxException {
    List<String> fields = lines.fields(each -> each.size() == 2);
    String type = fields.get(0).toUpperCase(Locale.ROOT);
    if (fields.size() != 2 || !ROW_TYPES.contains(type)) {
      throw lines.expected("N, L, G or E and a row's name, or a section such as COLUMNS");
    }
    String name = fields.get(1);
    text.reserve(LinearReader.BYTES_PER_ROW + 2L * name.length());
    if (rows.put(name, new Declared(new Row(name, lines.line()), type.charAt(0))) != null) {
      throw lines.error("a second row " + Text.describe(name), "a new name");
    }
  }

  private void readColumn() throws OpbSyntaxException {
    List<String> words = lines.words();
    if (words.size() >= 3 && words.get(words.size() - 2).equalsIgnoreCase("'MARKER'")) {
      String marker = words.get(words.size() - 1);
      isAmongIntegers = marker.equalsIgnoreCase("'INTORG'");
      if (!isAmongIntegers && !marker.equalsIgnoreCase("'INTEND'")) {
        throw lines.error(Text.describe(marker), "'INTORG' or 'INTEND'");
      }
      return;
    }
    List<String> fields = lines.fields(each -> hasPairs(each, 1));
    requirePairs(fields, 1, "a column");
    Column column = LinearReader.column(program, fields.get(0), lines.line(), text);
    column.isInteger |= isAmongIntegers;
    for (int at = 1; at < fields.size(); at += 2) {
      text.reserve(LinearReader.BYTES_PER_TERM);
      BigDecimal weight = numbers.finite(fields.get(at + 1), lines.line());
      if (row(fields.get(at)).row.terms.put(column, weight) != null) {
        throw lines.error(
            "a second entry of "
                + Text.describe(column.name)
                + " in "
                + Text.describe(fields.get(at)),
            "one");
      }
    }
  }

  private void readRightSides() throws OpbSyntaxException {
    List<String> fields = lines.fields(each -> hasPairs(each, each.size() % 2));
    int first = fields.size() % 2;
    requirePairs(fields, first, "a set's name");
    noteSet(first == 1 ? fields.get(0) : null);
    for (int at = first; at < fields.size(); at += 2) {
      Declared row = row(fields.get(at));
      Limit value = numbers.limit(fields.get(at + 1), lines.line());
      boolean isRange = section.equals("RANGES");
      if ((isRange ? row.range : row.rightSide) != null) {
        throw lines.error(
            "a second entry for " + Text.describe(fields.get(at)), "one in " + section);
      }
      row.range = isRange ? value : row.range;
      row.rightSide = isRange ? row.rightSide : value;
    }
  }

  private void readIndicator() throws OpbSyntaxException {
    List<String> fields = lines.fields(each -> each.size() == 4);
    Column column = fields.size() == 4 ? program.find(fields.get(2)) : null;
    if (column == null
        || !fields.get(0).equalsIgnoreCase("IF")
        || !fields.get(3).matches("[01](\\.0*)?")) {
      throw lines.expected("IF, a row, a column from COLUMNS, and 0 or 1");
    }
    Declared row = row(fields.get(1));
    if (row.row.indicator != null || row.type == 'N') {
      throw lines.expected("an L, G or E row that has no indicator yet");
    }
    row.row.indicator = column;
    row.row.activeValue = fields.get(3).startsWith("1");
  }

  /** Solvers disagree on what a second set means: some skip it, and some merge it. */
  private void noteSet(@Nullable String name) throws OpbSyntaxException {
    if (name != null && !setOfSection.computeIfAbsent(section, unused -> name).equals(name)) {
      throw lines.error("a second set " + Text.describe(name), "one set in " + section);
    }
  }

  /** Whether the fields go on with one or two pairs of a row and a number. */
  private boolean hasPairs(List<String> fields, int first) {
    boolean fits = fields.size() == first + 2 || fields.size() == first + 4;
    for (int at = first; fits && at < fields.size(); at += 2) {
      fits = rows.containsKey(fields.get(at)) && Numbers.isNumber(fields.get(at + 1));
    }
    return fits;
  }

  private void requirePairs(List<String> fields, int first, String start)
      throws OpbSyntaxException {
    if (fields.size() != first + 2 && fields.size() != first + 4) {
      throw lines.expected(start + " and one or two pairs of a row and a number, or a section");
    }
  }

  private Declared row(String name) throws OpbSyntaxException {
    Declared row = rows.get(name);
    if (row == null) {
      throw lines.error(Text.describe(name), "the name of a row from ROWS");
    }
    return row;
  }

  private void finishRows() throws OpbSyntaxException {
    boolean hasObjective = false;
    for (Map.Entry<String, Declared> entry : rows.entrySet()) {
      Declared declared = entry.getValue();
      if (declared.type != 'N') {
        program.rows.add(withLimits(declared));
      } else if (!hasObjective && (objectiveName == null || objectiveName.equals(entry.getKey()))) {
        hasObjective = true;
        setObjective(declared);
      } else {
        text.doubt(
            declared.row.line, entry.getKey(), "a row without limits, not a second objective");
      }
    }
    if (objectiveName != null && !hasObjective) {
      throw lines.error("no N row " + Text.describe(objectiveName), "the one that OBJNAME names");
    }
  }

  /** Its right side is the constant, negated. */
  private void setObjective(Declared objective) throws OpbSyntaxException {
    objective.row.terms.forEach((column, cost) -> column.cost = cost);
    BigDecimal rightSide =
        objective.rightSide == null ? BigDecimal.ZERO : objective.rightSide.value();
    if (rightSide == null) {
      throw text.error(objective.row.line, "an infinite constant in the objective", "a number");
    }
    program.constant = rightSide.negate();
  }

  private Row withLimits(Declared declared) throws OpbSyntaxException {
    Row row = declared.row;
    Limit rightSide = Objects.requireNonNullElse(declared.rightSide, Limit.of(BigDecimal.ZERO));
    row.lower = declared.type == 'L' ? null : numbers.lower(rightSide, row.line);
    row.upper = declared.type == 'G' ? null : numbers.upper(rightSide, row.line);
    BigDecimal near = rightSide.value();
    if (declared.range != null && near != null) {
      BigDecimal width = declared.range.value();
      if (declared.type == 'G' || (declared.type == 'E' && declared.range.sign() > 0)) {
        row.upper = width == null ? null : near.add(width.abs());
      } else {
        row.lower = width == null ? null : near.subtract(width.abs());
      }
    }
    return row;
  }
}
