package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.Bound;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.fixtures.Cases;
import org.pbamo.fixtures.Instances;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.bridge.LiveBackend;
import org.pbamo.sat4j.internal.bridge.Vectors;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.core.IOrder;
import org.sat4j.minisat.core.Solver;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.SearchListenerAdapter;
import org.sat4j.specs.TimeoutException;

/** The caller's own calls of a SAT4J solver, which the side search answers once they turn hard. */
class OwnCallsTest {
  private Random random;
  private ChoiceProblem problem;
  private Solver<?> solver;
  private PbAmo pb;
  private final List<Sum> sums = new ArrayList<>();
  private final List<Bound> bounds = new ArrayList<>();
  private final List<Runnable> removals = new ArrayList<>();
  private int[] assumed;
  private boolean guided;
  private int guidedModels;
  private int guidedRefutations;

  /**
   * With searches of the library in between, or else with removals of the caller's own clauses,
   * which those forbid.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyAnswerAgreesWithBruteForce(boolean searches) {
    for (int seed = 0; seed < Cases.count(100); seed++) {
      start(seed);
      try {
        for (int step = 0; step < 25; step++) {
          step(searches);
        }
      } catch (AssertionError | RuntimeException | TimeoutException | ContradictionException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertTrue(guidedModels > Cases.reach(500), guidedModels + " models");
    assertTrue(guidedRefutations > Cases.reach(50), guidedRefutations + " refutations");
  }

  @Test
  @Timeout(120)
  void theLoopOfTheReadmeSolvesWhatSat4jAloneCannot() throws TimeoutException {
    Problem assignment = Instances.assignment(8, 40, 1);
    ISolver plain = SolverFactory.newResolution();
    PbAmo live = PbAmo.on(plain);
    live.add(assignment);
    Bound cost = live.bound(assignment.objective());
    long best = 0;
    while (plain.isSatisfiable()) {
      best = assignment.objective().valueIn(plain::model);
      cost.atMost(best - 1);
    }
    assertEquals(PbAmo.on(SolverFactory.newResolution()).solve(assignment).value(), best);
  }

  @ParameterizedTest
  @ValueSource(strings = {"time", "global time", "conflicts", "expired"})
  @Timeout(120)
  void theSolversLimitsEndAnEndlessLoop(String limit) {
    Problem endless = Instances.knapsack(60, 20, 1);
    Solver<?> plain = (Solver<?>) SolverFactory.newResolution();
    IOrder order = plain.getOrder();
    PbAmo live = PbAmo.on(plain);
    live.add(endless);
    Bound profit = live.bound(endless.objective());
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    switch (limit) {
      case "conflicts" -> plain.setTimeoutOnConflicts(600);
      case "expired" -> {
        var unused =
            timer.scheduleAtFixedRate(plain::expireTimeout, 300, 100, TimeUnit.MILLISECONDS);
      }
      default -> plain.setTimeoutMs(200);
    }
    try {
      assertThrows(
          TimeoutException.class,
          () -> {
            while (plain.isSatisfiable(limit.startsWith("global"))) {
              profit.atLeast(endless.objective().valueIn(plain::model) + 1);
            }
          });
    } finally {
      timer.shutdownNow();
    }
    assertSame(order, plain.getOrder());
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 500})
  void aLimitInConflictsThatIsSetAfterTheFirstCallHolds(int conflicts) throws TimeoutException {
    Solver<?> plain = (Solver<?>) SolverFactory.newResolution();
    IOrder order = plain.getOrder();
    int hard = switchedPigeons(PbAmo.on(plain));
    assertTrue(plain.isSatisfiable());
    plain.setLearnedConstraintsDeletionStrategy(plain.fixedSize(100));
    plain.setTimeoutOnConflicts(conflicts);
    assertThrows(TimeoutException.class, () -> plain.isSatisfiable(PlainSat4j.vector(hard)));
    assertEquals(conflicts, plain.getStats().getConflicts());
    assertSame(order, plain.getOrder());
  }

  @Test
  @Timeout(60)
  void aRemovedUnitIsNotUsedAndIsStillNoticed() throws ContradictionException, TimeoutException {
    ISolver plain = SolverFactory.newResolution();
    PbAmo live = new PbAmo(new LiveBackend(plain, EncodingOptions.defaults(), 1000, 0));
    live.exactlyOne(2, 3, 4);
    IConstr unit = plain.addClause(PlainSat4j.vector(1));
    live.newVariable();
    assertTrue(plain.isSatisfiable());
    plain.removeConstr(unit);
    assertTrue(
        plain.isSatisfiable(PlainSat4j.vector(1)) && plain.isSatisfiable(PlainSat4j.vector(-1)));
    assertThrows(IllegalStateException.class, live::solve);
  }

  @Test
  void theCallersProviderOfUnitsIsStillAsked() throws TimeoutException {
    ISolver plain = SolverFactory.newResolution();
    plain.setUnitClauseProvider(propagator -> propagator.enqueue(LiteralsUtils.toInternal(2)));
    PbAmo.on(plain);
    PbAmo.on(plain).atMostOne(1, 2, 3);
    assertTrue(plain.isSatisfiable() && plain.model(2));
  }

  /** Returns a literal that puts twelve pigeons into eleven holes. */
  private static int switchedPigeons(PbAmo live) {
    int[] places = IntStream.generate(live::newVariable).limit(12 * 11).toArray();
    int hard = live.newVariable();
    for (int pigeon = 0; pigeon < 12; pigeon++) {
      live.add(
          Sum.count(Arrays.copyOfRange(places, 11 * pigeon, 11 * pigeon + 11))
              .atLeast(1)
              .onlyIf(hard));
    }
    for (int hole = 1; hole <= 11; hole++) {
      live.atMostOne(IntStream.iterate(hole, place -> place + 11).limit(12).toArray());
    }
    return hard;
  }

