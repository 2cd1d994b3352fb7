package org.pbamo.internal.subsolver;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.pbamo.Encoder;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.fixtures.Instances;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.formula.CdclSink;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.shared.ManualSearch;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.SharedState;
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
    ManualSearch manual = ManualSearch.minimizing(problem.objective(), formula, sink.solver());
    SharedState shared = manual.shared();
    ModelFinder finder = manual.finder();
    WorkClock clock = finder.clock();
    LocalSearch search = new LocalSearch(shared, finder);
    clock.spend(10 * clock.firstSlice());
    new TreeSearch(shared, finder, shared.cost())
        .run(new TimeSlice(clock, shared.bounds(), clock.work() + 50_000_000, true));
    assertTrue(search.isUrgent());

    clock.pause();
    manual.beginCall(() -> true);
    assertThrows(
        WorkLimit.Stopped.class,
        () -> search.run(new TimeSlice(clock, shared.bounds(), Long.MAX_VALUE, false)));

    assertFalse(search.isUrgent());
  }
}
