package org.pbamo.sat4j.compare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pbamo.model.Problem;

/** How all the contenders did on one problem. Immutable. */
public final class Report {
  private final boolean maximizes;
  private final List<Outcome> outcomes;

  Report(Problem problem, List<Outcome> outcomes) {
    maximizes = problem.goal() == Problem.Goal.MAXIMIZE;
    this.outcomes = List.copyOf(outcomes);
  }

  /** One outcome for each contender, in their order. */
  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** The best value of any checked model. */
  public Optional<BigInteger> bestValue() {
    return outcomes.stream()
        .flatMap(outcome -> outcome.value().stream())
        .reduce(maximizes ? BigInteger::max : BigInteger::min);
  }

  /** A sentence for each model that is no solution, and each claim that another's model refutes. */
  public List<String> disagreements() {
    List<String> sentences = new ArrayList<>();
    Optional<BigInteger> best = bestValue();
    for (Outcome outcome : outcomes) {
      Verdict verdict = outcome.verdict();
      if (verdict == Verdict.WRONG) {
        sentences.add(outcome.contender() + " gave a model that is no solution");
      } else if ((verdict == Verdict.OPTIMAL || verdict == Verdict.UNSATISFIABLE)
          && !outcome.value().equals(best)) {
        Outcome witness =
            outcomes.stream().filter(other -> other.value().equals(best)).findFirst().orElseThrow();
        sentences.add(
            outcome.contender()
                + outcome
                    .value()
                    .map(value -> " claims the optimum " + value)
                    .orElse(" claims that there is no solution")
                + ", but "
                + witness.contender()
                + " has one of value "
                + best.orElseThrow());
      }
    }
    return sentences;
  }
}
