package org.pbamo.sat4j.internal.dropin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pbamo.sat4j.PlainSat4j.objective;
import static org.pbamo.sat4j.PlainSat4j.vector;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.fixtures.Instances;
import org.pbamo.fixtures.Slow;
import org.pbamo.internal.portfolio.StoreSearch;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.PlainSat4j;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.SearchOptions;
import org.pbamo.sat4j.SolverFactory;
import org.sat4j.pb.IPBSolver;
import org.sat4j.pb.OptToPBSATAdapter;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.TimeoutException;
import org.sat4j.tools.SolutionFoundListener;

/** Calls that native solving cannot finish, and on which the search pauses, stops and goes on. */
@Timeout(120)
class HardCallsTest {
  private static final Problem ASSIGNMENT = Instances.assignment(8, 40, 1);
  private static final Problem ENDLESS = Instances.knapsack(60, 20, 1);

  private static Result byPbAmo(Problem problem, int... assumptions) {
    return PbAmo.on(org.sat4j.pb.SolverFactory.newDefault())
        .solve(problem, SearchOptions.defaults().withAssumptions(assumptions));
  }

  private static <S extends IPBSolver> S loaded(S solver, Problem problem)
      throws ContradictionException {
    solver.setObjectiveFunction(
        objective(problem.objective().times(problem.goal() == Problem.Goal.MAXIMIZE ? -1 : 1)));
    return PlainSat4j.loaded(solver, problem);
  }

  @Test
  void theOptimizerGoesOnThroughAssumptionsAdditionsAndRemovals()
      throws ContradictionException, TimeoutException {
    IPBSolver solver = loaded(SolverFactory.newDefaultOptimizer(), ASSIGNMENT);
    Sum cost = ASSIGNMENT.objective();
    long optimum = byPbAmo(ASSIGNMENT).value();

    assertTrue(solver.isSatisfiable() && ((OptToPBSATAdapter) solver).isOptimal());
    assertEquals(optimum, cost.valueIn(solver::model));
    assertEquals(
        List.of(320, 320, 320, 88),
        List.of(
            solver.nVars(),
            solver.realNumberOfVariables(),
            solver.modelWithInternalVariables().length,
            solver.nConstraints()));

    int[] changes =
        Arrays.stream(solver.model())
            .filter(literal -> literal > 0)
            .limit(5)
            .map(literal -> -literal)
            .toArray();
    long changed = byPbAmo(ASSIGNMENT, changes).value();
    assertTrue(solver.isSatisfiable(vector(changes)) && changed > optimum);
    assertEquals(changed, cost.valueIn(solver::model));

    solver.newVar(321);
    IConstr switched = solver.addAtLeast(vector(changes).push(-321), vector(1, 1, 1, 1, 1, 5), 5);
    assertTrue(solver.isSatisfiable(vector(321)));
    assertEquals(changed, cost.valueIn(solver::model));

    solver.removeConstr(switched);
    assertTrue(solver.isSatisfiable(vector(321)));
    assertEquals(optimum, cost.valueIn(solver::model));
  }

  @Test
  @Slow
  void aLinearSearchOfTheCallersIsOneSumWithAMovingBound()
      throws ContradictionException, TimeoutException {
    Problem problem = Instances.knapsack(20, 4, 1);
    IPBSolver solver = PlainSat4j.loaded(SolverFactory.newDefault(), problem);
    long best = 0;

    while (solver.isSatisfiable()) {
      assertTrue(
          problem.isSolvedBy(solver::model) && problem.objective().valueIn(solver::model) > best);
      best = problem.objective().valueIn(solver::model);
      PlainSat4j.add(solver, problem.objective().atLeast(best + 1));
    }

    assertEquals(byPbAmo(problem).value(), best);
  }

