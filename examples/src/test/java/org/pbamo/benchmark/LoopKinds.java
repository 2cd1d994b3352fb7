package org.pbamo.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.Model;
import org.pbamo.sat4j.Result;

/** Loops of the kinds that programs run around a solver, on seeded problems. */
final class LoopKinds {
  private final Random random;

  private LoopKinds(long seed) {
    random = new Random(seed);
  }

  static Map<String, LongFunction<Recording>> all() {
    Map<String, Function<LoopKinds, Recording>> kinds = new LinkedHashMap<>();
    kinds.put("next best, 30 jobs", loops -> loops.nextBest(30, 5, 60));
    kinds.put("next best, 8 jobs", loops -> loops.nextBest(8, 4, 100));
    kinds.put("what if", loops -> loops.whatIf(60));
    kinds.put("drifting costs", loops -> loops.driftingCosts(40));
    kinds.put("trade-off", LoopKinds::tradeOff);
    kinds.put("three objectives in turn", LoopKinds::objectivesInTurn);
    kinds.put("subtours, one at a time", LoopKinds::subtours);
    kinds.put("soft clauses, more at each call", LoopKinds::growingMaxSat);
    kinds.put("colouring, more edges at each call", LoopKinds::growingColouring);
    kinds.put("a row on trial at each call", LoopKinds::trials);
    Map<String, LongFunction<Recording>> seeded = new LinkedHashMap<>();
    kinds.forEach((name, kind) -> seeded.put(name, seed -> kind.apply(new LoopKinds(seed))));
    return seeded;
  }

  /** Loops that can go on for any number of calls, and add nothing. */
  static Map<String, Recording> endless(int calls) {
    return new TreeMap<>(
        Map.of(
            "what if",
            new LoopKinds(1).whatIf(calls),
            "drifting costs",
            new LoopKinds(1).driftingCosts(calls)));
  }

  private Recording nextBest(int jobs, int machines, int calls) {
    Recording loop = assignment(jobs, machines);
    Sum cost = weights(loop.variables(), 50);
    for (Result last = loop.minimize(cost);
        last.hasModel() && loop.steps().size() < calls;
        last = loop.minimize(cost)) {
      loop.add(
          Sum.count(Arrays.stream(last.model().literals()).filter(literal -> literal > 0).toArray())
              .atMost(jobs - 1L));
    }
    return loop;
  }

  private Recording whatIf(int calls) {
    Recording loop = assignment(30, 5);
    Sum cost = weights(loop.variables(), 50);
    while (loop.steps().size() < calls) {
      loop.minimize(cost, variable(loop), -variable(loop));
    }
    return loop;
  }

  private Recording trials() {
    Recording loop = assignment(30, 5);
    Sum cost = weights(loop.variables(), 50);
    while (loop.steps().size() < 60) {
      loop.tryOut(weights(loop.variables(), 20).atMost(280));
      loop.minimize(cost);
    }
    return loop;
  }

  private Recording driftingCosts(int calls) {
    Recording loop = assignment(30, 5);
    Sum base = weights(loop.variables(), 50);
    while (loop.steps().size() < calls) {
      loop.minimize(base.plus(weights(loop.variables(), 4)));
    }
    return loop;
  }

  private Recording tradeOff() {
    Recording loop = assignment(16, 4);
    Sum cost = weights(loop.variables(), 50);
    Sum delay = weights(loop.variables(), 20);
    for (Result last = loop.minimize(cost); last.hasModel(); last = loop.minimize(cost)) {
      loop.add(delay.atMost(delay.valueIn(last.model()) - 1));
    }
    return loop;
  }

  /** After each round, one choice of the last optimum is forbidden. */
  private Recording objectivesInTurn() {
    Recording loop = assignment(24, 5);
    List<Sum> costs = Stream.generate(() -> weights(loop.variables(), 50)).limit(3).toList();
    for (int job = 0; job < 15; job++) {
      Result last = costs.stream().map(loop::minimize).toList().get(2);
      if (last.hasModel()) {
        loop.add(
            Sum.count(
                    IntStream.rangeClosed(5 * job + 1, 5 * job + 5).filter(last.model()).toArray())
                .atMost(0));
      }
    }
    return loop;
  }

