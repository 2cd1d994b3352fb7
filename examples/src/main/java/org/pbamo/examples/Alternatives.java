package org.pbamo.examples;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.Model;
import org.pbamo.sat4j.Models;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.Result;
import org.sat4j.minisat.SolverFactory;

/**
 * Asks for more than one optimum: the next best, all the best, and the best by several measures.
 */
public final class Alternatives {
  private static final List<String> NAMES =
      List.of("train", "coach", "plane", "hostel", "hotel", "flat");

  private Alternatives() {}

  /** Plans a trip. */
  public static void main(String[] arguments) {
    int[] choices = {1, 2, 3, 4, 5, 6};
    Sum price = Sum.of(new long[] {60, 40, 90, 50, 110, 70}, choices);
    Sum hours = Sum.of(new long[] {5, 9, 3, 2, 0, 1}, choices);

    PbAmo pb = PbAmo.on(SolverFactory.newDefault());
    pb.exactlyOne(1, 2, 3);
    pb.exactlyOne(4, 5, 6);
    pb.add(hours.atMost(10));

    try (Models byPrice = pb.models(price)) {
      for (int rank = 1; rank <= 4; rank++) {
        System.out.println("Price " + rank + ": " + byPrice.next().value());
      }
    }

    // Over variables 1 to 3 alone, so each way to travel comes once.
    Set<String> cheapestWays = new TreeSet<>();
    try (Models cheapest = pb.optimalModels(price, 1, 2, 3)) {
      for (Result next = cheapest.next(); next.hasModel(); next = cheapest.next()) {
        cheapestWays.add(chosen(next.model()).get(0));
      }
    }
    System.out.println("Cheapest by: " + cheapestWays);

    Result best = pb.minimizeInOrder(List.of(price, hours));
    System.out.println("Cheapest, then fastest: " + chosen(best.model()));
  }

  private static List<String> chosen(Model model) {
    return IntStream.rangeClosed(1, NAMES.size())
        .filter(model)
        .mapToObj(choice -> NAMES.get(choice - 1))
        .toList();
  }
}
