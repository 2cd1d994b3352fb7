package org.pbamo.sat4j.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pbamo.internal.rows.Terms;

class TrackRecordTest {
  private static final long WORK = 1000;
  private static final Terms COST = new Terms(new int[] {1, 2});

  // None of them runs, so they need no search.
  private static final List<Strategy> MODEL_FINDERS =
      List.of(new LocalSearch(null, COST), new NeighbourhoodSearch(null, COST, null));

  private static final class Prover implements Strategy {
    @Override
    public String name() {
      return "prover";
    }

    @Override
    public void advance(long until) {}

    @Override
    public double share() {
      return 1;
    }
  }

  private static Class<?> openerAfter(Strategy... closers) {
    TrackRecord record = new TrackRecord();
    for (Strategy closer : closers) {
      TrackRecord.Opening opening = record.nextOpening(WORK);
      boolean failed = opening.kind() != null && !opening.kind().isInstance(closer);
      record.note(opening, closer, 2 * WORK, failed ? WORK : 0);
    }
    return record.nextOpening(WORK).kind();
  }

  @Test
  void aStrategyThatOnlyFindsModelsTakesNoLeadFromOneThatProves() {
    for (Strategy finder : MODEL_FINDERS) {
      assertEquals(Prover.class, openerAfter(new Prover(), new Prover(), finder), finder.name());
    }
  }

  @Test
  void aStrategyThatOnlyFindsModelsDoesNotBecomeTheFirstLeader() {
    for (Strategy finder : MODEL_FINDERS) {
      assertNull(openerAfter(finder, finder), finder.name());
    }
  }

  @Test
  void localSearchLeadsWhereAnyModelWillDo() {
    Strategy local = new LocalSearch(null, new Terms(new int[0]));
    assertEquals(LocalSearch.class, openerAfter(new Prover(), new Prover(), local));
  }
}
