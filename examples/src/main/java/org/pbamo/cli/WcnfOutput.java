package org.pbamo.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pbamo.Encoder;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.cnf.CountingSink;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/** A problem with its objective or soft constraints as WCNF, in the format of since 2022. */
final class WcnfOutput implements EncodeCommand.Output {
  private record SoftClause(BigInteger cost, Sum literals) {}

  private final Problem problem;
  private final EncodingOptions options;
  private final List<SoftClause> softClauses = new ArrayList<>();

  /** What ties the soft clauses to the soft constraints that are no clauses. */
  private final List<Constraint> ties = new ArrayList<>();

  private final List<Choice> choices;
  private int variableCount;

  /** What the sum to minimise is where no soft clause is broken. */
  private BigInteger offset = BigInteger.ZERO;

  /** Encodes it once without writing, so that any refusal comes now. */
  WcnfOutput(Problem problem, EncodingOptions options) {
    this.problem = problem;
    this.options = options;
    variableCount = problem.variableCount();
    addObjective(problem.objective().times(problem.goal() == Problem.Goal.MAXIMIZE ? -1 : 1));
    addSoftConstraints();
    softClauses.removeIf(clause -> clause.cost().signum() == 0);
    choices = encodeInto(new CountingSink(variableCount));
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    String sign = problem.goal() == Problem.Goal.MAXIMIZE ? "-" : "";
    out.write(
        "c value = "
            + sign
            + "(cost "
            + (offset.signum() < 0 ? "- " : "+ ")
            + offset.abs()
            + ") / "
            + BigInteger.TEN.pow(problem.decimalPlaces())
            + "\n");
    CnfOutput.writeComments(problem, choices, out);
    encodeInto(new HardClauses(out, new CountingSink(variableCount)));
    for (SoftClause clause : softClauses) {
      out.write(
          line(
              clause.cost().toString(),
              IntStream.range(0, clause.literals().size()).map(clause.literals()::literal)));
    }
    out.flush();
  }

  private void addObjective(Sum sum) {
    Map<Integer, BigInteger> weights = new LinkedHashMap<>();
    for (int term = 0; term < sum.size(); term++) {
      BigInteger weight = sum.exactWeight(term);
      weights.merge(
          Math.abs(sum.literal(term)),
          sum.literal(term) > 0 ? weight : weight.negate(),
          BigInteger::add);
    }
    offset = sum.exactValueIn(variable -> false);
    weights.forEach(
        (variable, weight) -> {
          softClauses.add(
              new SoftClause(weight.abs(), Sum.count(weight.signum() > 0 ? -variable : variable)));
          offset = offset.add(weight.min(BigInteger.ZERO));
        });
  }

  private void addSoftConstraints() {
    Sum.Builder total = Sum.builder();
    for (Problem.Soft soft : problem.softConstraints()) {
      Sum sum = soft.constraint().sum();
      Sum literals = Sum.count(IntStream.range(0, sum.size()).map(sum::literal).toArray());
      if (problem.top().isPresent()
          || sum.size() == 0
          || !soft.constraint().equals(literals.atLeast(1))) {
        int kept = ++variableCount;
        ties.add(soft.constraint().onlyIf(kept));
        total.add(soft.cost(), -kept);
        literals = Sum.count(kept);
      }
      softClauses.add(new SoftClause(soft.cost(), literals));
    }
    problem.top().ifPresent(top -> ties.add(Constraint.of(total.build(), Relation.LESS_THAN, top)));
  }

  private List<Choice> encodeInto(ClauseSink sink) {
    Encoder encoder = Encoder.on(sink, options);
    encoder.add(problem);
    ties.forEach(encoder::add);
    return encoder.choices();
  }

  private static String line(String weight, IntStream literals) {
    return literals
        .mapToObj(literal -> literal + " ")
        .collect(Collectors.joining("", weight + " ", "0\n"));
  }

  private record HardClauses(Writer out, CountingSink variables) implements ClauseSink {
    @Override
    public int newVariable() {
      return variables.newVariable();
    }

    @Override
    public void addClause(int... literals) {
      try {
        out.write(line("h", Arrays.stream(literals)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
