package org.pbamo.internal.shared;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.formula.CdclSink;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.sat.Answer;
import org.pbamo.model.Sum;

class ModelFinderTest {
  @Test
  void aProposalIsCheckedHoweverLargeTheProblemIs() {
    int variables = 600_000;
    CdclSink sink = new CdclSink();
    Formula formula = new Formula(sink, EncodingOptions.defaults());
    formula.add(Sum.count(1, 2).atLeast(1));
    for (int variable = 1; variable < variables; variable++) {
      sink.addClause(variable, variable + 1, variables + variable);
    }
    int[] none = {};
    ObjectiveBounds bounds = new ObjectiveBounds(Objective.minimizing(List.of(Sum.count(1))), none);
    ModelFinder finder =
        new ModelFinder(
            new SharedState(
                new SearchSpace(formula, sink.solver()), bounds, none, new SharedTree()),
            new Settings(new Parameters(Parameters.Kind.ALTERNATING, 1000, 1), none, false));
    finder.clock().resume(new Call(formula, sink.solver(), new Deadline(null, () -> false)));

    assertEquals(Answer.MODEL, finder.check(IntStream.rangeClosed(1, variables).toArray()));
  }
}
