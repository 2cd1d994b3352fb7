package org.pbamo.examples;

import java.util.List;
import org.pbamo.encoding.Choice;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.Result;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;

/** Adds a budget and an objective to a SAT4J model that was built without this library. */
public final class ExistingModel {
  private static final List<String> BANDS = List.of("low", "middle", "high");
  private static final int[][] NEIGHBOURS = {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {0, 2}};
  private static final long[][] POWER = {{3, 5, 9}, {2, 6, 7}, {4, 5, 8}, {1, 4, 9}, {3, 4, 6}};
  private static final long[][] CAPACITY = {{2, 5, 9}, {1, 4, 8}, {3, 6, 7}, {2, 3, 9}, {1, 5, 6}};

  private ExistingModel() {}

  /** Gives masts frequency bands, for the most capacity within a budget of power. */
  public static void main(String[] arguments) throws ContradictionException {
    ISolver solver = colouringModel();

    PbAmo pb = PbAmo.on(solver);
    pb.detectGroups(); // Finds "one band for each mast" in the solver's clauses.
    pb.add(total(POWER).atMost(26));
    Result result = pb.maximize(total(CAPACITY));

    for (int mast = 0; mast < POWER.length; mast++) {
      for (int band = 0; band < BANDS.size(); band++) {
        if (result.model().isTrue(uses(mast, band))) {
          System.out.println("Mast " + (mast + 1) + ": " + BANDS.get(band));
        }
      }
    }
    Choice budget = pb.choices().get(0);
    System.out.println(
        "The budget's " + budget.terms() + " terms fell into " + budget.groups() + " groups.");
    System.out.println("Capacity: " + result.value());
  }

  /** Plain SAT4J: each mast has one band, and neighbours differ. */
  private static ISolver colouringModel() throws ContradictionException {
    ISolver solver = SolverFactory.newDefault();
    solver.newVar(POWER.length * BANDS.size());
    for (int mast = 0; mast < POWER.length; mast++) {
      solver.addExactly(new VecInt(new int[] {uses(mast, 0), uses(mast, 1), uses(mast, 2)}), 1);
    }
    for (int[] pair : NEIGHBOURS) {
      for (int band = 0; band < BANDS.size(); band++) {
        solver.addClause(new VecInt(new int[] {-uses(pair[0], band), -uses(pair[1], band)}));
      }
    }
    return solver;
  }

  private static int uses(int mast, int band) {
    return 1 + mast * BANDS.size() + band;
  }

  private static Sum total(long[][] weights) {
    Sum.Builder sum = Sum.builder();
    for (int mast = 0; mast < weights.length; mast++) {
      for (int band = 0; band < BANDS.size(); band++) {
        sum.add(weights[mast][band], uses(mast, band));
      }
    }
    return sum.build();
  }
}
