package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pbamo.Bound;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.fixtures.Cases;
import org.pbamo.fixtures.Instances;
import org.pbamo.fixtures.Slow;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.sat4j.core.VecInt;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/** Rows that are left to the solver until they are often in conflicts. */
class LazyEncodingTest {
  private static final int VARIABLES = 18;
  private static final int ROWS = 70;
  private static final SearchOptions LINEAR =
      SearchOptions.defaults().withSearch(Search.LINEAR).withFirstSlice(1000);

  @Test
  void theOptimumIsRightAndTheSolverKeepsItsModels() throws TimeoutException {
    long encoded = 0;
    long deferred = 0;
    for (int seed = 0; seed < Cases.count(12); seed++) {
      Random random = new Random(seed);
      Problem problem = problem(random);
      ISolver solver = org.sat4j.pb.SolverFactory.newResolution();
      PbAmo pb = PbAmo.on(solver);
      Result result = pb.solve(problem, LINEAR);
      assertEquals(Instances.optimum(problem).orElseThrow(), result.exactValue(), "seed " + seed);
      for (int trial = 0; trial < 200; trial++) {
        IntPredicate model = Instances.model(random.nextInt());
        int[] literals =
            IntStream.rangeClosed(1, VARIABLES).map(v -> model.test(v) ? v : -v).toArray();
        assertEquals(problem.isSolvedBy(model), solver.isSatisfiable(new VecInt(literals)));
      }
      encoded += constraints(pb, true);
      deferred += constraints(pb, false);
    }
    assertTrue(
        encoded > Cases.reach(10) && deferred > Cases.reach(100),
        encoded + " encoded, " + deferred + " not");
  }

  @Test
  @Slow
  void allIsEncodedAtOnceWhereNoSearchWouldAskForIt() {
    Problem problem = problem(new Random(0));
    for (Mechanism off : List.of(Mechanism.LAZY_ENCODING, Mechanism.FLAT_CLAUSES)) {
      PbAmo pb = PbAmo.on(org.sat4j.pb.SolverFactory.newResolution());
      pb.solve(problem, LINEAR.without(off));
      assertEquals(0, constraints(pb, false), "without " + off);
    }
    PbAmo adding = PbAmo.on(org.sat4j.pb.SolverFactory.newResolution());
    adding.add(problem);
    assertEquals(0, constraints(adding, true));
    adding.solve(LINEAR.without(Mechanism.LAZY_ENCODING));
    assertEquals(0, constraints(adding, false));
    PbAmo named =
        PbAmo.on(
            org.sat4j.pb.SolverFactory.newResolution(),
            EncodingOptions.defaults().withEncoding(Encoding.GMTO));
    named.add(problem);
    assertEquals(0, constraints(named, false));
    PbAmo clausal = PbAmo.on(org.sat4j.minisat.SolverFactory.newDefault());
    clausal.solve(problem, LINEAR);
    assertEquals(0, constraints(clausal, false));
  }

  @Test
  void allIsEncodedOnceTheSolverTurnsOutToHaveWhatCannotBeCopied() {
    ISolver solver = org.sat4j.pb.SolverFactory.newResolution();
    solver.newVar(VARIABLES);
    solver.addParity(new VecInt(new int[] {1, 2, 3}), true);
    PbAmo pb = PbAmo.on(solver);
    assertEquals(Status.OPTIMAL, pb.solve(problem(new Random(0)), LINEAR).status());
    assertEquals(0, constraints(pb, false));
  }

  @Test
  void boundsAndGrowingSumsAreLeftToTheSolverToo() throws TimeoutException {
    long encoded = 0;
    long deferred = 0;
    for (int seed = 0; seed < Cases.count(10); seed++) {
      Random random = new Random(seed);
      Problem problem = problem(random);
      ISolver solver = org.sat4j.pb.SolverFactory.newResolution();
      PbAmo pb = PbAmo.on(solver);
      pb.add(problem);
      Sum sum = problem.objective();
      Bound bound = pb.bound(sum);
      int[] models =
          IntStream.range(0, 1 << VARIABLES)
              .filter(bits -> problem.isSolvedBy(Instances.model(bits)))
              .toArray();
      for (int round = 0; round < 4; round++) {
        Sum more =
            Sum.builder().add(random.nextInt(40), Instances.literal(random, VARIABLES)).build();
        Sum grown = sum.plus(more);
        sum = grown;
        bound = bound.plus(more);
        long limit = 350L + random.nextInt(100);
        int within = bound.literalAtMost(limit);
        long expected =
            Arrays.stream(models)
                .mapToLong(bits -> grown.valueIn(Instances.model(bits)))
                .filter(value -> value <= limit)
                .max()
                .orElseThrow();
        assertEquals(
            expected, pb.maximize(grown, LINEAR.withAssumptions(within)).value(), "seed " + seed);
        assertFalse(
            solver.isSatisfiable(new VecInt(new int[] {within, bound.literalAtLeast(limit + 1)})));
      }
      encoded +=
          pb.choices().stream()
                  .filter(choice -> choice.movingBound() && choice.encoding().isPresent())
                  .count()
              - 4;
      deferred +=
          pb.choices().stream()
              .filter(choice -> choice.movingBound() && choice.encoding().isEmpty())
              .count();
    }
    assertTrue(
        encoded > Cases.reach(3) && deferred > Cases.reach(20),
        encoded + " encoded, " + deferred + " not");
  }

  private static long constraints(PbAmo pb, boolean encoded) {
    return pb.choices().stream()
        .filter(choice -> !choice.movingBound() && choice.encoding().isPresent() == encoded)
        .count();
  }

  /** A knapsack of a few tight rows and many loose ones, some of them under a condition. */
  private static Problem problem(Random random) {
    Problem.Builder problem = Problem.builder();
    int[] items = problem.newVariables(VARIABLES);
    problem.atMostOne(1, 2, 3);
    Sum profit = Sum.count();
    for (int row = 0; row < ROWS; row++) {
      Sum weight = Sum.of(random.longs(VARIABLES, 10, 40).toArray(), items);
      Constraint capacity = weight.atMost((row < 3 ? 9 : 15) * VARIABLES + random.nextInt(20));
      problem.add(row % 2 == 0 ? capacity : capacity.onlyIf(Instances.literal(random, VARIABLES)));
      profit = row < 3 ? profit.plus(weight) : profit;
    }
    return problem.maximize(profit).build();
  }
}
