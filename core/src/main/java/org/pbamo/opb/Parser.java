package org.pbamo.opb;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.linear.Decimals;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Problem.Goal;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.pbamo.opb.Lexer.Kind;
import org.pbamo.opb.SumParser.Side;

/**
 * The grammar of OPB and WBO, down to {@link SumParser sums}.
 *
 * <pre>
 * statement = ("min" | "max") ":" sum ";" | "soft" ":" [number] ";" | "preserved" ":" {literal} ";"
 *           | {"@" label} [label ":"] row
 * row       = ["[" number "]"] [{literal} "==>" | literal ("<==" | "<==>")] sum relation number ";"
 * </pre>
 */
final class Parser {
  private static final Map<String, Goal> KEYWORDS =
      Map.of(
          "min",
          Goal.MINIMIZE,
          "minimize",
          Goal.MINIMIZE,
          "minimise",
          Goal.MINIMIZE,
          "max",
          Goal.MAXIMIZE,
          "maximize",
          Goal.MAXIMIZE,
          "maximise",
          Goal.MAXIMIZE,
          "soft",
          Goal.MINIMIZE_BROKEN);

  private record Soft(Constraint constraint, BigDecimal cost) {}

  private final Text text;
  private final ReadOptions options;
  private final Names names = new Names();
  private final Lexer lexer;
  private final SumParser sums;
  private final Queue<Constraint> hard = new ArrayDeque<>();
  private final Queue<Soft> soft = new ArrayDeque<>();
  private long rows;
  private Goal goal = Goal.SATISFY;
  private boolean goalStated;
  private Side objective = new Side(Sum.count(), BigInteger.ZERO, 0);
  private @Nullable BigDecimal top;

  Parser(Text text, ReadOptions options) {
    this.options = options;
    this.text = text;
    lexer = new Lexer(text, new Hyphens(names::has));
    sums = new SumParser(text, lexer, names);
  }

  /** Whether a label may begin a list of the variables that tell solutions apart. */
  static boolean isPreserved(String label) {
    return label.equalsIgnoreCase("preserved") || label.equalsIgnoreCase("preserve");
  }

  Problem parse() throws IOException {
    boolean empty = true;
    lexer.advance();
    while (lexer.kind() != Kind.END) {
      if (!lexer.accept(";")) {
        statement();
        empty = false;
      }
    }
    if (empty && !lexer.header().hasCounts()) {
      throw lexer.expected("an objective or a constraint");
    }
    lexer.header().compare(names.count(), rows, "constraints", text);
    return build();
  }

  private void statement() throws IOException {
    text.reserve(Text.BYTES_PER_ROW);
    String name = options.namesLines() ? "line " + lexer.line() : null;
    while (lexer.kind() == Kind.LABEL) {
      name = lexer.take().replaceFirst("^@", "");
      lexer.accept(":");
    }
    String label = "";
    String first = lexer.kind() == Kind.NAME || lexer.kind() == Kind.NUMBER ? lexer.take() : null;
    if (first != null && lexer.is(":")) {
      label = first;
      first = null;
    }
    Goal stated = KEYWORDS.get(label.toLowerCase(Locale.ROOT));
    if (stated != null) {
      setGoal(stated, true);
    }
    if (!label.isEmpty()) {
      lexer.advance();
    }
    if (stated == null) {
      rowOrList(first, isPreserved(label), label.isEmpty() ? name : label);
    } else if (stated == Goal.MINIMIZE_BROKEN) {
      top = lexer.is(";") ? null : sums.number("the top cost or ';'");
    } else {
      sums.begin(null);
      objective = sums.finish();
    }
    if (!lexer.accept(";")) {
      throw lexer.expectedAfterPrevious(
          stated == null ? "';' to end the row" : "';' to end the objective");
    }
  }

  private void setGoal(Goal newGoal, boolean stated) throws OpbSyntaxException {
    if (stated && goalStated) {
      throw lexer.error("a second objective", "a constraint");
    }
    if (goal != Goal.SATISFY && goal != newGoal) {
      throw lexer.error("both an objective and soft constraints", "one or the other");
    }
    goal = newGoal;
    goalStated |= stated;
  }