  @Test
  void aBinarySearchLoosensTheBoundAgain() throws ContradictionException, TimeoutException {
    IPBSolver solver = loaded(SolverFactory.newDefault(), ASSIGNMENT);
    assertTrue(solver.isSatisfiable());
    long low = 0;
    long high = ASSIGNMENT.objective().valueIn(solver::model);

    while (low < high) {
      long middle = (low + high) / 2;
      IConstr bound = PlainSat4j.add(solver, ASSIGNMENT.objective().atMost(middle));
      if (solver.isSatisfiable()) {
        high = ASSIGNMENT.objective().valueIn(solver::model);
      } else {
        low = middle + 1;
      }
      solver.removeConstr(bound);
    }

    assertEquals(byPbAmo(ASSIGNMENT).value(), high);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  @Slow
  void aSearchThatIsStoppedAgainAndAgainStillEndsAtTheOptimum(int seed)
      throws ContradictionException {
    Problem problem = Instances.assignment(6, 24, seed);
    IPBSolver solver = loaded(Tier.ENCODED.solver(), problem);
    long best = Long.MAX_VALUE;
    int stops = 0;

    for (boolean more = true; more; ) {
      solver.setTimeoutOnConflicts(1);
      try {
        more = solver.isSatisfiable();
        if (more) {
          best = problem.objective().valueIn(solver::model);
          PlainSat4j.add(solver, problem.objective().atMost(best - 1));
        }
      } catch (TimeoutException e) {
        stops++;
      }
    }

    assertEquals(byPbAmo(problem).value(), best);
    assertTrue(stops > 2);
  }

  @Test
  void aRemovalLeavesTheSearchInPlaceOnceItIsExpected()
      throws ContradictionException, TimeoutException {
    Problem problem = Instances.assignment(4, 12, 1);
    DropInSolver solver = loaded(Tier.ENCODED.solver(), problem);
    Random random = new Random(1);
    int[] all = IntStream.rangeClosed(1, 48).toArray();
    Supplier<Constraint> anyRow = () -> Sum.of(random.longs(48, 1, 20).toArray(), all).atMost(125);
    List<IConstr> early =
        List.of(PlainSat4j.add(solver, anyRow.get()), PlainSat4j.add(solver, anyRow.get()));
    assertTrue(solver.isSatisfiable());
    StoreSearch search = solver.tiers().search();
    for (int trial = 0; trial < 30; trial++) {
      IConstr late = PlainSat4j.add(solver, anyRow.get());
      solver.isSatisfiable();
      solver.removeConstr(late);
    }
    assertSame(search, solver.tiers().search());

    // The first removal of an early row comes as a surprise, and the second does not.
    solver.removeConstr(early.get(0));
    assertTrue(solver.isSatisfiable());
    StoreSearch second = solver.tiers().search();
    solver.removeConstr(early.get(1));
    assertTrue(solver.isSatisfiable());
    assertEquals(
        List.of(false, true),
        List.of(search.equals(second), second.equals(solver.tiers().search())));
  }

  @Test
  void bothTiersTakeLargeWeightsThatDoNotRank() throws ContradictionException, TimeoutException {
    Sum.Builder cost = Sum.builder();
    for (int variable = 1; variable <= 100; variable++) {
      cost.add(BigInteger.ONE.shiftLeft(variable).add(BigInteger.valueOf(3)), variable);
    }
    for (Tier tier : List.of(Tier.NATIVE, Tier.ENCODED)) {
      DropInOptimizer solver = tier.optimizer();
      solver.addAtLeast(PlainSat4j.literals(cost.build()), 3);
      solver.setObjectiveFunction(objective(cost.build()));
      assertTrue(solver.isSatisfiable());
      assertEquals(BigInteger.valueOf(2 + 4 + 8 + 9), solver.getCurrentObjectiveValue());
    }
  }

  @Test
  void clausesWithATriflingSumStayWithTheNativeTier()
      throws ContradictionException, TimeoutException {
    IPBSolver solver = SolverFactory.newDefault();
    Random random = new Random(3);
    for (int clause = 0; clause < 810; clause++) {
      solver.addClause(
          vector(random.ints(3, 1, 191).map(v -> random.nextBoolean() ? v : -v).toArray()));
    }
    solver.addAtMost(vector(1, 2, 3, 4), 2);

    solver.isSatisfiable();

    assertTrue(solver.getStat().get("conflicts").longValue() > 5000);
    assertFalse(solver.toString().contains("encoded"));
  }

  @Test
  void anExplanationOfAHardRefutationHasOnlyTheCallersAssumptions()
      throws ContradictionException, TimeoutException {
    IPBSolver solver = PlainSat4j.loaded(SolverFactory.newDefault(), ASSIGNMENT);
    int strict = solver.nextFreeVarId(true);
    long optimum = byPbAmo(ASSIGNMENT).value();
    PlainSat4j.add(
        solver, ASSIGNMENT.objective().plus(Sum.count(-strict).times(-10_000)).atMost(optimum - 1));

    assertFalse(solver.isSatisfiable(vector(strict)));

    assertEquals(vector(strict), solver.unsatExplanation());
    assertTrue(solver.toString().contains("encoded") && solver.isSatisfiable());
  }

  @ParameterizedTest
  @EnumSource(names = {"NATIVE", "ENCODED"})
  @Slow
  void eachLimitLeavesTheOptimizerWithAModelAndNoBound(Tier tier)
      throws ContradictionException, TimeoutException {
    List<Consumer<DropInOptimizer>> limits =
        List.of(
            solver -> solver.setTimeoutMs(3000),
            solver -> solver.setTimeoutOnConflicts(30_000),
            solver -> solver.setSolutionFoundListener(onEachModel(solver::expireTimeout)),
            solver ->
                solver.setSolutionFoundListener(
                    onEachModel(
                        () ->
                            CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS)
                                .execute(solver::expireTimeout))));
    for (Consumer<DropInOptimizer> limit : limits) {
      DropInOptimizer solver = loaded(tier.optimizer(), ENDLESS);
      limit.accept(solver);

      assertTrue(
          solver.isSatisfiable() && !solver.isOptimal() && ENDLESS.isSolvedBy(solver::model));

      assertEquals(ENDLESS.valueIn(solver::model).negate(), solver.getCurrentObjectiveValue());
      assertEquals(2 * 60 + 20, solver.nConstraints());
    }
  }

  private static SolutionFoundListener onEachModel(Runnable action) {
    return new SolutionFoundListener() {
      @Override
      public void onSolutionFound(int[] model) {
        action.run();
      }

      @Override
      public void onSolutionFound(IVecInt model) {}

      @Override
      public void onUnsatTermination() {}
    };
  }
}
