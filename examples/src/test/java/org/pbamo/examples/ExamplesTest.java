package org.pbamo.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pbamo.cli.Ran;
import org.pbamo.sat4j.Models;
import org.pbamo.sat4j.SearchOptions;

/** Each example against an optimum that is found without the library. */
class ExamplesTest {
  private static String printedBy(String example) {
    return Printed.by(() -> Ran.with("example", example));
  }

  private static void assertEndsWith(String ending, String example) {
    String printed = printedBy(example);
    assertTrue(printed.endsWith(ending), "expected " + ending + " at the end of\n" + printed);
  }

  /** Every way to pick one of so many options in each of so many places. */
  private static Stream<int[]> picks(int places, int options) {
    return IntStream.range(0, (int) Math.pow(options, places))
        .mapToObj(
            n ->
                IntStream.range(0, places)
                    .map(at -> n / (int) Math.pow(options, at) % options)
                    .toArray());
  }

  @Test
  void theUsesPrintTheirKnownAnswers() {
    assertEndsWith("Cheapest: 2500", "tightening-loop");
    assertEndsWith(
        "15 terms fell into 5 groups.\nCapacity: 25".replace("\n", System.lineSeparator()),
        "existing-model");
    assertEquals(
        List.of(
            "Top speed for 1500: 47",
            "Top speed for 250: nothing is that cheap",
            "Top speed for 800: 27",
            "Speed 40 for 1000: impossible"),
        printedBy("what-if").lines().toList());
  }

  @Test
  void aTourIsTheShortestOfAllOrders() {
    for (int seed = 0; seed < 20; seed++) {
      Tour tour = new Tour(9, seed);
      // Nothing is lazy here: the models come by rising length, and the first without subtours is
      // the shortest tour.
      long expected;
      try (Models all = tour.pb().models(tour.length())) {
        expected =
            Stream.generate(all::next)
                .filter(next -> tour.subtoursOf(next.model()).isEmpty())
                .findFirst()
                .orElseThrow()
                .value();
      }
      assertEquals(
          expected,
          tour.pb()
              .minimize(
                  tour.length(), SearchOptions.defaults().withLazyConstraints(tour::subtoursOf))
              .value());
    }
    assertTrue(printedBy("tour").startsWith("OPTIMAL"));
  }

  @Test
  void alternatives() {
    assertEquals(
        List.of(
            "Price 1: 110",
            "Price 2: 110",
            "Price 3: 130",
            "Price 4: 140",
            "Cheapest by: [coach, train]",
            "Cheapest, then fastest: [train, hostel]"),
        printedBy("alternatives").lines().toList());
  }

  @Test
  void replanning() {
    assertEquals(
        List.of(
            "Comfort for 900: 11",
            "With a lamp too: 9",
            "In conflict: [the budget, a fair desk, the best chair]"),
        printedBy("replanning").lines().toList());
  }

  @Test
  void theComparisonHasNoDisagreement() {
    String printed = printedBy("versus-native");
    assertTrue(
        printed.endsWith("Disagreements: 0")
            && printed.lines().count() == 4
            && !printed.contains("FAILED"),
        printed);
  }

  @Test
  void knapsack() {
    Knapsack knapsack = Knapsack.random(new Random(1), 6, 4, 3);
    long best =
        picks(6, 4)
            .map(
                pick ->
                    IntStream.range(0, 6)
                        .mapToObj(g -> knapsack.groups().get(g).get(pick[g]))
                        .toList())
            .filter(
                items ->
                    IntStream.range(0, 3)
                        .allMatch(
                            d ->
                                items.stream().mapToInt(item -> item.weights().get(d)).sum()
                                    <= knapsack.capacities().get(d)))
            .mapToLong(items -> items.stream().mapToLong(Knapsack.Item::profit).sum())
            .max()
            .orElseThrow();
    assertEndsWith("Profit: " + BigDecimal.valueOf(best, 2), "knapsack");
  }

