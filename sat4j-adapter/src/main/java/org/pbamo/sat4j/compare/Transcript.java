package org.pbamo.sat4j.compare;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pbamo.model.Problem;

/** What a contender printed, taken line by line as it comes. */
final class Transcript {
  static final String CLAUSES = "c clauses ";

  private static final Pattern WHOLE_NUMBER = Pattern.compile("[+-]?\\d{1,10000}");
  private static final Pattern LITERAL = Pattern.compile("([-~]?)x?(\\d{1,9})");
  private static final int LONGEST_REMARK = 200;

  private final int variableCount;
  private final UnaryOperator<BigInteger> valueOf;
  private final List<Outcome.Improvement> improvements = new ArrayList<>();
  private final BitSet saidTrue = new BitSet();
  private final BitSet saidFalse = new BitSet();
  private String status = "";
  private Duration statusTime = Duration.ZERO;
  private OptionalLong clauses = OptionalLong.empty();
  private String remark = "";

  Transcript(int variableCount, UnaryOperator<BigInteger> valueOf) {
    this.variableCount = variableCount;
    this.valueOf = valueOf;
  }

  synchronized void take(String line, Duration time) {
    String[] words = line.strip().split("\\s+", -1);
    String last = words[words.length - 1];
    if (words[0].equals("s")) {
      status = line.strip().substring(1).strip();
      statusTime = time;
    } else if (words[0].equals("o")
        && words.length > 1
        && WHOLE_NUMBER.matcher(words[1]).matches()) {
      improvements.add(new Outcome.Improvement(time, valueOf.apply(new BigInteger(words[1]))));
    } else if (words[0].equals("v")) {
      Arrays.stream(words).forEach(this::takeLiteral);
    } else if (line.startsWith(CLAUSES) && last.matches("\\d{1,18}")) {
      clauses = OptionalLong.of(Long.parseLong(last));
    } else if (remark.isEmpty() && !words[0].equals("c")) {
      remark = line.strip().substring(0, Math.min(LONGEST_REMARK, line.strip().length()));
    }
  }

  /** Checks the model against the problem, and believes nothing that the model does not show. */
  synchronized Outcome judge(
      String contender, Problem problem, Duration limit, boolean stoppedByUs, Duration ended) {
    boolean inTime = statusTime.compareTo(limit) <= 0;
    Duration time = status.isEmpty() ? ended : statusTime;
    Verdict verdict;
    String note = "";
    BigInteger value = null;
    switch (status) {
      case "UNSATISFIABLE" -> verdict = Verdict.UNSATISFIABLE;
      case "OPTIMUM FOUND", "SATISFIABLE" -> {
        boolean proved = status.equals("OPTIMUM FOUND") || problem.goal() == Problem.Goal.SATISFY;
        if (!saidTrue.intersects(saidFalse) && problem.isSolvedBy(saidTrue::get)) {
          verdict = proved ? Verdict.OPTIMAL : Verdict.FEASIBLE;
          value = problem.valueIn(saidTrue::get);
        } else {
          verdict = stoppedByUs && !proved ? Verdict.UNKNOWN : Verdict.WRONG;
          note = "its model is no solution";
        }
      }
      case "UNKNOWN" -> verdict = Verdict.UNKNOWN;
      default -> {
        verdict = stoppedByUs && status.isEmpty() ? Verdict.UNKNOWN : Verdict.FAILED;
        note = status.isEmpty() ? (remark.isEmpty() ? "it printed no status" : remark) : status;
      }
    }
    boolean solved = inTime && (verdict == Verdict.OPTIMAL || verdict == Verdict.UNSATISFIABLE);
    return new Judged(
        contender,
        verdict,
        solved,
        time,
        Optional.ofNullable(value),
        List.copyOf(improvements),
        clauses,
        note);
  }

  private void takeLiteral(String word) {
    Matcher literal = LITERAL.matcher(word);
    if (literal.matches() && Integer.parseInt(literal.group(2)) <= variableCount) {
      (literal.group(1).isEmpty() ? saidTrue : saidFalse).set(Integer.parseInt(literal.group(2)));
    }
  }
}