  private void start(int seed) {
    random = new Random(seed);
    problem = new ChoiceProblem(random);
    solver =
        (Solver<?>)
            (seed % 3 == 0
                ? org.sat4j.minisat.SolverFactory.newDefault()
                : SolverFactory.newResolution());
    solver.newVar(ChoiceProblem.VARIABLES);
    IOrder own = solver.getOrder();
    solver.setSearchListener(
        new SearchListenerAdapter<>() {
          @Override
          public void assuming(int literal) {
            guided |= !own.equals(solver.getOrder());
          }
        });
    EncodingOptions options =
        EncodingOptions.defaults().withClauseLimit(seed % 3 == 1 ? 1 : 1_000_000);
    pb = new PbAmo(new LiveBackend(solver, options, 1000, random.nextInt(3)));
    IntStream.range(0, ChoiceProblem.GROUPS)
        .forEach(group -> pb.exactlyOne(3 * group + 1, 3 * group + 2, 3 * group + 3));
    sums.clear();
    bounds.clear();
    removals.clear();
    Stream.generate(problem::sum).limit(2).forEach(sums::add);
    sums.forEach(sum -> bounds.add(pb.bound(sum)));
    assumed = new int[0];
  }

  private void step(boolean searches) throws TimeoutException, ContradictionException {
    switch (random.nextInt(10)) {
      case 0 ->
          assumed =
              Arrays.stream(problem.literals(random.nextInt(3) * 2))
                  .map(Math::abs)
                  .distinct()
                  .toArray();
      case 1, 2 -> {
        Sum sum = random.nextBoolean() ? problem.sum() : sums.get(0).times(-1);
        long limit = problem.quantile(sum, random.nextDouble() * 0.3);
        RemovableConstraint handle = pb.addRemovable(sum.atMost(limit));
        keepUntil(handle::remove, bits -> ChoiceProblem.value(sum, bits) <= limit);
      }
      case 3, 4 -> {
        if (!removals.isEmpty()) {
          removals.remove(random.nextInt(removals.size())).run();
        }
      }
      case 5 -> {
        if (searches) {
          Result result = pb.minimize(sums.get(1));
          assertEquals(
              problem.models().mapToLong(bits -> ChoiceProblem.value(sums.get(1), bits)).min(),
              result.hasModel() ? OptionalLong.of(result.value()) : OptionalLong.empty());
        } else {
          addOwnClause();
        }
      }
      default -> tighten(random.nextInt(4) == 0 ? 1 : 0);
    }
    solve();
  }

  /** SAT4J cannot undo a clause that fixed literals have made a unit. */
  private void addOwnClause() throws ContradictionException {
    int[] clause =
        random
            .ints(4, 1, ChoiceProblem.VARIABLES + 1)
            .distinct()
            .filter(variable -> solver.getVocabulary().isUnassigned(2 * variable))
            .toArray();
    if (clause.length > 1) {
      IConstr stored = solver.addClause(PlainSat4j.vector(clause));
      keepUntil(
          () -> solver.removeConstr(stored),
          bits -> ChoiceProblem.value(Sum.count(clause), bits) > 0);
    }
  }

  private void keepUntil(Runnable removal, IntPredicate allowed) {
    problem.replace(removal, allowed);
    removals.add(
        () -> {
          removal.run();
          problem.replace(removal, null);
        });
  }

  /**
   * Without a removable constraint it stops short of the optimum, so that the sequence has models
   * left.
   */
  private void tighten(int which) throws TimeoutException {
    Sum sum = sums.get(which);
    for (int steps = 0; steps < 4 && solve(); steps++) {
      long limit = sum.valueIn(solver::model) - 1;
      if (removals.isEmpty()
          && problem.models().filter(bits -> ChoiceProblem.value(sum, bits) <= limit).count()
              < 300) {
        return;
      }
      bounds.get(which).atMost(limit);
      problem.keep(bits -> ChoiceProblem.value(sum, bits) <= limit);
    }
  }

  private boolean solve() throws TimeoutException {
    guided = false;
    boolean satisfiable = solver.isSatisfiable(PlainSat4j.vector(assumed));
    assertEquals(problem.models(assumed).findAny().isPresent(), satisfiable);
    assertFalse(solver.getOrder().getClass().getName().contains("pbamo"));
    if (satisfiable) {
      int found = ChoiceProblem.bitsOf(solver::model);
      assertTrue(problem.models(assumed).anyMatch(bits -> bits == found));
      guidedModels += guided ? 1 : 0;
    } else if (guided) {
      assertEquals(
          0,
          problem
              .models(
                  solver.unsatExplanation() == null
                      ? new int[0]
                      : Vectors.toArray(solver.unsatExplanation()))
              .count());
      guidedRefutations++;
    }
    return satisfiable;
  }
}
