package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.fixtures.Cases;
import org.pbamo.model.Sum;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;

/**
 * Whole enumerations against brute force. Most of their models come from the quick path, and the
 * rest from searches.
 */
class EnumerationTest {
  private int quick;
  private int searched;

  @ParameterizedTest
  @ValueSource(strings = {"PB", "core", "drop-in"})
  void everyModelComesOnceAndByRisingValue(String kind) {
    for (int seed = 0; seed < Cases.count(25); seed++) {
      try {
        enumerate(kind, new Random(seed));
      } catch (AssertionError | RuntimeException | ContradictionException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    assertTrue(quick > 2 * searched && searched >= Cases.count(25), quick + " against " + searched);
  }

  @Test
  void tiedModelsLeaveNoClausesInTheSolver() {
    ISolver solver = SolverFactory.newResolution();
    solver.newVar(12);
    PbAmo pb = PbAmo.on(solver);
    pb.add(Sum.count(1, 2).atLeast(1));
    Models models = pb.models(Sum.count());
    int count = 0;
    while (models.next().hasModel()) {
      count++;
    }
    assertEquals(List.of(3 << 10, 1), List.of(count, solver.nConstraints()));
  }

  @Test
  void aModelAtWhichTheListenerThrowsIsNotLost() {
    PbAmo pb = PbAmo.on(SolverFactory.newResolution());
    pb.exactlyOne(1, 2, 3, 4);
    Models models = pb.models(Sum.count());
    SearchOptions throwing =
        SearchOptions.defaults()
            .withListener(
                soFar -> {
                  throw new ArithmeticException();
                });
    Set<Model> seen = new HashSet<>();
    for (int count = 0; count < 4; count++) {
      assertThrows(ArithmeticException.class, () -> models.next(throwing));
      assertTrue(seen.add(models.next().model()));
    }
    assertEquals(Status.UNSATISFIABLE, models.next().status());
  }

  @Test
  void aModelThatWasGivenDoesNotComeAgainForALaterVariable() {
    PbAmo pb = PbAmo.on(SolverFactory.newResolution());
    pb.exactlyOne(1, 2, 3, 4);
    Models models = pb.models(Sum.count());
    assertNotEquals(models.next().model(), models.next().model());
    pb.newVariable();
    int later = 0;
    while (models.next().hasModel()) {
      later++;
    }
    assertEquals(4, later);
  }

  private void enumerate(String kind, Random random) throws ContradictionException {
    ChoiceProblem problem = new ChoiceProblem(random);
    ISolver solver =
        switch (kind) {
          case "PB" -> SolverFactory.newResolution();
          case "core" -> org.sat4j.minisat.SolverFactory.newDefault();
          default -> org.pbamo.sat4j.SolverFactory.newDefault();
        };
    solver.newVar(ChoiceProblem.VARIABLES);
    PbAmo pb = PbAmo.on(solver);
    IntStream.range(0, ChoiceProblem.GROUPS)
        .forEach(group -> pb.exactlyOne(3 * group + 1, 3 * group + 2, 3 * group + 3));
    while (problem.count() > 1500) {
      addRow(pb, problem, 0.3);
    }
    // Each of these has variables that are not the caller's.
    int[] parity = random.ints(5, 1, ChoiceProblem.VARIABLES + 1).distinct().toArray();
    if (parity.length > 2 && kind.equals("drop-in")) {
      solver.addParity(PlainSat4j.vector(parity), true);
      problem.keep(bits -> ChoiceProblem.value(Sum.count(parity), bits) % 2 == 0);
    } else {
      pb.add(Sum.count(parity).notEqualTo(2));
      problem.keep(bits -> ChoiceProblem.value(Sum.count(parity), bits) != 2);
    }
    Sum objective =
        random.nextInt(4) == 0
            ? Sum.count()
            : Sum.of(random.longs(12, -2, 4).toArray(), problem.literals(12));
    int told = random.nextBoolean() ? ChoiceProblem.VARIABLES : 12 + random.nextInt(12);
    int mask = (1 << told) - 1;
    boolean onlyOptimal = random.nextInt(4) == 0;
    int[] variables = IntStream.rangeClosed(1, told).toArray();
    RemovableConstraint handle = pb.addRemovable(Sum.count().atLeast(0));
    Set<Integer> seen = new HashSet<>();
    long ceiling = Long.MAX_VALUE;
    int[] assumed = {};
    Models models =
        onlyOptimal ? pb.optimalModels(objective, variables) : pb.models(objective, variables);
    while (true) {
      AtomicInteger polls =
          new AtomicInteger(random.nextInt(20) == 0 ? random.nextInt(3) : Integer.MAX_VALUE);
      Result next =
          models.next(
              SearchOptions.defaults()
                  .withAssumptions(assumed)
                  .withStopSignal(() -> polls.getAndDecrement() <= 0));
      if (next.status() == Status.UNKNOWN || next.status() == Status.FEASIBLE) {
        continue;
      }
      long most = ceiling;
      assertEquals(
          problem
              .models(assumed)
              .filter(bits -> !seen.contains(bits & mask))
              .mapToLong(bits -> ChoiceProblem.value(objective, bits))
              .filter(value -> value <= most)
              .min(),
          next.hasModel() ? OptionalLong.of(next.value()) : OptionalLong.empty());
      if (next.hasModel()) {
        int found = ChoiceProblem.bitsOf(next.model());
        assertTrue(
            seen.add(found & mask) && problem.models(assumed).anyMatch(bits -> bits == found));
        assertEquals(found, ChoiceProblem.bitsOf(solver::model));
        ceiling = onlyOptimal && seen.size() == 1 ? next.value() : ceiling;
        boolean wasQuick =
            Set.of("set-up", "enumeration").equals(next.statistics().timeByStrategy().keySet());
        quick += wasQuick ? 1 : 0;
        searched += wasQuick ? 0 : 1;
      } else if (assumed.length == 0) {
        return;
      }
      assumed =
          !next.hasModel() ? new int[0] : random.nextInt(100) == 0 ? problem.literals(1) : assumed;
      if (!onlyOptimal && random.nextInt(60) == 0) {
        int[] clause = problem.literals(2);
        handle.replace(Sum.count(clause).atLeast(1));
        problem.replace(handle, bits -> ChoiceProblem.value(Sum.count(clause), bits) > 0);
      }
      if (random.nextInt(150) == 0) {
        addRow(pb, problem, 0.9);
      }
    }
  }

  private static void addRow(PbAmo pb, ChoiceProblem problem, double share) {
    Sum sum = problem.sum();
    long limit = problem.quantile(sum, share);
    pb.add(sum.atMost(limit));
    problem.keep(bits -> ChoiceProblem.value(sum, bits) <= limit);
  }
}
