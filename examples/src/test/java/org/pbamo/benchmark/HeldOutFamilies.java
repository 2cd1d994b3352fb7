package org.pbamo.benchmark;

import java.util.Map;
import java.util.stream.IntStream;
import org.pbamo.model.Sum;

/** Generated families that only check the search. Never tune on them. */
final class HeldOutFamilies extends Family {
  static final Map<String, Kind> ALL =
      Map.of(
          "p-median", size -> new HeldOutFamilies().median(50 + 25 * size),
          "ordering", size -> new HeldOutFamilies().linearOrdering(18 + 5 * size),
          "quadratic-knapsack", size -> new HeldOutFamilies().quadraticKnapsack(40 + 25 * size),
          "coverage", size -> new HeldOutFamilies().coverage(200 + 150 * size),
          "network-design", size -> new HeldOutFamilies().network(12 + 3 * size, 15 + 8 * size),
          "tool-switching", size -> new HeldOutFamilies().toolSwitching(6 + 2 * size));

  /** A tenth of the sites open, and each customer goes to the nearest. */
  private Family median(int sites) {
    int[] open = problem.newVariables(sites);
    int[][] serves = grid(sites, sites);
    int[][] distances = distances(sites, sites);
    problem.add(Sum.count(open).atMost(sites / 10));
    for (int customer = 0; customer < sites; customer++) {
      problem.exactlyOne(serves[customer]);
      cost.add(sum(distances[customer], serves[customer]));
      for (int site = 0; site < sites; site++) {
        problem.clause(-serves[customer][site], open[site]);
      }
    }
    return this;
  }

  private Family linearOrdering(int items) {
    int[][] before = new int[items][items];
    for (int second = 0; second < items; second++) {
      for (int first = 0; first < second; first++) {
        before[first][second] = problem.newVariable();
        int ifBefore = random.nextInt(100);
        cost.add(ifBefore - random.nextInt(100), before[first][second]);
      }
    }
    for (int third = 0; third < items; third++) {
      for (int second = 0; second < third; second++) {
        for (int first = 0; first < second; first++) {
          problem.clause(-before[first][second], -before[second][third], before[first][third]);
          problem.clause(before[first][second], before[second][third], -before[first][third]);
        }
      }
    }
    return this;
  }

  /** A quarter of the pairs give a profit if both are packed. */
  private Family quadraticKnapsack(int items) {
    int[] packed = problem.newVariables(items);
    problem.add(sum(between(items, 1, 50), packed).atMost(10L * items));
    cost.add(sum(between(items, -100, 0), packed));
    for (int second = 0; second < items; second++) {
      for (int first = 0; first < second; first++) {
        if (random.nextInt(4) == 0) {
          int both = problem.newVariable();
          problem.clause(-both, packed[first]).clause(-both, packed[second]);
          cost.add(-1 - random.nextInt(100), both);
        }
      }
    }
    return this;
  }

  /** Covers the most weight with sets that fit a budget. */
  private Family coverage(int elements) {
    int[] chosen = problem.newVariables(elements / 2);
    problem.add(sum(between(chosen.length, 20, 60), chosen).atMost(2L * elements));
    for (int element = 0; element < elements; element++) {
      int covered = problem.newVariable();
      cost.add(-1 - random.nextInt(30), covered);
      IntStream sets = IntStream.of(some(6, chosen.length)).map(set -> chosen[set]);
      problem.clause(IntStream.concat(sets, IntStream.of(-covered)).toArray());
    }
    return this;
  }

  /** Each commodity takes one path, over arcs that have a capacity and a fixed charge. */
  private Family network(int nodes, int commodities) {
    int arcs = 4 * nodes;
    int[] tails = each(arcs, arc -> arc % nodes);
    int[] heads =
        each(arcs, arc -> (arc + (arc < nodes ? 1 : 2 + random.nextInt(nodes - 2))) % nodes);
    int[] built = problem.newVariables(arcs);
    int[][] uses = grid(commodities, arcs);
    int[] demands = between(commodities, 5, 25);
    int[] lengths = between(arcs, 1, 5);
    cost.add(sum(between(arcs, 100, 300), built));
    for (int arc : each(arcs, i -> i)) {
      Sum load = sum(demands, each(commodities, i -> uses[i][arc]));
      problem.add(load.plus(Sum.count(built[arc]).times(-80)).atMost(0));
      cost.add(load.times(lengths[arc]));
    }
    for (int[] path : uses) {
      int[] ends = some(2, nodes);
      for (int node : each(nodes, i -> i)) {
        int[] signs =
            each(arcs, arc -> (tails[arc] == node ? 1 : 0) - (heads[arc] == node ? 1 : 0));
        int[] touching = IntStream.range(0, arcs).filter(arc -> signs[arc] != 0).toArray();
        Sum outflow =
            sum(
                each(touching.length, i -> signs[touching[i]]),
                each(touching.length, i -> path[touching[i]]));
        problem.add(outflow.equalTo((node == ends[0] ? 1 : 0) - (node == ends[1] ? 1 : 0)));
      }
    }
    return this;
  }

  /** Orders jobs so that the fewest tools have to be put into a magazine. */
  private Family toolSwitching(int jobs) {
    int tools = jobs + 4;
    int[][] at = grid(jobs, jobs);
    int[][] loaded = grid(jobs, tools);
    for (int job : each(jobs, i -> i)) {
      problem.exactlyOne(at[job]).exactlyOne(each(jobs, i -> at[i][job]));
      for (int tool : some(2 + random.nextInt(3), tools)) {
        IntStream.range(0, jobs).forEach(i -> problem.clause(-at[job][i], loaded[i][tool]));
      }
    }
    for (int place = 0; place < jobs; place++) {
      problem.add(Sum.count(loaded[place]).atMost(5));
      for (int tool = 0; tool < tools && place > 0; tool++) {
        int switched = problem.newVariable();
        problem.clause(-loaded[place][tool], loaded[place - 1][tool], switched);
        cost.add(1, switched);
      }
    }
    return this;
  }
}
