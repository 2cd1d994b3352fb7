package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.Encoder;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.rows.Terms;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.solver.Sat4jSink;
import org.sat4j.core.VecInt;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/**
 * Each part of the search against brute force. Left to itself, plain descent would finish problems
 * this small before another tactic had its turn, so here the turns are tiny.
 */
class TacticsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);
  private static final int VARIABLES = 11;

  @ParameterizedTest
  @ValueSource(strings = {"all", "binary", "branching", "cores", "implied", "walking"})
  void theOptimumIsRightAndNoModelIsLost(String mix) throws TimeoutException {
    for (int seed = 0; seed < 300 * SEEDS; seed++) {
      Random random = new Random(seed);
      ISolver solver =
          seed % 2 == 0
              ? SolverFactory.newResolution()
              : org.sat4j.minisat.SolverFactory.newDefault();
      solver.newVar(VARIABLES);
      Sat4jSink sink = new Sat4jSink(solver);
      Formula formula =
          new Formula(
              sink, EncodingOptions.defaults().withClauseLimit(seed % 10 == 0 ? 1 : 1_000_000));
      int planted = random.nextInt();
      Problem.Builder told = Problem.builder();
      told.newVariables(VARIABLES);
      IntStream.range(0, 1 + random.nextInt(7))
          .forEach(any -> told.add(Instances.constraint(random, VARIABLES, planted)));
      Encoder.on(formula).add(told.build());
      // What another encoder writes, the tactics cannot see.
      Constraint hidden =
          seed % 4 == 1 ? Instances.constraint(random, VARIABLES, planted) : Sum.count().atMost(0);
      PbAmo.on(solver).add(hidden);
      Problem hard = told.add(hidden).build();
      int[] assumed =
          random
              .ints(seed % 5 == 0 ? 1 : 0)
              .map(any -> Instances.literal(random, VARIABLES))
              .toArray();
      Sum sum = Instances.sum(random, VARIABLES);
      Optional<BigInteger> expected =
          Instances.optimum(
              told.add(Sum.count(assumed).atLeast(assumed.length)).minimize(sum).build());

      boolean lasting = seed % 3 == 0;
      Result result =
          minimize(
              sink,
              formula,
              sum,
              mix,
              SearchOptions.defaults()
                  .withAssumptions(assumed)
                  .withLastingBounds(lasting)
                  .withListener(boundsStayBelow(expected)));

      assertEquals(
          expected,
          result.hasModel() ? Optional.of(result.exactValue()) : Optional.empty(),
          "seed " + seed);
      for (int trial = 0; trial < (lasting ? 0 : 20); trial++) {
        IntPredicate model = Instances.model(trial == 0 ? planted : random.nextInt());
        int[] literals =
            IntStream.rangeClosed(1, VARIABLES).map(v -> model.test(v) ? v : -v).toArray();
        assertEquals(
            hard.isSolvedBy(model), solver.isSatisfiable(new VecInt(literals)), "seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "binary", "branching", "implied"})
  void knapsacksThatNeedCutsAndBranchesAgreeWithEnumeration(String mix) {
    for (int seed = 0; seed < 8 * SEEDS; seed++) {
      Problem problem = Instances.knapsack(7, 3, seed);
      Sat4jSink sink = new Sat4jSink(SolverFactory.newResolution());
      Formula formula = new Formula(sink, EncodingOptions.defaults());
      Encoder.on(formula).add(problem);
      Optional<BigInteger> expected =
          IntStream.range(0, 1 << 14)
              .<IntPredicate>mapToObj(
                  choice -> item -> ((choice >> ((item - 1) / 4 * 2)) & 3) == (item - 1) % 4)
              .filter(problem::isSolvedBy)
              .map(model -> problem.valueIn(model).negate())
              .min(Comparator.naturalOrder());
      Result result =
          minimize(
              sink,
              formula,
              problem.objective().times(-1),
              mix,
              SearchOptions.defaults().withListener(boundsStayBelow(expected)));
      assertEquals(expected.orElseThrow(), result.exactValue(), "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource(Search.class)
  void wholeProblemsOfEveryGoalAndSizeOfNumberAreSolved(Search search) {
    for (int seed = 0; seed < 400 * SEEDS; seed++) {
      Problem problem = Instances.problem(new Random(seed), 9, seed % 4 == 0);
      Result result =
          PbAmo.on(SolverFactory.newResolution())
              .solve(
                  problem,
                  SearchOptions.defaults().withSearch(search).withLastingBounds(seed % 3 == 0));
      Optional<BigInteger> expected = Instances.optimum(problem);
      assertEquals(
          expected.isPresent() ? Status.OPTIMAL : Status.UNSATISFIABLE,
          result.status(),
          "seed " + seed);
      expected.ifPresent(value -> assertEquals(value, result.exactValue()));
    }
  }

  @ParameterizedTest
  @EnumSource(Mechanism.class)
  void switchingAMechanismOffKeepsTheOptimum(Mechanism mechanism) {
    Problem problem = Instances.knapsack(8, 3, 1);
    Result without =
        PbAmo.on(SolverFactory.newResolution())
            .solve(problem, SearchOptions.defaults().without(mechanism));
    assertEquals(PbAmo.on(SolverFactory.newResolution()).solve(problem).value(), without.value());
    assertTrue(mechanism != Mechanism.BRANCHING || without.statistics().nodes() == 0);
  }

  private static Listener boundsStayBelow(Optional<BigInteger> optimum) {
    return new Listener() {
      @Override
      public void modelImproved(Result soFar) {
        boundImproved(soFar);
      }

      @Override
      public void boundImproved(Result soFar) {
        optimum.ifPresent(
            value ->
                assertTrue(
                    soFar.exactProvenBound().compareTo(value) <= 0, soFar + " passes " + value));
      }
    };
  }

  private static Result minimize(
      Sat4jSink sink, Formula formula, Sum sum, String mix, SearchOptions given) {
    SearchOptions options = mix.equals("binary") ? given.withSearch(Search.BINARY) : given;
    formula.variables().register(sum);
    try (Run run =
        new Run(
            sink,
            formula,
            new Objective(sum, false, sum::exactValueIn),
            options,
            new Deadline(options))) {
      Terms cost = run.objective().cost().toTerms().orElseThrow();
      ImpliedConstraints implied = new ImpliedConstraints(run);
      List<Tactic> tactics =
          switch (mix) {
            case "branching" -> List.of(new Relaxing(run, cost, null, true));
            case "cores" -> List.of(new FirstModel(run), new Cores(run, cost));
            case "implied" ->
                List.of(new Relaxing(run, cost, implied, false), new Ascent(run, implied));
            case "walking" -> List.of(new Walking(run, cost), new Descent(run));
            default -> Optimiser.tactics(run);
          };
      Optimiser.takeTurns(
          run, Stream.concat(tactics.stream(), Stream.of(lastResort(run, tactics))).toList(), 1000);
      return run.gap().result();
    }
  }

  /** For the tactics that give up on some problems, such as those with vast weights. */
  private static Tactic lastResort(Run run, List<Tactic> others) {
    return new Tactic() {
      @Override
      public void advance(long until) {
        run.solve(until - run.work());
      }

      @Override
      public double share() {
        return others.stream().allMatch(other -> other.share() == 0) ? 1 : 0;
      }
    };
  }
}