  @Test
  void auction() {
    Map<Integer, Long> bestBySoldGoods = new HashMap<>(Map.of(0, 0L));
    for (Auction.Bid bid : Auction.random(new Random(1), 12, 18).bids()) {
      int goods = bid.bundle().stream().mapToInt(good -> 1 << good).sum();
      Map.copyOf(bestBySoldGoods)
          .forEach(
              (sold, revenue) ->
                  bestBySoldGoods.merge(
                      sold | goods, (sold & goods) == 0 ? revenue + bid.price() : 0, Math::max));
    }
    assertEndsWith("Revenue: " + Collections.max(bestBySoldGoods.values()), "auction");
  }

  @Test
  void nurses() {
    Nurses ward = Nurses.random(new Random(1), 6);
    Map<List<Integer>, Integer> cheapestByDaysOff = Map.of(Collections.nCopies(6, 0), 0);
    for (int day = 0; day < 7; day++) {
      cheapestByDaysOff = afterDay(ward, day, cheapestByDaysOff);
    }
    assertEndsWith("Cost: " + cheapestByDaysOff.get(Collections.nCopies(6, 2)), "nurses");
  }

  private static Map<List<Integer>, Integer> afterDay(
      Nurses ward, int day, Map<List<Integer>, Integer> before) {
    Map<List<Integer>, Integer> after = new HashMap<>();
    for (int[] shifts :
        picks(6, 4)
            .filter(
                pick ->
                    IntStream.range(0, 4)
                        .allMatch(
                            s ->
                                Arrays.stream(pick).filter(p -> p == s).count()
                                    >= ward.cover().get(day).get(s)))
            .toList()) {
      int cost =
          IntStream.range(0, 6).map(n -> ward.dislike().get(n).get(day).get(shifts[n])).sum();
      before.forEach(
          (off, sofar) -> {
            List<Integer> next =
                IntStream.range(0, 6).mapToObj(n -> off.get(n) + shifts[n] / 3).toList();
            if (!next.contains(3)) {
              after.merge(next, sofar + cost, Math::min);
            }
          });
    }
    return after;
  }

  @Test
  void multiMode() {
    MultiMode project = MultiMode.random(new Random(1), 7);
    int best = 30;
    for (int[] pick : picks(7, 2).toList()) {
      List<MultiMode.Mode> modes =
          IntStream.range(0, 7).mapToObj(j -> project.jobs().get(j).modes().get(pick[j])).toList();
      if (modes.stream().mapToInt(mode -> mode.totals().get(0)).sum() <= project.totals().get(0)) {
        List<List<Integer>> demands =
            modes.stream()
                .map(mode -> Collections.nCopies(mode.duration(), mode.renewable().get(0)))
                .toList();
        best =
            shortest(
                new TimeDependent(
                    demands,
                    project.jobs().stream().map(MultiMode.Job::successors).toList(),
                    Collections.nCopies(30, 6)),
                best);
      }
    }
    assertEndsWith("Makespan: " + best, "multi-mode");
  }

  @Test
  void timeDependent() {
    assertEndsWith(
        "Makespan: " + shortest(TimeDependent.random(new Random(1), 7, 24), 25), "time-dependent");
  }

  private static int shortest(TimeDependent project, int known) {
    int best = known;
    while (fits(
        project,
        0,
        new int[8],
        project.supply().stream().limit(best - 1).mapToInt(s -> s).toArray())) {
      best--;
    }
    return best;
  }

  private static boolean fits(TimeDependent project, int job, int[] released, int[] left) {
    if (job == 7) {
      return true;
    }
    List<Integer> demand = project.demands().get(job);
    for (int start = released[job]; start + demand.size() <= left.length; start++) {
      int[] rest = left.clone();
      int[] later = released.clone();
      for (int period = 0; period < demand.size(); period++) {
        rest[start + period] -= demand.get(period);
      }
      for (int next : project.successors().get(job)) {
        later[next] = Math.max(later[next], start + demand.size());
      }
      if (Arrays.stream(rest).allMatch(spare -> spare >= 0)
          && fits(project, job + 1, later, rest)) {
        return true;
      }
    }
    return false;
  }
}
