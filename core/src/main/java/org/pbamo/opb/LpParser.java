package org.pbamo.opb;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.linear.LinearProgram;
import org.pbamo.internal.linear.LinearProgram.Column;
import org.pbamo.internal.linear.LinearProgram.Row;
import org.pbamo.opb.LpLexer.Kind;
import org.pbamo.opb.Numbers.Limit;

/**
 * The grammar of CPLEX's LP format.
 *
 * <pre>
 * objective = [label] sum
 * row       = [label] [name "=" ("0" | "1") "->"] [number relation] sum [relation number]
 * bound     = name "free" | [number relation] name [relation number]
 * </pre>
 */
final class LpParser {
  private static final String AFTER_A_TERM = "'+', '-' or a relation";

  private final Text text;
  private final LpLexer lexer;
  private final Numbers numbers;
  private final LinearProgram program = new LinearProgram();
  private final List<Column> binaries = new ArrayList<>();
  private LpSection section = LpSection.MINIMIZE;

  LpParser(Text text) {
    this.text = text;
    lexer = new LpLexer(text);
    numbers = new Numbers(text);
  }

  LinearProgram parse() throws IOException {
    lexer.advance();
    readObjective();
    while (lexer.kind() != Kind.END) {
      LpSection next = heading();
      if (section == LpSection.END) {
        throw lexer.expected("the end of the file after 'End'");
      } else if (next != null) {
        enter(next);
      } else {
        readEntry();
      }
    }
    if (section != LpSection.END) {
      text.warn("there is no 'End'; the file is read as complete");
    }
    for (Column column : binaries) {
      column.lower = column.lower == null ? BigDecimal.ZERO : column.lower.max(BigDecimal.ZERO);
      column.upper = column.upper == null ? BigDecimal.ONE : column.upper.min(BigDecimal.ONE);
    }
    return program;
  }

  private void readObjective() throws IOException {
    LpSection first = LpSection.startedBy(lexer.text());
    if (first == LpSection.ROWS) {
      return;
    }
    if (first == null || !first.isObjective()) {
      throw lexer.expected("'Minimize' or 'Maximize'");
    }
    program.maximizes = first == LpSection.MAXIMIZE;
    lexer.advance();
    if (lexer.kind() == Kind.LABEL && heading() == null) {
      lexer.advance();
    }
    Row sum = new Row(null, lexer.line());
    program.constant = readSum(sum);
    sum.terms.forEach((column, cost) -> column.cost = cost);
  }

  /** The section that the token starts, unless it is a column with a keyword's name. */
  private @Nullable LpSection heading() throws IOException {
    LpSection next =
        lexer.kind() == Kind.NAME || lexer.kind() == Kind.LABEL
            ? LpSection.startedBy(lexer.text())
            : null;
    if (next == null || (next == LpSection.END && lexer.startsLine() && lexer.isLast())) {
      return next;
    }
    boolean startsRows = next == LpSection.ROWS && section.isObjective();
    if (lexer.kind() == Kind.LABEL) {
      return startsRows || (lexer.isHeading() && !next.isObjective()) ? next : null;
    }
    Column column = program.find(lexer.text());
    if (column != null) {
      return lexer.isHeading() && (column.isInteger || !section.isList()) ? next : null;
    }
    return lexer.isFollowedBy(startsRows || next == LpSection.SEMIS ? "<>=" : "<>=+-")
        ? null
        : next;
  }

  private void enter(LpSection next) throws IOException {
    if (next.isObjective()) {
      throw lexer.expected("only one objective");
    }
    boolean goesOn = !lexer.endsLine();
    String first = lexer.take().toLowerCase(Locale.ROOT);
    section = next;
    switch (first) {
      case "subject" -> skipWord("to");
      case "such" -> skipWord("that");
      case "lazy" -> skipWord("constraints");
      case "user" -> skipWord("cuts");
      default -> {
        if (next == LpSection.SEMIS && lexer.accept("-")) {
          skipWord("continuous");
        } else if (goesOn
            && first.equals("general")
            && lexer.text().equalsIgnoreCase("constraints")) {
          // Gurobi puts its indicators there.
          section = LpSection.ROWS;
          lexer.advance();
        }
      }
    }
  }