  private void rowOrList(@Nullable String first, boolean preserved, @Nullable String name)
      throws IOException {
    BigDecimal cost = first == null && lexer.accept("[") ? cost() : null;
    sums.begin(first);
    if (preserved && cost == null && sums.mayBeList() && lexer.is(";")) {
      sums.takeList();
      return;
    }
    rows++;
    boolean hasArrow = sums.mayBeList() && (lexer.is("==>") || lexer.is("<==") || lexer.is("<==>"));
    if (cost == null) {
      for (Constraint row : hasArrow ? implications() : List.of(comparison())) {
        hard.add(name == null ? row : row.named(name));
      }
    } else if (lexer.is("<==>")) {
      throw lexer.expected("'==>' or '<==' in a soft constraint");
    } else {
      soft.add(new Soft(hasArrow ? implications().get(0) : comparison(), cost));
    }
  }

  private BigDecimal cost() throws IOException {
    setGoal(Goal.MINIMIZE_BROKEN, false);
    BigDecimal cost = lexer.is("-") ? null : sums.number("the cost of a soft constraint");
    if (cost == null || cost.signum() < 0 || !lexer.accept("]")) {
      throw lexer.expected("a cost of at least 0, and then ']'");
    }
    return cost;
  }

  /** At an arrow. One that points both ways is two constraints. */
  private List<Constraint> implications() throws IOException {
    int[] literals = sums.takeList();
    if (literals.length == 0 || (literals.length > 1 && !lexer.is("==>"))) {
      throw lexer.error(literals.length + " literals before '" + lexer.text() + "'", "one");
    }
    String arrow = lexer.take();
    sums.begin(null);
    Constraint row = comparison();
    List<Constraint> constraints = new ArrayList<>();
    if (arrow.endsWith(">")) {
      constraints.add(onlyIf(row, literals));
    }
    if (arrow.startsWith("<")) {
      constraints.add(
          Constraint.of(row.sum(), row.relation().negated(), row.bound()).onlyIf(-literals[0]));
    }
    return constraints;
  }

  private Constraint comparison() throws IOException {
    Side left = sums.finish();
    for (Relation relation : Relation.values()) {
      if (lexer.accept(relation.symbol())) {
        BigDecimal bound = sums.number("a number after the relation");
        Side scaled = left.withAtLeast(bound.scale());
        return Constraint.of(
            scaled.terms(),
            relation,
            Decimals.scaled(bound, scaled.places()).subtract(scaled.constant()));
      }
    }
    throw lexer.expected("a term, or one of >= <= = > < !=");
  }

  /** Empties the queues as it goes, so that no row is held twice. */
  private Problem build() {
    Problem.Builder problem = Problem.builder();
    IntUnaryOperator renumber = names.declareIn(problem, lexer.header().variables());
    Sum.Builder sum = Sum.builder().add(renumbered(objective.terms(), renumber));
    if (objective.constant().signum() != 0) {
      // One of a literal and its negation is always true. Programs of 0.2.0 look for no constant.
      int any = names.size() > 0 ? renumber.applyAsInt(1) : problem.newProduct();
      sum.add(objective.constant(), any).add(objective.constant(), -any);
    }
    switch (goal) {
      case MINIMIZE -> problem.minimize(sum.build());
      case MAXIMIZE -> problem.maximize(sum.build());
      case MINIMIZE_BROKEN -> problem.minimizeBroken();
      case SATISFY -> {}
    }
    int places = Math.max(objective.places(), top == null ? 0 : top.scale());
    for (Soft each : soft) {
      places = Math.max(places, each.cost().scale());
    }
    problem.decimalPlaces(places);
    if (top != null) {
      problem.top(Decimals.scaled(top, places));
    }
    while (!hard.isEmpty()) {
      problem.add(renumbered(hard.remove(), renumber));
    }
    while (!soft.isEmpty()) {
      Soft next = soft.remove();
      problem.addSoft(
          renumbered(next.constraint(), renumber), Decimals.scaled(next.cost(), places));
    }
    return problem.build();
  }

  private static Constraint onlyIf(Constraint constraint, int[] conditions) {
    Constraint conditional = constraint;
    for (int condition : conditions) {
      conditional = conditional.onlyIf(condition);
    }
    return conditional;
  }

  private static Constraint renumbered(Constraint constraint, IntUnaryOperator renumber) {
    int[] conditions = constraint.conditions();
    Arrays.setAll(conditions, at -> renumber.applyAsInt(conditions[at]));
    Constraint row =
        onlyIf(
            Constraint.of(
                renumbered(constraint.sum(), renumber), constraint.relation(), constraint.bound()),
            conditions);
    return constraint.name().map(row::named).orElse(row);
  }

  private static Sum renumbered(Sum sum, IntUnaryOperator renumber) {
    Sum.Builder result = Sum.builder();
    for (int term = 0; term < sum.size(); term++) {
      result.add(sum.exactWeight(term), renumber.applyAsInt(sum.literal(term)));
    }
    return result.build();
  }
}
