package org.pbamo.opb;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.IntList;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.opb.ProblemFile.Format;

/**
 * DIMACS CNF, and WCNF in the formats of before and since 2022.
 *
 * <pre>
 * cnf  = "p" "cnf" variables clauses { {literal} "0" } ["%" ["0"]]
 * wcnf = ["p" "wcnf" variables clauses [top]] { (weight | "h") {literal} "0" }
 * </pre>
 *
 * <p>The last clause may lack its 0 if it completes the count in the problem line.
 */
final class DimacsParser {
  private static final Pattern COUNT = Pattern.compile("\\d{1,18}");
  private static final Pattern WEIGHT = Pattern.compile("[-+]?\\d+(\\.\\d+)?");

  private final Text text;
  private final ReadOptions options;
  private final boolean namedCnf;
  private final Header header = new Header();
  private final Problem.Builder problem = Problem.builder();
  private final SoftClauses soft = new SoftClauses();
  private final Token word = new Token();
  private long line;
  private Format format = Format.WCNF;

  /** A clause of this weight or more is hard. */
  private @Nullable BigDecimal top;

  private int highest;
  private long clauses;
  private boolean hasHardMark;

  /** A file that is named as CNF is not taken for WCNF if it is empty, or a weight is negative. */
  DimacsParser(Text text, ReadOptions options, boolean namedCnf) {
    this.options = options;
    this.text = text;
    this.namedCnf = namedCnf;
  }

  ProblemFile parse() throws IOException {
    advance();
    if (is("p")) {
      problemLine();
    } else if (namedCnf && isAtEnd()) {
      throw expected("a line 'p cnf'");
    }
    for (; !isAtEnd(); clauses++) {
      clause();
    }
    skipTrailer();
    if (!header.hasCounts() && clauses == 0) {
      text.warn("read as WCNF with no clauses");
    } else if (!header.hasCounts() && !hasHardMark) {
      text.warn("read as WCNF, where a clause starts with its weight; CNF needs a line 'p cnf'");
    }
    // Unused variables are common, and belong in a model too.
    int count =
        Names.isDense(header.variables(), highest)
            ? (int) Math.max(header.variables(), highest)
            : highest;
    declareUpTo(count);
    if (format == Format.WCNF) {
      soft.moveTo(problem);
    }
    header.compare(count, clauses, "clauses", text);
    return new ProblemFile(problem.build(), format);
  }

  private void problemLine() throws IOException {
    long start = line;
    advance();
    if (!is("cnf") && !is("wcnf")) {
      throw expected("'cnf' or 'wcnf'");
    }
    format = is("cnf") ? Format.CNF : Format.WCNF;
    advance();
    header.state(count("variables", start), count("clauses", start));
    if (format == Format.WCNF && line == start && !word.isEmpty()) {
      top = weight("the weight of the hard clauses", false);
    }
    if (line == start && !word.isEmpty()) {
      throw expected("the end of the line");
    }
  }

  private long count(String what, long start) throws IOException {
    if (line != start || !COUNT.matcher(word).matches()) {
      throw text.error(
          start, line == start ? found() : "the end of the line", "the number of " + what);
    }
    long count = Long.parseLong(word.toString());
    advance();
    return count;
  }

  private void clause() throws IOException {
    text.reserve(Text.BYTES_PER_ROW);
    long start = line;
    BigDecimal cost = null;
    if (format == Format.WCNF && is("h")) {
      hasHardMark = true;
      advance();
    } else if (format == Format.WCNF) {
      cost = softWeight();
    }
    IntList literals = new IntList();
    for (int literal = literal(); literal != 0; literal = literal()) {
      literals.add(literal);
      if (isAtEnd() && header.statesConstraints(clauses + 1)) {
        // Without the header's count, this could be a file that was cut short anywhere.
        text.warn("the last clause has no closing 0; it is read as complete");
        break;
      }
    }
    if (cost == null || (top != null && cost.compareTo(top) >= 0)) {
      Constraint clause = Sum.count(literals.toArray()).atLeast(1);
      problem.add(options.namesLines() ? clause.named("line " + start) : clause);
    } else {
      soft.add(cost, literals.toArray());
    }
  }

  private BigDecimal softWeight() throws IOException {
    if (header.hasCounts()) {
      return weight("a weight", true);
    }
    // In a file that is named as CNF, a minus shows a literal and so a missing problem line.
    return weight("'h' or a weight; CNF needs a line 'p cnf'", !namedCnf || hasHardMark);
  }

  private BigDecimal weight(String what, boolean mayBeNegative) throws IOException {
    if (!WEIGHT.matcher(word).matches() || (word.charAt(0) == '-' && !mayBeNegative)) {
      throw expected(what);
    }
    BigDecimal weight = text.decimal(word.toString());
    advance();
    return weight;
  }

  /** Or the 0 that ends a clause. */
  private int literal() throws IOException {
    int first = !word.isEmpty() && (word.charAt(0) == '-' || word.charAt(0) == '+') ? 1 : 0;
    long variable = first == word.length() ? -1 : 0;
    for (int at = first; at < word.length() && variable >= 0; at++) {
      variable =
          Text.isDigit(word.charAt(at))
              ? Math.min(Integer.MAX_VALUE, 10 * variable + word.charAt(at) - '0')
              : -1;
    }
    if (variable < first) {
      throw expected("a literal, or 0 to end the clause");
    }
    if (variable > Sum.MAX_VARIABLE) {
      throw expected("a variable of at most " + Sum.MAX_VARIABLE);
    }
    text.reserve(Text.BYTES_PER_TERM);
    declareUpTo((int) variable);
    int literal = (int) (word.charAt(0) == '-' ? -variable : variable);
    advance();
    return literal;
  }

  /** A variable keeps its number, so those below it take room too. */
  private void declareUpTo(int variable) throws OpbSyntaxException {
    if (variable > highest) {
      text.reserve((long) Text.BYTES_PER_NAME * (variable - highest));
      for (; highest < variable; highest++) {
        problem.newVariable();
      }
    }
  }

  /** The files of SATLIB end in these two lines. */
  private void skipTrailer() throws IOException {
    for (String optional : List.of("%", "0")) {
      if (is(optional)) {
        advance();
      }
    }
    if (!word.isEmpty()) {
      throw expected("the end of the file after '%'");
    }
  }

  /** Reads the next word, which is empty at the end. A line that starts with c is a comment. */
  private void advance() throws IOException {
    word.clear();
    for (boolean inComment = false; text.current() != Text.END; text.step()) {
      inComment =
          inComment ? !Text.endsLine(text.current()) : text.current() == 'c' && text.line() > line;
      if (!inComment && !Text.isBlank(text.current())) {
        line = text.line();
        break;
      }
    }
    while (text.current() != Text.END && !Text.isBlank(text.current())) {
      text.moveTo(word);
    }
    if (!word.isEmpty() && (word.charAt(0) == '−' || word.charAt(0) == '–')) {
      word.set("-" + word.subSequence(1, word.length()));
    }
  }

  /** Whether the clauses are over. */
  private boolean isAtEnd() {
    return word.isEmpty() || is("%");
  }

  private boolean is(String wanted) {
    return word.length() == wanted.length() && wanted.equalsIgnoreCase(word.toString());
  }

  private String found() {
    return word.isEmpty() ? "the end of the file" : Text.describe(word);
  }

  private OpbSyntaxException expected(String what) {
    return text.error(Math.max(1, line), found(), what);
  }
}
