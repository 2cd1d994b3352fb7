package org.pbamo.sat4j.internal.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.fixtures.Cases;
import org.pbamo.fixtures.Instances;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.PbAmo;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.core.Solver;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/** Our rows in SAT4J's engines, against brute force. */
class EngineRowTest {
  private static final int VARIABLES = 12;

  @ParameterizedTest
  @ValueSource(
      strings = {"Resolution", "Default", "ResolutionGlucose21", "ResolutionSimpleRestarts"})
  void answersCoresAndImplicantsAreRightCallAfterCall(String name) throws TimeoutException {
    long conflicts = 0;
    for (int seed = 0; seed < Cases.count(150); seed++) {
      Random random = new Random(seed);
      Solver<?> engine = (Solver<?>) SolverFactory.instance().createSolverByName(name);
      engine.newVar(VARIABLES);
      List<Row> rows = Stream.generate(() -> row(random)).limit(8).toList();
      rows.forEach(row -> EngineRow.addTo(engine, row, null));
      int[] models =
          IntStream.range(0, 1 << VARIABLES)
              .filter(bits -> rows.stream().allMatch(row -> row.holdsIn(isTrue(bits))))
              .toArray();
      for (int call = 0; call < 10; call++) {
        int[] assumed = literals(random, random.nextInt(4));
        Arrays.stream(assumed).forEach(engine::registerLiteral);
        boolean satisfiable = engine.isSatisfiable(new VecInt(assumed));
        assertEquals(count(models, assumed) > 0, satisfiable, "seed " + seed);
        if (satisfiable) {
          int[] implicant = engine.primeImplicant();
          assertEquals(
              1L << (VARIABLES - implicant.length), count(models, implicant), "seed " + seed);
        } else {
          assertEquals(0, count(models, Assumptions.core(engine)), "seed " + seed);
        }
      }
      conflicts += engine.getStats().getConflicts();
    }
    assertTrue(conflicts > Cases.reach(1000), conflicts + " conflicts");
  }

  @Test
  void aPrimeImplicantLeavesTheRowsThatWereNotEncodedAsTheyWere() throws TimeoutException {
    Random random = new Random(1);
    ISolver solver = SolverFactory.newResolution();
    solver.newVar(100);
    PbAmo pb = PbAmo.on(solver);
    int[] planted =
        IntStream.rangeClosed(1, 100)
            .map(variable -> random.nextBoolean() ? variable : -variable)
            .toArray();
    for (int row = 0; row < 250; row++) {
      Sum sum = Sum.of(random.longs(8, 1, 20).toArray(), random.ints(8, 1, 101).toArray());
      pb.add(sum.atMost(sum.valueIn(variable -> planted[variable - 1] > 0) + random.nextInt(10)));
    }
    assertTrue(solver.isSatisfiable() && solver.primeImplicant().length > 0);
    assertTrue(solver.isSatisfiable(new VecInt(planted)));
  }

  private static Row row(Random random) {
    Terms terms = new Terms(literals(random, 8), random.longs(8, 1, 10).toArray());
    return new Row(terms, Math.max(9, terms.total() / 2 - random.nextInt(3)));
  }

  private static int[] literals(Random random, int count) {
    return Arrays.stream(random.ints(1, VARIABLES + 1).distinct().limit(count).toArray())
        .map(v -> random.nextBoolean() ? v : -v)
        .toArray();
  }

  private static IntPredicate isTrue(int bits) {
    return literal -> Instances.model(bits).test(Math.abs(literal)) == literal > 0;
  }

  private static long count(int[] models, int[] literals) {
    return Arrays.stream(models)
        .filter(bits -> Arrays.stream(literals).allMatch(isTrue(bits)))
        .count();
  }
}