  /**
   * The travelling salesman, with a row against the subtour through the first city of each optimum.
   */
  private Recording subtours() {
    record Edge(int from, int to) {}
    int cities = 30;
    int[] xs = random.ints(cities, 0, 1000).toArray();
    int[] ys = random.ints(cities, 0, 1000).toArray();
    List<Edge> edges = new ArrayList<>();
    Sum.Builder length = Sum.builder();
    for (int from = 0; from < cities; from++) {
      for (int to = from + 1; to < cities; to++) {
        edges.add(new Edge(from, to));
        length.add((long) Math.hypot(xs[from] - xs[to], ys[from] - ys[to]), edges.size());
      }
    }
    Function<Set<Integer>, int[]> boundary =
        inside ->
            IntStream.rangeClosed(1, edges.size())
                .filter(
                    edge ->
                        inside.contains(edges.get(edge - 1).from())
                            != inside.contains(edges.get(edge - 1).to()))
                .toArray();
    Recording loop = new Recording(edges.size());
    IntStream.range(0, cities)
        .forEach(city -> loop.add(Sum.count(boundary.apply(Set.of(city))).equalTo(2)));
    Set<Integer> reached = new HashSet<>();
    while (reached.size() < cities) {
      Model tour = loop.minimize(length.build()).model();
      reached.clear();
      for (int[] exits = {};
          exits.length > 0 || reached.isEmpty();
          exits = Arrays.stream(boundary.apply(reached)).filter(tour).toArray()) {
        reached.add(0);
        Arrays.stream(exits)
            .mapToObj(edge -> edges.get(edge - 1))
            .forEach(edge -> reached.addAll(List.of(edge.from(), edge.to())));
      }
      loop.add(Sum.count(boundary.apply(reached)).atLeast(2));
    }
    return loop;
  }

  /** Hard clauses of three literals over some variables, each of which costs 1 if it is true. */
  private Recording growingMaxSat() {
    Recording loop = new Recording(70);
    Sum cost = weights(loop.variables(), 1);
    for (int clauses = 1; clauses <= 240; clauses++) {
      loop.add(
          Sum.count(
                  IntStream.generate(() -> variable(loop))
                      .distinct()
                      .limit(3)
                      .map(variable -> random.nextInt(5) < 3 ? variable : -variable)
                      .toArray())
              .atLeast(1));
      if (clauses > 150 && clauses % 3 == 0) {
        loop.minimize(cost);
      }
    }
    return loop;
  }

  /** The fewest colours, on which a relaxation has little to say. */
  private Recording growingColouring() {
    int nodes = 50;
    int colours = 7;
    Recording loop = new Recording((nodes + 1) * colours);
    int[] used = IntStream.rangeClosed(nodes * colours + 1, loop.variables()).toArray();
    for (int node = 0; node < nodes; node++) {
      loop.add(
          Sum.count(IntStream.rangeClosed(node * colours + 1, (node + 1) * colours).toArray())
              .equalTo(1));
      for (int colour = 0; colour < colours; colour++) {
        loop.add(Sum.count(-(node * colours + colour + 1), used[colour]).atLeast(1));
      }
    }
    IntStream.range(1, colours)
        .forEach(colour -> loop.add(Sum.count(-used[colour], used[colour - 1]).atLeast(1)));
    for (int edges = 1; edges <= 330; edges++) {
      int[] ends = random.ints(0, nodes).distinct().limit(2).toArray();
      for (int colour = 1; colour <= colours; colour++) {
        loop.add(Sum.count(ends[0] * colours + colour, ends[1] * colours + colour).atMost(1));
      }
      if (edges > 180 && edges % 5 == 0) {
        loop.minimize(Sum.count(used));
      }
    }
    return loop;
  }

  /** Each job on one machine, and each machine loaded to a little below the average. */
  private Recording assignment(int jobs, int machines) {
    Recording loop = new Recording(jobs * machines);
    for (int first = 1; first <= loop.variables(); first += machines) {
      loop.add(Sum.count(IntStream.range(first, first + machines).toArray()).equalTo(1));
    }
    for (int machine = 1; machine <= machines; machine++) {
      int[] choices = IntStream.iterate(machine, choice -> choice + machines).limit(jobs).toArray();
      loop.add(Sum.of(random.longs(jobs, 5, 26).toArray(), choices).atMost(13L * jobs / machines));
    }
    return loop;
  }

  private Sum weights(int variables, int heaviest) {
    return Sum.of(
        random.longs(variables, 1, heaviest + 1).toArray(),
        IntStream.rangeClosed(1, variables).toArray());
  }

  private int variable(Recording loop) {
    return 1 + random.nextInt(loop.variables());
  }
}
