package org.pbamo.examples;

import org.pbamo.Bound;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.SearchOptions;
import org.sat4j.minisat.SolverFactory;

/** Asks one solver many questions under assumed bounds, none of which stays in it. */
public final class WhatIf {
  private WhatIf() {}

  /** Weighs the price of a server against its speed. */
  public static void main(String[] arguments) {
    int[] parts = {1, 2, 3, 4, 5, 6, 7, 8};
    Sum price = Sum.of(new long[] {200, 450, 900, 100, 250, 600, 300, 700}, parts);
    Sum speed = Sum.of(new long[] {10, 18, 25, 4, 9, 12, 8, 20}, parts);

    PbAmo pb = PbAmo.on(SolverFactory.newDefault());
    pb.exactlyOne(1, 2, 3); // a processor
    pb.exactlyOne(4, 5, 6); // memory
    pb.atMostOne(7, 8); // perhaps an accelerator
    Bound budget = pb.bound(price);
    Bound pace = pb.bound(speed);

    for (long limit : new long[] {1500, 250, 800}) {
      Result fastest =
          pb.maximize(speed, SearchOptions.defaults().withAssumptions(budget.literalAtMost(limit)));
      System.out.println(
          "Top speed for "
              + limit
              + ": "
              + (fastest.hasModel() ? fastest.value() : "nothing is that cheap"));
    }
    Result both = pb.solve(budget.literalAtMost(1000), pace.literalAtLeast(40));
    System.out.println("Speed 40 for 1000: " + (both.hasModel() ? "possible" : "impossible"));
  }
}
