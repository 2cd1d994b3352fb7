package org.pbamo.opb;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.IntList;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Problem.Goal;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.pbamo.opb.Lexer.Kind;

/**
 * The grammar.
 *
 * <pre>
 * statement = ("min" | "max") ":" sum ";" | "soft" ":" [number] ";" | [label ":"] row
 * row       = ["[" number "]"] sum relation number ";"
 * sum       = { [signs] [digits ["*"]] literal {literal} }
 * literal   = ["~"] name
 * </pre>
 */
final class Parser {
  // Roughly the memory that each takes while the file is read.
  private static final int BYTES_PER_ROW = 110;
  private static final int BYTES_PER_TERM = 24;
  private static final int BYTES_PER_NAME = 100;

  private static final Map<String, Goal> KEYWORDS =
      Map.of(
          "min", Goal.MINIMIZE,
          "minimize", Goal.MINIMIZE,
          "minimise", Goal.MINIMIZE,
          "max", Goal.MAXIMIZE,
          "maximize", Goal.MAXIMIZE,
          "maximise", Goal.MAXIMIZE,
          "soft", Goal.MINIMIZE_BROKEN);

  private final Lexer lexer;
  private final Names names = new Names();
  private final Queue<Constraint> hard = new ArrayDeque<>();
  private final Queue<Problem.Soft> soft = new ArrayDeque<>();
  private final IntList factors = new IntList();
  private final long memoryLimit = Runtime.getRuntime().maxMemory() / 5 * 3;
  private long memory;
  private Goal goal = Goal.SATISFY;
  private boolean goalStated;
  private Sum objective = Sum.count();
  private @Nullable BigInteger top;

  /** A name or number that was read to see whether a colon follows, and that none did. */
  private @Nullable String heldBack;

  Parser(Lexer lexer) {
    this.lexer = lexer;
  }

  Problem parse(Consumer<String> warnings) throws IOException {
    lexer.advance();
    while (lexer.kind() != Kind.END) {
      if (!accept(";")) {
        statement();
      }
    }
    if (memory == 0 && lexer.header().isEmpty()) {
      throw lexer.expected("an objective or a constraint");
    }
    Header header = Header.of(lexer.header());
    header.compare(
        names.count(),
        (long) hard.size() + soft.size(),
        warning -> warnings.accept(lexer.file() + ": " + warning));
    return build(header);
  }