  private void skipWord(String word) throws IOException {
    if (!lexer.text().equalsIgnoreCase(word)) {
      throw lexer.expected("'" + word + "'");
    }
    lexer.advance();
  }

  private void readEntry() throws IOException {
    switch (section) {
      case ROWS -> readRow();
      case BOUNDS -> readBound();
      case GENERALS -> takeColumn().isInteger = true;
      case SEMIS -> takeColumn().isSemi = true;
      case BINARIES -> {
        Column column = takeColumn();
        column.isInteger = true;
        binaries.add(column);
      }
      case SOS ->
          throw text.error(lexer.line(), "an SOS section", "linear rows and indicators only");
      default -> throw lexer.expected("'+', '-' or 'Subject To'");
    }
  }

  private void readRow() throws IOException {
    text.reserve(LinearReader.BYTES_PER_ROW);
    long line = lexer.line();
    Row row = new Row(lexer.kind() == Kind.LABEL ? lexer.take() : null, line);
    readComparison(row);
    if (lexer.is("->")) {
      row = conditionalOn(row);
      readComparison(row);
    }
    // Otherwise "x >= 2 y" would end at the 2, and y would start the next row.
    if (!lexer.startsLine() && lexer.kind() != Kind.LABEL && heading() == null) {
      throw lexer.expected("the end of the row; only a number may stand on the right");
    }
    program.rows.add(row);
  }

  private Row conditionalOn(Row condition) throws IOException {
    BigDecimal value = condition.isEquality() ? condition.lower : null;
    if (value == null
        || (value.signum() != 0 && value.compareTo(BigDecimal.ONE) != 0)
        || condition.terms.size() != 1
        || condition.terms.values().iterator().next().compareTo(BigDecimal.ONE) != 0) {
      throw lexer.expected("'NAME = 0' or 'NAME = 1' before it");
    }
    lexer.advance();
    Row row = new Row(condition.name, condition.line);
    row.indicator = condition.terms.keySet().iterator().next();
    row.activeValue = value.signum() > 0;
    return row;
  }

  private void readComparison(Row row) throws IOException {
    boolean isNegative = readSigns();
    Limit left = null;
    String leftRelation = "";
    if (isAtNumber() && lexer.isFollowedBy("<>=≤≥")) {
      left = takeLimit(isNegative);
      leftRelation = takeRelation(AFTER_A_TERM);
      isNegative = readSigns();
    }
    BigDecimal constant;
    if (left != null && lexer.kind() == Kind.NUMBER && lexer.endsLine()) {
      // A row without columns, as in "0 >= 1".
      constant = takeFinite(isNegative);
    } else {
      constant = readSum(row, isNegative);
    }
    if (left != null) {
      limit(row, mirrored(leftRelation), left.minus(constant));
    }
    if (left == null || lexer.isRelation()) {
      if (left != null && (!lexer.is(leftRelation) || lexer.is("="))) {
        throw lexer.expected("'<=' on both sides of a range, or '>=' on both");
      }
      String relation = takeRelation(AFTER_A_TERM);
      limit(row, relation, takeLimit(readSigns()).minus(constant));
    }
  }

  private void limit(Row row, String relation, Limit limit) throws OpbSyntaxException {
    row.lower = relation.equals("<=") ? row.lower : numbers.lower(limit, row.line);
    row.upper = relation.equals(">=") ? row.upper : numbers.upper(limit, row.line);
  }

  private BigDecimal readSum(Row row) throws IOException {
    return readSum(row, readSigns());
  }

