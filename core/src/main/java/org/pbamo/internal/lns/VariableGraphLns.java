package org.pbamo.internal.lns;

import java.util.BitSet;
import java.util.SplittableRandom;

/** Frees connected variables, by breadth-first search through the rows from a random variable. */
final class VariableGraphLns implements Neighbourhood {
  /** A longer row links its variables loosely, so it is followed with chance SHORT_ROW / length. */
  private static final int SHORT_ROW = 8;

  private final Incidence incidence;

  VariableGraphLns(Incidence incidence) {
    this.incidence = incidence;
  }

  @Override
  public boolean isReady(Guidance guidance) {
    return guidance.best() != null;
  }

  @Override
  public int[] order(Guidance guidance, SplittableRandom random) {
    int[] order = new int[incidence.rowsOf.length];
    BitSet reached = new BitSet();
    BitSet visitedRows = new BitSet();
    int count = 0;
    int done = 0;
    for (int seed : Incidence.shuffled(order.length, random)) {
      if (!reached.get(seed)) {
        reached.set(seed);
        order[count++] = seed;
      }
      for (; done < count; done++) {
        for (int row : incidence.rowsOf[order[done]]) {
          int[] members = incidence.variablesOf[row];
          if (!visitedRows.get(row) && random.nextInt(members.length) < SHORT_ROW) {
            visitedRows.set(row);
            for (int variable : members) {
              if (!reached.get(variable)) {
                reached.set(variable);
                order[count++] = variable;
              }
            }
          }
        }
      }
    }

    return order;
  }
}
