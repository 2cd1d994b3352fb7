package org.pbamo.internal.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.internal.shared.SharedTree;

class PrivateSearchTest {
  /** Workers and the copy without symmetries are stopped at the end of each call of a loop. */
  @Test
  void itGoesOnAfterItHasBeenStopped() {
    AtomicBoolean mustStop = new AtomicBoolean(true);
    Parameters parameters = new Parameters(Parameters.Kind.LINEAR, 1000, 1);
    PrivateSearch search =
        new PrivateSearch(
            List.of(Row.clause(1, 2), Row.clause(2, 3), Row.clause(1, 3)),
            new Terms(new int[] {1, 2, 3}, new long[] {4, 6, 8}),
            Folding.NONE,
            EncodingOptions.defaults(),
            parameters,
            new SharedTree(),
            mustStop::get,
            (shared, finder) -> Portfolio.loop(shared, finder, parameters, new SubSolverHistory()));
    search.run(ProgressListener.NONE, new int[0], any -> false);
    assertFalse(search.isFinished());

    mustStop.set(false);
    search.run(ProgressListener.NONE, new int[0], any -> false);

    assertEquals(List.of(true, BigInteger.TEN), List.of(search.isFinished(), search.lowerBound()));
  }
}
