package org.pbamo.internal.shared;

import static org.junit.jupiter.api.Assertions.assertEquals;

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
    ModelFinder finder = ManualSearch.minimizing(Sum.count(1), formula, sink.solver()).finder();

    assertEquals(Answer.MODEL, finder.check(IntStream.rangeClosed(1, variables).toArray()));
  }
}
