package org.pbamo.sat4j.compare;

import java.math.BigInteger;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.pbamo.model.Problem;
import org.pbamo.sat4j.internal.compare.ContenderOutput;

/** An outcome as a record, which is not public so that it can gain components. */
record CheckedOutcome(
    String contender,
    Verdict verdict,
    boolean isSolved,
    Duration time,
    Optional<BigInteger> value,
    List<Improvement> improvements,
    OptionalLong clauses,
    String note)
    implements Outcome {
  /** Checks the model against the problem, and believes nothing that the model does not show. */
  static Outcome of(
      String contender, ContenderOutput.Answer answer, Problem problem, Duration limit) {
    String status = answer.status();
    BitSet model = answer.model();
    Verdict verdict;
    String note = "";
    BigInteger value = null;
    switch (status) {
      case "UNSATISFIABLE" -> verdict = Verdict.UNSATISFIABLE;
      case "OPTIMUM FOUND", "SATISFIABLE" -> {
        boolean proved = status.equals("OPTIMUM FOUND") || problem.goal() == Problem.Goal.SATISFY;
        if (model != null && problem.isSolvedBy(model::get)) {
          verdict = proved ? Verdict.OPTIMAL : Verdict.FEASIBLE;
          value = problem.valueIn(model::get);
        } else {
          verdict = answer.stoppedByUs() && !proved ? Verdict.UNKNOWN : Verdict.WRONG;
          note = "its model is no solution";
        }
      }
      case "UNKNOWN" -> verdict = Verdict.UNKNOWN;
      default -> {
        verdict = answer.stoppedByUs() && status.isEmpty() ? Verdict.UNKNOWN : Verdict.FAILED;
        String remark = answer.remark().isEmpty() ? "it printed no status" : answer.remark();
        note = status.isEmpty() ? remark : status;
      }
    }
    boolean decided = verdict == Verdict.OPTIMAL || verdict == Verdict.UNSATISFIABLE;
    return new CheckedOutcome(
        contender,
        verdict,
        decided && answer.time().compareTo(limit) <= 0,
        answer.time(),
        Optional.ofNullable(value),
        answer.improvements().stream()
            .map(each -> new Improvement(each.time(), each.value()))
            .toList(),
        answer.clauses(),
        note);
  }
}
