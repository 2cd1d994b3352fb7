package org.pbamo.sat4j.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.constraints.cnf.Lits;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.orders.VarOrderHeap;

class PersistentVsidsTest {
  private final ILits vocabulary = new Lits();
  private final PersistentVsids order =
      new PersistentVsids(vocabulary, new VarOrderHeap(), variable -> false);

  PersistentVsidsTest() {
    IntStream.rangeClosed(1, 3).forEach(vocabulary::getFromPool);
  }

  @Test
  void aSweepStartsOverWithEachCallOfTheEngine() {
    order.sweep(true);
    for (int call = 0; call < 2; call++) {
      order.init();
      assertEquals(-1, LiteralsUtils.toDimacs(order.select()));
      assertEquals(-2, LiteralsUtils.toDimacs(order.select()));
    }
  }

  @Test
  void aConflictBumpsAVariableOnce() {
    order.init();
    IntStream.of(2, 2, 2, 4).forEach(order::updateVar);
    order.varDecayActivity();
    order.updateVar(4);
    assertEquals(2, LiteralsUtils.var(order.select()));
  }
}
