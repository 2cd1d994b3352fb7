package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.mockito.ArgumentMatchers;
import org.mockito.InOrder;
import org.pbamo.model.Sum;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;

/** What the adapter says to an {@link ISolver}. */
class SolverConversationTest {
  private final ISolver solver = mock(ISolver.class);
  private final AtomicInteger highest = new AtomicInteger(3);

  SolverConversationTest() {
    when(solver.nextFreeVarId(true)).thenAnswer(call -> highest.incrementAndGet());
  }

  @Test
  void inputsAreRegisteredBeforeVariablesAreReservedOneByOne() throws ContradictionException {
    PbAmo.on(solver).add(Sum.of(new long[] {2, 3, 4}, new int[] {1, -2, 3}).atMost(5));
    InOrder order = inOrder(solver);
    for (int variable = 1; variable <= 3; variable++) {
      order.verify(solver).registerLiteral(variable);
    }
    order.verify(solver).nextFreeVarId(true);
    order.verify(solver).addClause(any());
    verify(solver, never()).newVar(ArgumentMatchers.anyInt());
    verify(solver, never()).removeConstr(any());
  }

  @Test
  void aContradictionIsRestatedAsFourClausesAfterWhichNothingIsSaid()
      throws ContradictionException {
    List<String> said = new ArrayList<>();
    when(solver.addClause(any()))
        .thenThrow(new ContradictionException())
        .thenAnswer(
            call -> {
              said.add(call.getArgument(0).toString());
              return null;
            });
    PbAmo.on(solver).exactlyOne(1, 2, 3);
    assertEquals(List.of("4,5", "4,-5", "-4,5", "-4,-5"), said);
  }
}
