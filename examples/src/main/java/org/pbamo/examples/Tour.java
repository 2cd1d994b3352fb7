package org.pbamo.examples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.Model;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.SearchOptions;

/**
 * The shortest tour through some cities, with the constraints against subtours added only as they
 * are broken.
 */
public final class Tour {
  private final PbAmo pb = PbAmo.create();

  /** Whether the tour goes directly between two cities, in either direction. */
  private final int[][] uses;

  private final Sum length;

  /** The cities lie at random in a square. */
  public Tour(int cities, long seed) {
    Random random = new Random(seed);
    int[] east = random.ints(cities, 0, 1000).toArray();
    int[] north = random.ints(cities, 0, 1000).toArray();
    uses = new int[cities][cities];
    Sum.Builder total = Sum.builder();
    for (int from = 0; from < cities; from++) {
      for (int to = 0; to < from; to++) {
        uses[from][to] = pb.newVariable();
        uses[to][from] = uses[from][to];
        total.add(
            Math.round(Math.hypot(east[from] - east[to], north[from] - north[to])), uses[from][to]);
      }
    }
    for (int[] roads : uses) {
      pb.add(Sum.count(Arrays.stream(roads).filter(road -> road != 0).toArray()).equalTo(2));
    }
    length = total.build();
  }

  /** Prints the length of the shortest tour through 40 cities. */
  public static void main(String[] arguments) {
    Tour tour = new Tour(40, 1);
    System.out.println(
        tour.pb.minimize(
            tour.length, SearchOptions.defaults().withLazyConstraints(tour::subtoursOf)));
  }

  /** The model so far, which allows subtours. */
  public PbAmo pb() {
    return pb;
  }

  /** The objective. */
  public Sum length() {
    return length;
  }

  /**
   * For each circle of a candidate that misses some cities: fewer roads than cities may lie within
   * it.
   */
  public List<Constraint> subtoursOf(Model candidate) {
    List<Constraint> broken = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int start = 0; start < uses.length; start = seen.nextClearBit(start)) {
      List<Integer> circle = circleFrom(start, candidate, seen);
      // The small circles rule the candidate out, and their constraints are short.
      if (2 * circle.size() <= uses.length) {
        int[] within =
            circle.stream()
                .flatMapToInt(
                    from -> circle.stream().filter(to -> to < from).mapToInt(to -> uses[from][to]))
                .toArray();
        broken.add(Sum.count(within).lessThan(circle.size()));
      }
    }
    return broken;
  }

  private List<Integer> circleFrom(int start, Model candidate, BitSet seen) {
    List<Integer> circle = new ArrayList<>(List.of(start));
    seen.set(start);
    for (int done = 0; done < circle.size(); done++) {
      int from = circle.get(done);
      for (int to = 0; to < uses.length; to++) {
        if (!seen.get(to) && candidate.isTrue(uses[from][to])) {
          seen.set(to);
          circle.add(to);
        }
      }
    }
    return circle;
  }
}
