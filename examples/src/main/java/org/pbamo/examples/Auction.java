package org.pbamo.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.Result;

/** Combinatorial auction: accept the bids that bring most, selling no good twice. */
public record Auction(int goods, List<Bid> bids) {
  /** An offer for all of a bundle of goods. Bid i is variable i + 1. */
  public record Bid(long price, List<Integer> bundle) {}

  /** Solves a seeded instance. */
  public static void main(String[] arguments) {
    Auction auction = random(new Random(1), 12, 18);
    Result result = Solving.solve(auction.toProblem());
    for (int number = 1; number <= auction.bids.size(); number++) {
      if (result.model().isTrue(number)) {
        Bid bid = auction.bids.get(number - 1);
        System.out.printf("Bid %2d wins goods %s for %d%n", number, bid.bundle(), bid.price());
      }
    }
    System.out.println("Revenue: " + result.value());
  }

  static Auction random(Random random, int goods, int bidCount) {
    List<Bid> bids = new ArrayList<>();
    while (bids.size() < bidCount) {
      List<Integer> bundle =
          random
              .ints(1, goods + 1)
              .distinct()
              .limit(2 + random.nextInt(3))
              .sorted()
              .boxed()
              .toList();
      bids.add(new Bid(bundle.size() * 100L + random.nextInt(150), bundle));
    }
    return new Auction(goods, bids);
  }

  /**
   * The groups overlap, since a bid is in one for each of its goods. The library sorts that out.
   */
  Problem toProblem() {
    Problem.Builder problem = Problem.builder();
    int[] accepted = problem.newVariables(bids.size());
    for (int good = 1; good <= goods; good++) {
      problem.atMostOne(bidsFor(good));
    }
    return problem
        .maximize(Sum.of(bids.stream().mapToLong(Bid::price).toArray(), accepted))
        .build();
  }

  private int[] bidsFor(int good) {
    return IntStream.rangeClosed(1, bids.size())
        .filter(bid -> bids.get(bid - 1).bundle().contains(good))
        .toArray();
  }
}