  /** Adds the terms to a row, and returns the constant. The first term's signs have been read. */
  private BigDecimal readSum(Row row, boolean startsNegative) throws IOException {
    BigDecimal constant = BigDecimal.ZERO;
    if (!startsNegative && lexer.kind() != Kind.NUMBER && !isAtColumn()) {
      return constant;
    }
    for (boolean isNegative = startsNegative; ; isNegative = readSigns()) {
      boolean hasWeight = lexer.kind() == Kind.NUMBER;
      BigDecimal weight =
          hasWeight ? takeFinite(isNegative) : BigDecimal.valueOf(isNegative ? -1 : 1);
      if (!hasWeight || lexer.accept("*") || isAtColumn()) {
        text.reserve(LinearReader.BYTES_PER_TERM);
        row.terms.merge(takeColumn(), weight, BigDecimal::add);
      } else {
        constant = constant.add(weight);
      }
      if (!lexer.isSign()) {
        return constant;
      }
    }
  }

  private void readBound() throws IOException {
    long line = lexer.line();
    Limit left = lexer.isSign() || isAtNumber() ? takeLimit(readSigns()) : null;
    String leftRelation = left == null ? "" : takeRelation("a relation");
    Column column = takeColumn();
    if (left != null) {
      bound(column, mirrored(leftRelation), left, line);
    }
    if (left == null && lexer.text().equalsIgnoreCase("free")) {
      lexer.advance();
      column.lower = null;
      column.upper = null;
    } else if (left == null || lexer.isRelation()) {
      if (left != null && !lexer.is(leftRelation)) {
        throw lexer.expected("the same relation on both sides of the column");
      }
      String relation = takeRelation("a relation or 'free'");
      bound(column, relation, takeLimit(readSigns()), line);
    }
  }

  private void bound(Column column, String relation, Limit limit, long line)
      throws OpbSyntaxException {
    column.lower = relation.equals("<=") ? column.lower : numbers.lower(limit, line);
    column.upper = relation.equals(">=") ? column.upper : numbers.upper(limit, line);
  }

  private boolean isAtColumn() throws IOException {
    return lexer.kind() == Kind.NAME && (!lexer.startsLine() || heading() == null);
  }

  private boolean isAtNumber() {
    return lexer.kind() == Kind.NUMBER
        || (lexer.kind() == Kind.NAME && Numbers.isInfinity(lexer.text()));
  }

  private Column takeColumn() throws IOException {
    if (lexer.kind() != Kind.NAME || Numbers.isInfinity(lexer.text())) {
      throw lexer.expected("a column's name");
    }
    if (lexer.text().endsWith(";")) {
      throw lexer.expected("no ';' after a name");
    }
    if (section.isList() && program.find(lexer.text()) == null) {
      text.doubt(lexer.line(), lexer.text(), "a new column, though no row or bound has it");
    }
    Column column = LinearReader.column(program, lexer.text(), lexer.line(), text);
    lexer.advance();
    return column;
  }

  /** Says if they come to a minus. */
  private boolean readSigns() throws IOException {
    boolean isNegative = false;
    while (lexer.isSign()) {
      isNegative ^= lexer.take().equals("-");
    }
    return isNegative;
  }

  private BigDecimal takeFinite(boolean isNegative) throws IOException {
    BigDecimal number = numbers.finite(lexer.text(), lexer.line());
    lexer.advance();
    return isNegative ? number.negate() : number;
  }

  private Limit takeLimit(boolean isNegative) throws IOException {
    if (!isAtNumber()) {
      throw lexer.expected("a number");
    }
    Limit limit = numbers.limit(lexer.text(), lexer.line());
    lexer.advance();
    return isNegative ? limit.negated() : limit;
  }

  private String takeRelation(String expected) throws IOException {
    if (!lexer.isRelation()) {
      throw lexer.expected(expected);
    }
    return lexer.take();
  }

  private static String mirrored(String relation) {
    return relation.equals("=") ? relation : relation.equals("<=") ? ">=" : "<=";
  }
}
