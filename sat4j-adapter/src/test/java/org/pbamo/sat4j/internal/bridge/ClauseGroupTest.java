package org.pbamo.sat4j.internal.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pbamo.sat4j.PlainSat4j.vector;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.Encoder;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.fixtures.Instances;
import org.pbamo.internal.formula.ClauseGroup;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.formula.TrackedSum;
import org.pbamo.internal.rows.Linear;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.PbAmo;
import org.sat4j.pb.PBSolverDecorator;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/** What a search writes can be taken out of the solver again, and leaves no trace. */
class ClauseGroupTest {
  private static final Problem PROBLEM = Instances.assignment(3, 8, 1);

  private static long optimum(Sum cost) {
    PbAmo pb = PbAmo.on(SolverFactory.newDefault());
    pb.add(PROBLEM);
    return pb.minimize(cost).value();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Default", "Resolution", "EclipseP2", "core", "native rows", "decorated"})
  void boundsOnOneSumAfterAnotherAreEachExact(String kind) throws TimeoutException {
    ISolver solver =
        switch (kind) {
          case "core" -> org.sat4j.minisat.SolverFactory.newDefault();
          case "native rows" -> SolverFactory.newDefault();
          case "decorated" -> new PBSolverDecorator(SolverFactory.newDefault());
          default -> SolverFactory.instance().createSolverByName(kind).getSolvingEngine();
        };
    solver.newVar(PROBLEM.variableCount());
    solver.setTimeout(60);
    Formula formula =
        new Formula(
            new Sat4jSink(solver),
            EncodingOptions.defaults().withClauseLimit(kind.equals("native rows") ? 1 : 1_000_000));
    Encoder.on(formula).add(PROBLEM);
    Random random = new Random(1);
    Set<Integer> sizes = new HashSet<>();
    int mostVariables = 0;
    for (int round = 0; round < 30; round++) {
      Sum cost = Sum.of(random.longs(24, 1, 30).toArray(), IntStream.rangeClosed(1, 24).toArray());
      long optimum = optimum(cost);
      try (ClauseGroup clauseGroup = formula.temporary()) {
        TrackedSum tracked = clauseGroup.track(Linear.of(cost));
        int atOptimum =
            tracked.literal(BigInteger.valueOf(optimum), false, clauseGroup.cnf()::newVariable);
        int below =
            tracked.literal(BigInteger.valueOf(optimum - 1), false, clauseGroup.cnf()::newVariable);

        assertFalse(solver.isSatisfiable(vector(below)));
        assertTrue(solver.isSatisfiable(vector(atOptimum)));
        assertEquals(optimum, cost.valueIn(solver::model));
        mostVariables = Math.max(mostVariables, solver.modelWithInternalVariables().length);
      }
      formula.catchUp();
      sizes.add(solver.nConstraints());
    }

    assertTrue(
        Collections.max(sizes) - Collections.min(sizes) <= 2,
        "but for the truth variable: " + sizes);
    assertEquals(kind.equals("decorated"), solver.realNumberOfVariables() > 2 * mostVariables);
  }
}
