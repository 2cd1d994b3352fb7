package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pbamo.sat4j.PlainSat4j.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.fixtures.Instances;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;
import org.sat4j.tools.SolverDecorator;

/**
 * What a handle promises beyond right answers, which {@link LongSequenceTest} and {@link
 * OwnCallsTest} check.
 */
class RemovableConstraintTest {
  private static final Sum LOAD = Sum.of(new long[] {3, 4, 5, 6}, new int[] {1, 2, 3, 4});

  private static ISolver solver(String kind) {
    return switch (kind) {
      case "PB" -> SolverFactory.newResolution();
      case "core" -> org.sat4j.minisat.SolverFactory.newDefault();
      case "decorated" -> new SolverDecorator<ISolver>(SolverFactory.newResolution()) {};
      default -> org.pbamo.sat4j.SolverFactory.newDefault();
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"PB", "core", "decorated", "drop-in"})
  void eachChangeHoldsAtOnce(String kind) throws TimeoutException {
    ISolver solver = solver(kind);
    solver.newVar(5);
    PbAmo pb = PbAmo.on(solver);
    RemovableConstraint capacity = pb.addRemovable(LOAD.atMost(9));
    Sum count = Sum.count(1, 2, 3, 4, 5);
    assertFalse(solver.isSatisfiable(vector(2, 4)));
    assertEquals(3, pb.maximize(count).value());
    capacity.setBound(12);
    assertTrue(solver.isSatisfiable(vector(2, 4)));
    assertEquals(4, pb.maximize(count).value());
    capacity.addTerms(Sum.count(5).times(13));
    assertFalse(solver.isSatisfiable(vector(5)));
    capacity.removeTerms(-5, 4);
    assertEquals(
        Sum.of(new long[] {3, 4, 5}, new int[] {1, 2, 3}).atMost(12), capacity.constraint());
    assertEquals(5, pb.maximize(count).value());
    capacity.setBound(-1);
    assertFalse(solver.isSatisfiable() || pb.solve().hasModel());
    capacity.remove();
    capacity.remove();
    assertTrue(capacity.isRemoved() && solver.isSatisfiable(vector(1, 2, 3, 4, 5)));
    assertThrows(IllegalStateException.class, () -> capacity.setBound(3));
    solver.reset();
    assertEquals(0, solver.nConstraints());
  }

  @ParameterizedTest
  @ValueSource(strings = {"PB", "drop-in"})
  void anEnumerationGoesBackForTheModelsThatARemovalAllows(String kind) {
    PbAmo pb = PbAmo.on(solver(kind));
    Sum number = Sum.of(new long[] {1, 2, 4}, new int[] {1, 2, 3});
    Models models = pb.models(number);
    List<Long> values = new ArrayList<>(List.of(models.next().value()));
    RemovableConstraint large = pb.addRemovable(number.atLeast(4));
    values.add(models.next().value());
    large.remove();
    Stream.generate(models::next)
        .takeWhile(Result::hasModel)
        .forEach(next -> values.add(next.value()));
    assertEquals(List.of(0L, 4L, 1L, 2L, 3L, 5L, 6L, 7L), values);
  }

  @Test
  void aRefusedChangeLeavesTheOldForm() {
    PbAmo pb = PbAmo.on(solver("core"));
    RemovableConstraint capacity = pb.addRemovable(LOAD.atMost(9));
    Sum huge =
        Sum.of(
            new long[] {Long.MAX_VALUE, Long.MAX_VALUE - 1, Long.MAX_VALUE - 2},
            new int[] {1, 2, 3});
    assertThrows(
        ArithmeticException.class,
        () -> capacity.replace(huge.plus(Sum.count(4)).atMost(Long.MAX_VALUE)));
    assertThrows(IllegalArgumentException.class, () -> capacity.removeTerms(0));
    assertEquals(LOAD.atMost(9), capacity.constraint());
    assertEquals(9, pb.maximize(LOAD).value());
  }

  @ParameterizedTest
  @ValueSource(strings = {"PB", "core"})
  void theSolverDoesNotGrow(String kind) {
    ISolver solver = solver(kind);
    PbAmo pb = PbAmo.on(solver);
    RemovableConstraint capacity = pb.addRemovable(LOAD.atMost(9));
    List<List<Integer>> sizes = new ArrayList<>();
    for (int round = 0; round < 1000; round++) {
      capacity.setBound(7 + round % 5);
      if (round % 250 == 249) {
        assertEquals(11, pb.maximize(LOAD).value());
        sizes.add(List.of(solver.nConstraints(), solver.realNumberOfVariables()));
      }
    }
    assertEquals(sizes.get(2), sizes.get(3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"PB", "drop-in"})
  void anOptimumThatWasProvedBeforeTheConstraintCameIsKept(String kind) {
    Problem problem = Instances.assignment(6, 24, 1);
    PbAmo pb = PbAmo.on(solver(kind));
    pb.add(problem);
    Result first = pb.minimize(problem.objective());
    RemovableConstraint worse = pb.addRemovable(problem.objective().greaterThan(first.value()));
    assertTrue(
        pb.minimize(problem.objective(), SearchOptions.defaults().withGap(0.5)).value()
            > first.value());
    worse.remove();
    Result again = pb.minimize(problem.objective());
    assertEquals(
        List.of(first.value(), Set.of("set-up")),
        List.of(again.value(), again.statistics().timeByStrategy().keySet()));
  }

  @Test
  void aSolverThatCannotRemoveIsRefusedWithTheCure() {
    for (ISolver solver : List.of(SolverFactory.newCuttingPlanes(), SolverFactory.newBoth())) {
      PbAmo pb = PbAmo.on(solver);
      String message =
          assertThrows(IllegalArgumentException.class, () -> pb.addRemovable(LOAD.atMost(9)))
              .getMessage();
      assertTrue(message.contains("newDefault()"), message);
      assertEquals(0, solver.nConstraints());
    }
  }

  @Test
  void anotherInstanceSearchesOnlyOnceTheyAreGone() {
    ISolver solver = solver("PB");
    solver.newVar(4);
    RemovableConstraint capacity = PbAmo.on(solver).addRemovable(LOAD.atMost(9));
    PbAmo other = PbAmo.on(solver);
    assertThrows(IllegalStateException.class, () -> other.maximize(LOAD));
    capacity.remove();
    assertEquals(18, other.maximize(LOAD).value());
  }
}
