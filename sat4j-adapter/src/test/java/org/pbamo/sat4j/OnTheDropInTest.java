package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pbamo.sat4j.PlainSat4j.vector;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pbamo.Bound;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.fixtures.Instances;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.sat4j.pb.IPBSolver;
import org.sat4j.pb.OptToPBSATAdapter;
import org.sat4j.pb.PseudoOptDecorator;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;
import org.sat4j.tools.ModelIterator;

/**
 * A {@code PbAmo} and the drop-in's own methods, in any mix. {@link LongSequenceTest} has the
 * random sequences.
 */
@Timeout(120)
class OnTheDropInTest {
  private static final Problem ASSIGNMENT = Instances.assignment(8, 40, 1);
  private static final Sum COST = ASSIGNMENT.objective();

  private final IPBSolver solver = SolverFactory.newDefault();
  private final PbAmo pb = PbAmo.on(solver);

  @Test
  void everyEntryPointGetsTheSearch() throws TimeoutException {
    pb.add(ASSIGNMENT);
    solver.setObjectiveFunction(PlainSat4j.objective(COST));
    OptToPBSATAdapter decorator = new OptToPBSATAdapter(new PseudoOptDecorator(solver));
    assertTrue(decorator.isSatisfiable() && decorator.isOptimal());
    long optimum = decorator.getCurrentObjectiveValue().longValue();
    assertEquals(optimum, pb.minimize(COST).value());
    assertEquals(optimum, COST.valueIn(solver::model));

    Bound bound = pb.bound(COST);
    assertFalse(solver.isSatisfiable(vector(bound.literalAtMost(optimum - 1))));
    assertTrue(pb.solve(bound.literalAtMost(optimum)).hasModel());
    bound.atMost(optimum - 1);
    assertFalse(solver.isSatisfiable() || pb.solve().hasModel() || pb.maximize(COST).hasModel());
  }

  @Test
  void theStepsOfALoopMayComeThroughEither() throws TimeoutException {
    pb.add(ASSIGNMENT);
    Bound bound = pb.bound(COST);
    long best = 0;
    for (int step = 0; step % 2 == 0 ? solver.isSatisfiable() : pb.solve().hasModel(); step++) {
      best = COST.valueIn(solver::model);
      bound.atMost(best - 1);
    }
    assertEquals(
        PbAmo.on(org.sat4j.pb.SolverFactory.newResolution()).solve(ASSIGNMENT).value(), best);
    assertEquals(ASSIGNMENT.constraints().size() + 1, solver.nConstraints());
  }

  @Test
  void noAuxiliaryVariableShows() throws TimeoutException {
    Problem problem =
        Problem.builder()
            .add(Sum.count(1, 2, 3).notEqualTo(2))
            .addSoft(Sum.count(1, 2).atLeast(2), 5)
            .addSoft(Sum.count(2, 3).atMost(1), 2)
            .build();
    Result result = pb.solve(problem);
    assertEquals(2, result.value());
    assertArrayEquals(new int[] {1, 2, 3}, result.model().literals());
    assertArrayEquals(new int[] {1, 2, 3}, solver.model());
    assertThrows(IllegalArgumentException.class, () -> pb.atMostOne(1, 4));
    int models = 0;
    for (ISolver iterator = new ModelIterator(solver); iterator.isSatisfiable(); models++) {
      assertEquals(3, iterator.model().length);
    }
    assertEquals(5, models);
  }

  @Test
  void groupsAndNamedEncodingsReachTheSearch() {
    PbAmo named = PbAmo.on(solver, EncodingOptions.defaults().withEncoding(Encoding.GSWC));
    solver.newVar(6);
    named.exactlyOne(1, 2, 3);
    named.promiseAtMostOne(1, 2);
    named.atMostOne(4, 5, 6);
    named.add(Sum.of(new long[] {2, 3, 5, 1, 4, 6}, new int[] {1, 2, 3, 4, 5, 6}).atMost(8));
    Choice choice = named.choices().get(0);
    assertEquals(
        List.of(Optional.of(Encoding.GSWC), 2), List.of(choice.encoding(), choice.groups()));
  }

  @Test
  void modelsGoOnWhileTheVariablesOutgrowTheSearch() {
    IntegerVariable height = pb.newInteger(3, 7);
    Models models = pb.models(height.toSum(), height.literals());
    for (int value = 3; value <= 7; value++) {
      assertEquals(value, height.valueIn(models.next().model()));
      IntegerVariable other = pb.newInteger(0, 100L * value);
      pb.add(other.toSum().equalTo(value));
      assertEquals(value, other.valueIn(pb.solve().model()));
    }
    assertFalse(models.next().hasModel());
  }

  @Test
  void aChangingDisequalityReusesItsVariables() {
    RemovableConstraint other = pb.addRemovable(Sum.count(1, 2, 3).notEqualTo(0));
    for (int round = 0; round < 50; round++) {
      other.setBound(round % 2);
      assertEquals(1 - round % 2, pb.minimize(Sum.count(1, 2, 3)).value());
    }
    assertEquals(5, solver.realNumberOfVariables());
  }

  @Test
  void aContradictionIsNotBlamedOnTheNextClause() throws ContradictionException, TimeoutException {
    pb.add(Sum.count(1).atLeast(1));
    RemovableConstraint clash = pb.addRemovable(Sum.count(1, 2).equalTo(0));
    solver.addClause(vector(2, 3));
    assertFalse(solver.isSatisfiable());
    clash.remove();
    assertTrue(solver.isSatisfiable(vector(2)));
    assertArrayEquals(new int[] {-2, -3}, pb.solve(-2, 1, -3).failedAssumptions());
    assertEquals(vector(-2, -3), solver.unsatExplanation());
  }

  @Test
  void aListenerMayStopTheSearchButNotChangeTheSolver() {
    Problem endless = Instances.knapsack(60, 20, 1);
    pb.add(endless);
    SearchOptions options =
        SearchOptions.defaults()
            .withListener(
                soFar -> {
                  assertThrows(IllegalStateException.class, () -> solver.addClause(vector(1)));
                  assertThrows(IllegalStateException.class, solver::isSatisfiable);
                  assertThrows(IllegalStateException.class, pb::newVariable);
                  solver.expireTimeout();
                });
    assertEquals(Status.FEASIBLE, pb.maximize(endless.objective(), options).status());
  }

  @Test
  void aResetEndsItOnceItIsInUse() {
    solver.reset();
    assertEquals(1, pb.newVariable());
    solver.reset();
    assertTrue(assertThrows(IllegalStateException.class, pb::solve).getMessage().contains("reset"));
  }
}
