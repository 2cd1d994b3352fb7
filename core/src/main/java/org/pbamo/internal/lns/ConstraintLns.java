package org.pbamo.internal.lns;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.pbamo.internal.collect.IntList;

/**
 * Frees all variables of random rows whose length is within a factor of 2 of a seed row's. Such
 * rows tend to be of one kind, for example all at-most-one groups or all capacity constraints.
 */
final class ConstraintLns implements Neighbourhood {
  private final Incidence incidence;

  ConstraintLns(Incidence incidence) {
    this.incidence = incidence;
  }

  @Override
  public boolean isReady(Guidance guidance) {
    return guidance.best() != null;
  }

  @Override
  public int[] order(Guidance guidance, SplittableRandom random) {
    int[] variables = Incidence.shuffled(incidence.rowsOf.length, random);
    int[] seedRows = incidence.rowsOf[variables[0]];
    int length =
        seedRows.length == 0
            ? 0
            : incidence.variablesOf[seedRows[random.nextInt(seedRows.length)]].length;
    IntList order = new IntList();
    BitSet taken = new BitSet();
    IntConsumer take =
        variable -> {
          if (!taken.get(variable)) {
            taken.set(variable);
            order.add(variable);
          }
        };
    for (int row : Incidence.shuffled(incidence.variablesOf.length, random)) {
      int[] members = incidence.variablesOf[row];
      if (members.length <= 2 * length && 2 * members.length >= length) {
        for (int variable : members) {
          take.accept(variable);
        }
      }
    }
    Arrays.stream(variables).forEach(take);
    return order.toArray();
  }
}
