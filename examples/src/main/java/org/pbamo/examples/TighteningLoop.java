package org.pbamo.examples;

import org.pbamo.Bound;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.PbAmo;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/** Linear search by hand. The solver keeps what it has learned from one bound to the next. */
public final class TighteningLoop {
  private TighteningLoop() {}

  /** Picks a frame, wheels and gears for the cheapest bicycle of at most 5,200 grams. */
  public static void main(String[] arguments) throws TimeoutException {
    int[] parts = {1, 2, 3, 4, 5, 6, 7, 8, 9};
    Sum grams = Sum.of(new long[] {900, 1500, 2100, 1400, 1700, 2000, 1900, 2200, 2600}, parts);
    Sum price = Sum.of(new long[] {1900, 800, 350, 1100, 450, 200, 1300, 600, 250}, parts);

    ISolver solver = SolverFactory.newDefault();
    solver.newVar(parts.length);
    PbAmo pb = PbAmo.on(solver);
    pb.exactlyOne(1, 2, 3);
    pb.exactlyOne(4, 5, 6);
    pb.exactlyOne(7, 8, 9);
    pb.add(grams.atMost(5200));

    Bound cost = pb.bound(price);
    long best = -1;
    while (solver.isSatisfiable()) {
      best = price.valueIn(solver::model);
      System.out.println(grams.valueIn(solver::model) + " g for " + best);
      cost.atMost(best - 1);
    }
    System.out.println("Cheapest: " + best);
  }
}
