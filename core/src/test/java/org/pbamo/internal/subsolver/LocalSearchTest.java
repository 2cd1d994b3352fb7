package org.pbamo.internal.subsolver;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pbamo.Encoder;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.fixtures.Instances;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.formula.CdclSink;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Deadline;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.SearchSpace;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.SharedTree;
import org.pbamo.internal.shared.WorkClock;
import org.pbamo.model.Problem;

class LocalSearchTest {
  /** Otherwise it would take every call that is too short for its set-up. */
  @Test
  void itIsUrgentOnlyOnceEvenIfThatTurnIsStoppedInItsSetUp() {
    Problem problem = Instances.knapsack(200, 15, 1);
    CdclSink sink = new CdclSink();
    Formula formula = new Formula(sink, EncodingOptions.defaults());
    Encoder.on(formula).add(problem);
    int[] none = {};
    ObjectiveBounds bounds =
        new ObjectiveBounds(Objective.minimizing(List.of(problem.objective())), none);
    SharedState shared =
        new SharedState(new SearchSpace(formula, sink.solver()), bounds, none, new SharedTree());
    ModelFinder finder =
        new ModelFinder(
            shared,
            new Settings(new Parameters(Parameters.Kind.ALTERNATING, 1000, 1), none, false));
    WorkClock clock = finder.clock();
    LocalSearch search = new LocalSearch(shared, finder);
    clock.resume(new Call(formula, sink.solver(), new Deadline(null, () -> false)));
    clock.spend(10 * clock.firstSlice());
    new TreeSearch(shared, finder, shared.cost())
        .run(new TimeSlice(clock, bounds, clock.work() + 50_000_000, true));
    assertTrue(search.isUrgent());

    clock.pause();
    clock.resume(new Call(formula, sink.solver(), new Deadline(null, () -> true)));
    assertThrows(
        WorkLimit.Stopped.class,
        () -> search.run(new TimeSlice(clock, bounds, Long.MAX_VALUE, false)));

    assertFalse(search.isUrgent());
  }
}
