package org.pbamo.internal.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.Clauses;
import org.pbamo.Encoder;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.fixtures.Cases;
import org.pbamo.fixtures.Instances;
import org.pbamo.fixtures.RandomProgram;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.formula.CdclSink;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.presolve.Presolver;
import org.pbamo.internal.presolve.ReducedProblem;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Deadline;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.internal.shared.SearchSpace;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.SharedTree;
import org.pbamo.internal.subsolver.CoreGuidedSearch;
import org.pbamo.internal.subsolver.DepthFirstSearch;
import org.pbamo.internal.subsolver.FirstModelSearch;
import org.pbamo.internal.subsolver.LinearSearch;
import org.pbamo.internal.subsolver.LocalSearch;
import org.pbamo.internal.subsolver.NeighbourhoodSearch;
import org.pbamo.internal.subsolver.SubSolver;
import org.pbamo.internal.subsolver.TimeSlice;
import org.pbamo.internal.subsolver.TreeSearch;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/**
 * Each subsolver against brute force. Left to itself, linear search would finish problems this
 * small before another subsolver had a slice, so here the slices are tiny and the others are left
 * out.
 */
class SubSolversTest {
  private static final int VARIABLES = 11;

  private CdclSink sink;
  private Formula formula;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "all",
        "binary",
        "branching",
        "cores",
        "depth-first",
        "local",
        "neighbourhoods",
        "presolve"
      })
  void theOptimumIsRightAndNoModelIsLost(String mix) {
    for (int seed = 0; seed < Cases.count(300); seed++) {
      Random random = new Random(seed);
      int planted = random.nextInt();
      Problem.Builder told = Problem.builder();
      told.newVariables(VARIABLES);
      IntStream.range(0, 1 + random.nextInt(7))
          .forEach(any -> told.add(Instances.constraint(random, VARIABLES, planted)));
      state(told.build(), seed % 10 == 0 ? 1 : 1_000_000);
      if (seed % 4 == 1) {
        Constraint hidden = Instances.constraint(random, VARIABLES, planted);
        if (hidden.conditions().length == 0 && hidden.relation() != Relation.NOT_EQUAL_TO) {
          told.add(hide(hidden));
        }
      }
      Problem hard = told.build();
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

      assertEquals(expected, minimize(sum, mix, assumed, lasting, expected), "seed " + seed);

      for (int trial = 0; trial < (lasting ? 0 : 20); trial++) {
        int bits = trial == 0 ? planted : random.nextInt();
        assertEquals(
            hard.isSolvedBy(Instances.model(bits)), allows(bits, VARIABLES), "seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "binary", "branching", "neighbourhoods"})
  void knapsacksThatNeedCutsAndBranchesAgreeWithEnumeration(String mix) {
    for (int seed = 0; seed < Cases.count(8); seed++) {
      Problem problem = Instances.knapsack(7, 3, seed);
      state(problem, 1_000_000);
      Optional<BigInteger> expected =
          IntStream.range(0, 1 << 14)
              .<IntPredicate>mapToObj(
                  choice -> item -> ((choice >> ((item - 1) / 4 * 2)) & 3) == (item - 1) % 4)
              .filter(problem::isSolvedBy)
              .map(model -> problem.valueIn(model).negate())
              .min(Comparator.naturalOrder());

      assertEquals(
          expected,
          minimize(problem.objective().times(-1), mix, new int[0], false, expected),
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "cores", "depth-first", "local"})
  void weightsPastALongKeepTheirLowBits(String mix) {
    for (int seed = 0; seed < Cases.count(100); seed++) {
      Random random = new Random(seed);
      Problem.Builder told = Problem.builder();
      Sum.Builder cost = Sum.builder();
      for (int variable : told.newVariables(VARIABLES)) {
        BigInteger high = BigInteger.valueOf(1 + random.nextInt(3)).shiftLeft(61 + seed % 2 * 20);
        cost.add(high.add(BigInteger.valueOf(random.nextInt(8))), variable);
      }
      // Rounding leaves nothing of these weights, whose variables may be in no constraint.
      told.newVariables(2);
      cost.add(1, -(VARIABLES + 1)).add(1, Instances.literal(random, 1) * (VARIABLES + 2));
      for (int count = 0; count < 12; count++) {
        told.add(Sum.count(random.ints(3, 1, VARIABLES + 1 + seed % 3).toArray()).atLeast(1));
      }
      state(told.build(), 1_000_000);
      Optional<BigInteger> expected = Instances.optimum(told.minimize(cost.build()).build());

      assertEquals(
          expected, minimize(cost.build(), mix, new int[0], false, expected), "seed " + seed);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"all", "binary", "branching", "cores", "depth-first", "local", "neighbourhoods"})
  void wideIntegersAgreeWithEnumeration(String mix) throws IOException {
    for (int seed = 0; seed < Cases.count(150); seed++) {
      RandomProgram program = new RandomProgram(new Random(seed));
      Problem problem = program.problem();
      state(problem, 1_000_000);
      int sign = problem.goal() == Problem.Goal.MAXIMIZE ? -1 : 1;
      Optional<BigInteger> expected =
          program.optimum().map(value -> BigInteger.valueOf(Math.round(sign * value * 10)));
      assertEquals(
          expected,
          minimize(problem.objective().times(sign), mix, new int[0], false, expected),
          "seed " + seed);
    }
  }

  /** A constraint that the subsolvers cannot see breaks the symmetry of those that they can. */
  @ParameterizedTest
  @ValueSource(strings = {"all", "symmetry", "presolve"})
  void colouringsAreRightWhateverBreaksTheirSymmetry(String mix) {
    for (int seed = 0; seed < Cases.count(60); seed++) {
      Random random = new Random(seed);
      Problem.Builder told = Instances.colouring(random, 4, 3);
      state(told.build(), 1_000_000);
      Problem hard =
          told.add(
                  hide(
                      Sum.count(
                              random
                                  .ints(seed % 2 * 3L)
                                  .map(any -> Instances.literal(random, 15))
                                  .toArray())
                          .atMost(0)))
              .build();
      int[] assumed =
          random.ints(seed % 3 == 0 ? 1 : 0).map(any -> Instances.literal(random, 15)).toArray();
      Optional<BigInteger> expected =
          Instances.optimum(told.add(Sum.count(assumed).atLeast(assumed.length)).build());

      assertEquals(
          expected, minimize(hard.objective(), mix, assumed, false, expected), "seed " + seed);

      assertTrue(
          IntStream.range(0, 1 << 15)
              .filter(bits -> hard.isSolvedBy(Instances.model(bits)))
              .allMatch(bits -> allows(bits, 15)),
          "seed " + seed);
    }
  }

  private void state(Problem problem, long clauseLimit) {
    sink = new CdclSink();
    formula = new Formula(sink, EncodingOptions.defaults().withClauseLimit(clauseLimit));
    Encoder.on(formula).add(problem);
  }

  /** Gives a constraint to the SAT solver alone, so that the rows do not show it. */
  private Constraint hide(Constraint constraint) {
    Inequalities.of(constraint).forEach(row -> sink.addInequality(row, null));
    return constraint;
  }

  private boolean allows(int bits, int variables) {
    return sink.solver().solve(Clauses.literals(bits, variables), Long.MAX_VALUE, () -> false)
        == Answer.MODEL;
  }

  private Optional<BigInteger> minimize(
      Sum sum, String mix, int[] assumed, boolean lasting, Optional<BigInteger> optimum) {
    Parameters parameters =
        new Parameters(
            mix.equals("binary") ? Parameters.Kind.BINARY : Parameters.Kind.ALTERNATING, 1000, 1);
    formula.variables().register(sum);
    ObjectiveBounds bounds = new ObjectiveBounds(Objective.minimizing(List.of(sum)), assumed);
    SearchLoop.Factory loops =
        (shared, finder) -> {
          List<SubSolver> chosen = subSolvers(mix, shared, finder, parameters);
          List<SubSolver> all =
              Stream.concat(chosen.stream(), Stream.of(lastResort(finder, chosen))).toList();
          SearchLoop loop =
              new SequentialLoop(
                  bounds, new Scheduler(shared, finder, all, new SubSolverHistory()));
          return mix.equals("presolve") ? presolvedBefore(loop, shared, finder, parameters) : loop;
        };
    SharedState state =
        new SharedState(new SearchSpace(formula, sink.solver()), bounds, assumed, new SharedTree());
    try (Minimization search =
        new Minimization(state, new Settings(parameters, assumed, lasting), loops)) {
      search.run(
          new Run(
              new Call(formula, sink.solver(), new Deadline(null, () -> false)),
              boundsStayBelow(optimum),
              new int[0],
              any -> false));
    }
    return bounds.hasModel() ? Optional.of(bounds.bestValue()) : Optional.empty();
  }

  /** The presolved copy comes first, however little it has shrunk. */
  private static SearchLoop presolvedBefore(
      SearchLoop loop, SharedState shared, ModelFinder finder, Parameters parameters) {
    ReducedProblem reduced = new Presolver(shared.rows(), shared.cost()).run(WorkLimit.UNWATCHED);
    return run -> {
      if (!new PresolvedSearch(shared, finder, reduced, parameters).run(run)) {
        loop.run(run);
      }
    };
  }

  private static List<SubSolver> subSolvers(
      String mix, SharedState shared, ModelFinder finder, Parameters parameters) {
    Terms cost = shared.cost();
    return switch (mix) {
      case "branching" -> List.of(new TreeSearch(shared, finder, cost));
      case "cores" ->
          List.of(new FirstModelSearch(shared, finder), new CoreGuidedSearch(shared, finder));
      case "depth-first" ->
          List.of(new FirstModelSearch(shared, finder), new DepthFirstSearch(shared, finder));
      case "local" -> List.of(new LocalSearch(shared, finder), new LinearSearch(finder, true));
      case "neighbourhoods" ->
          List.of(
              new TreeSearch(shared, finder, cost),
              new NeighbourhoodSearch(shared, finder, cost),
              new FirstModelSearch(shared, finder));
      case "symmetry" -> List.of(Portfolio.symmetrySearch(shared, finder, cost, parameters));
      default -> Portfolio.subSolvers(shared, finder, parameters);
    };
  }

  private static ProgressListener boundsStayBelow(Optional<BigInteger> optimum) {
    return new ProgressListener() {
      @Override
      public void modelImproved(ObjectiveBounds bounds) {
        boundImproved(bounds);
      }

      @Override
      public void boundImproved(ObjectiveBounds bounds) {
        optimum.ifPresent(
            value ->
                assertTrue(
                    bounds.provenValue().compareTo(value) <= 0,
                    bounds.provenValue() + " passes " + value));
      }
    };
  }

  /** For the subsolvers that give up on some problems, such as those with vast weights. */
  private static SubSolver lastResort(ModelFinder finder, List<SubSolver> others) {
    return new SubSolver() {
      @Override
      public String name() {
        return "last resort";
      }

      @Override
      public void run(TimeSlice slice) {
        if (slice.clock().isHard()) {
          finder.findBetter(slice.remaining());
        } else {
          // Some subsolvers wait until the search has turned out hard.
          slice.clock().spend(slice.remaining());
        }
      }

      @Override
      public double share() {
        return others.stream().allMatch(other -> other.share() == 0) ? 1 : 0;
      }
    };
  }
}
