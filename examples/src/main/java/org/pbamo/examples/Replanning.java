package org.pbamo.examples;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.pbamo.Bound;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.SearchOptions;
import org.sat4j.minisat.SolverFactory;

/**
 * Follows a plan as it changes: a start to go from, a sum that grows, and the wishes that cannot be
 * met.
 */
public final class Replanning {
  private Replanning() {}

  /** Equips an office, with three offers for each thing. */
  public static void main(String[] arguments) {
    PbAmo pb = PbAmo.on(SolverFactory.newDefault());
    int[] desks = offers(pb);
    int[] chairs = offers(pb);
    Sum price =
        Sum.of(new long[] {200, 350, 600}, desks).plus(Sum.of(new long[] {80, 250, 500}, chairs));
    Sum comfort = Sum.of(new long[] {2, 4, 5}, desks).plus(Sum.of(new long[] {1, 5, 7}, chairs));
    Bound furniture = pb.bound(price);

    // The old office had the second desk. The search completes that, and improves on it.
    SearchOptions asBefore = SearchOptions.defaults().withStart(desks[1]);
    Result first = pb.maximize(comfort, asBefore.withAssumptions(furniture.literalAtMost(900)));
    System.out.println("Comfort for 900: " + first.value());

    int[] lamps = offers(pb);
    int budget = furniture.plus(Sum.of(new long[] {60, 90, 150}, lamps)).literalAtMost(900);
    Result second = pb.maximize(comfort, SearchOptions.defaults().withAssumptions(budget));
    System.out.println("With a lamp too: " + second.value());

    Map<Integer, String> wishes =
        Map.of(
            budget,
            "the budget",
            desks[1],
            "a fair desk",
            chairs[2],
            "the best chair",
            -lamps[2],
            "a plain lamp");
    Result all =
        pb.solve(
            SearchOptions.defaults()
                .withAssumptions(budget, desks[1], chairs[2], -lamps[2])
                .withMinimalFailedAssumptions(true));
    System.out.println(
        "In conflict: " + Arrays.stream(all.failedAssumptions()).mapToObj(wishes::get).toList());
  }

  private static int[] offers(PbAmo pb) {
    int[] offers = IntStream.generate(pb::newVariable).limit(3).toArray();
    pb.exactlyOne(offers);
    return offers;
  }
}