  private void statement() throws IOException {
    reserve(BYTES_PER_ROW);
    Goal stated = null;
    if (lexer.kind() != Kind.SYMBOL) {
      String word = take();
      if (lexer.is(":")) {
        stated = KEYWORDS.get(word.toLowerCase(Locale.ROOT));
        if (stated != null) {
          setGoal(stated, true);
        }
        lexer.advance();
      } else {
        heldBack = word;
      }
    }
    if (stated == null) {
      row();
    } else if (stated == Goal.MINIMIZE_BROKEN) {
      top = lexer.is(";") ? null : number("the top cost or ';'");
    } else {
      objective = sum();
    }
    if (!accept(";")) {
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

  private void row() throws IOException {
    BigInteger cost = null;
    if (heldBack == null && accept("[")) {
      setGoal(Goal.MINIMIZE_BROKEN, false);
      cost = lexer.is("-") ? null : number("the cost of a soft constraint");
      if (cost == null || cost.signum() < 0 || !accept("]")) {
        throw lexer.expected("a cost of at least 0, and then ']'");
      }
    }
    Sum sum = sum();
    Constraint constraint =
        Constraint.of(sum, relation(), number("a whole number after the relation"));
    if (cost == null) {
      hard.add(constraint);
    } else {
      soft.add(new Problem.Soft(constraint, cost));
    }
  }

  private Relation relation() throws IOException {
    for (Relation relation : Relation.values()) {
      if (accept(relation.symbol())) {
        return relation;
      }
    }
    throw lexer.expected("a term, or one of >= <= = > < !=");
  }

  private Sum sum() throws IOException {
    Sum.Builder sum = Sum.builder();
    if (heldBack != null) {
      String word = heldBack;
      heldBack = null;
      boolean isWeight = Character.isDigit(word.charAt(0));
      sum.add(
          isWeight ? integer(word) : BigInteger.ONE,
          isWeight ? productAfterWeight() : product(variable(word)));
    }
    while (startsLiteral() || lexer.kind() == Kind.NUMBER || lexer.is("+") || lexer.is("-")) {
      boolean negative = signs();
      boolean hasWeight = lexer.kind() == Kind.NUMBER;
      BigInteger weight = hasWeight ? integer(take()) : BigInteger.ONE;
      sum.add(
          negative ? weight.negate() : weight,
          hasWeight ? productAfterWeight() : product(literal()));
    }
    return sum.build();
  }

  private int productAfterWeight() throws IOException {
    accept("*");
    return product(literal());
  }

  /** A spaced '*' between literals is refused, since it may well begin a remark. */
  private int product(int first) throws IOException {
    factors.clear();
    factors.add(first);
    while (startsLiteral() || (lexer.isGlued() && accept("*"))) {
      factors.add(literal());
    }
    if (factors.size() == 1) {
      return first;
    }
    int known = names.size();
    int product = names.product(factors);
    reserve(names.size() > known ? 2 * BYTES_PER_NAME : 0);
    return product;
  }

  private boolean startsLiteral() {
    return lexer.kind() == Kind.NAME || lexer.is("~");
  }

  private int literal() throws IOException {
    boolean negated = accept("~");
    if (lexer.kind() != Kind.NAME) {
      throw lexer.expected("a variable");
    }
    return negated ? -variable(take()) : variable(take());
  }

  private int variable(String name) throws OpbSyntaxException {
    int known = names.size();
    int variable = names.variable(name);
    reserve(BYTES_PER_TERM + (names.size() > known ? BYTES_PER_NAME + 2 * name.length() : 0));
    return variable;
  }

  /** Reads up to two signs, as in "+ -3", and says if they come to a minus. */
  private boolean signs() throws IOException {
    boolean negative = false;
    for (int count = 0; count < 2 && (lexer.is("+") || lexer.is("-")); count++) {
      negative ^= take().equals("-");
    }
    return negative;
  }

  private BigInteger number(String what) throws IOException {
    boolean negative = signs();
    if (lexer.kind() != Kind.NUMBER) {
      throw lexer.expected(what);
    }
    BigInteger number = integer(take());
    return negative ? number.negate() : number;
  }

  private BigInteger integer(String digits) throws OpbSyntaxException {
    if (digits.length() <= 18) {
      return BigInteger.valueOf(Long.parseLong(digits));
    }
    reserve(BYTES_PER_NAME + digits.length());
    return new BigInteger(digits);
  }

  private String take() throws IOException {
    String text = lexer.text();
    lexer.advance();
    return text;
  }

  private boolean accept(String symbol) throws IOException {
    boolean found = lexer.is(symbol);
    if (found) {
      lexer.advance();
    }
    return found;
  }

  /** Refuses an input without end before it takes the heap from the program around us. */
  private void reserve(int bytes) throws OpbSyntaxException {
    lexer.madeProgress();
    memory += bytes;
    if (memory > memoryLimit) {
      throw lexer.error("more than fits in 60% of the heap", "a smaller problem, or a higher -Xmx");
    }
  }

  /** Empties the queues as it goes, so that no row is held twice. */
  private Problem build(Header header) {
    Problem.Builder problem = Problem.builder();
    IntUnaryOperator renumber = names.declareIn(problem, header.variables().orElse(0));
    switch (goal) {
      case MINIMIZE -> problem.minimize(renumbered(objective, renumber));
      case MAXIMIZE -> problem.maximize(renumbered(objective, renumber));
      case MINIMIZE_BROKEN -> problem.minimizeBroken();
      case SATISFY -> {}
    }
    if (top != null) {
      problem.top(top);
    }
    while (!hard.isEmpty()) {
      problem.add(renumbered(hard.remove(), renumber));
    }
    while (!soft.isEmpty()) {
      Problem.Soft next = soft.remove();
      problem.addSoft(renumbered(next.constraint(), renumber), next.cost());
    }
    return problem.build();
  }

  private static Constraint renumbered(Constraint constraint, IntUnaryOperator renumber) {
    return Constraint.of(
        renumbered(constraint.sum(), renumber), constraint.relation(), constraint.bound());
  }

  private static Sum renumbered(Sum sum, IntUnaryOperator renumber) {
    Sum.Builder result = Sum.builder();
    for (int term = 0; term < sum.size(); term++) {
      result.add(sum.exactWeight(term), renumber.applyAsInt(sum.literal(term)));
    }
    return result.build();
  }
}
