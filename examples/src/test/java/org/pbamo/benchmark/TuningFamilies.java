package org.pbamo.benchmark;

import java.util.Map;
import java.util.stream.IntStream;
import org.pbamo.model.Sum;

/** Generated families on which the search may be tuned. */
final class TuningFamilies extends Family {
  static final Map<String, Kind> ALL =
      Map.of(
          "facilities", size -> new TuningFamilies().facilities(10 + 5 * size, 40 + 25 * size),
          "set-cover", size -> new TuningFamilies().setCover(150 + 75 * size, 1000 + 750 * size),
          "max-cut", size -> new TuningFamilies().maxCut(50 + 25 * size),
          "exams", size -> new TuningFamilies().exams(30 + 15 * size, 8 + size),
          "tardiness", size -> new TuningFamilies().tardiness(15 + 8 * size),
          "conflict-knapsack", size -> new TuningFamilies().conflictKnapsack(100 + 60 * size));

  /** Each customer is served by one open facility, within its capacity. */
  private Family facilities(int sites, int customers) {
    int[] open = problem.newVariables(sites);
    int[][] serves = grid(customers, sites);
    int[][] distances = distances(customers, sites);
    int[] demands = between(customers, 5, 35);
    for (int customer = 0; customer < customers; customer++) {
      problem.exactlyOne(serves[customer]);
      for (int site = 0; site < sites; site++) {
        problem.clause(-serves[customer][site], open[site]);
        cost.add(distances[customer][site] * demands[customer] / 100, serves[customer][site]);
      }
    }
    for (int site : each(sites, i -> i)) {
      int capacity = (30 + random.nextInt(60)) * customers / sites;
      problem.add(sum(demands, each(customers, i -> serves[i][site])).atMost(capacity));
      cost.add((long) ((100 + random.nextInt(10)) * Math.sqrt(capacity)), open[site]);
    }
    return this;
  }

  private Family setCover(int elements, int sets) {
    int[] chosen = problem.newVariables(sets);
    for (int element = 0; element < elements; element++) {
      problem.clause(IntStream.of(some(sets / 20, sets)).map(set -> chosen[set]).toArray());
    }
    cost.add(sum(between(sets, 10, 100), chosen));
    return this;
  }

  /** On a graph of mean degree 8, with weights of either sign. */
  private Family maxCut(int nodes) {
    int[] sides = problem.newVariables(nodes);
    for (int edge = 0; edge < 4 * nodes; edge++) {
      int[] ends = IntStream.of(some(2, nodes)).map(node -> sides[node]).toArray();
      int cut = problem.newVariable();
      problem.clause(-cut, ends[0], ends[1]).clause(-cut, -ends[0], -ends[1]);
      problem.clause(cut, -ends[0], ends[1]).clause(cut, ends[0], -ends[1]);
      cost.add(random.nextInt(21) - 10, cut);
    }
    return this;
  }

  /** Exams that share students take different slots, and pay if those are adjacent. */
  private Family exams(int exams, int slots) {
    int[][] at = grid(exams, slots);
    int[] seats = between(exams, 10, 90);
    for (int[] exam : at) {
      problem.exactlyOne(exam);
      cost.add(sum(between(slots, 0, 9), exam));
    }
    for (int slot : each(slots, i -> i)) {
      problem.add(sum(seats, each(exams, i -> at[i][slot])).atMost(58L * exams / slots));
    }
    for (int pair = 0; pair < 4 * exams; pair++) {
      int[] both = some(2, exams);
      int adjacent = problem.newVariable();
      cost.add(1 + random.nextInt(12), adjacent);
      for (int slot = 0; slot < slots; slot++) {
        problem.atMostOne(at[both[0]][slot], at[both[1]][slot]);
        if (slot > 0) {
          problem.clause(-at[both[0]][slot], -at[both[1]][slot - 1], adjacent);
          problem.clause(-at[both[0]][slot - 1], -at[both[1]][slot], adjacent);
        }
      }
    }
    return this;
  }

  /** Weighted tardiness on one machine, with a variable for each job and start time. */
  private Family tardiness(int jobs) {
    int[] lengths = between(jobs, 1, 10);
    int horizon = IntStream.of(lengths).sum();
    Sum.Builder[] running = new Sum.Builder[horizon];
    IntStream.range(0, horizon).forEach(time -> running[time] = Sum.builder());
    for (int length : lengths) {
      int[] starts = problem.newVariables(horizon - length + 1);
      int due = horizon / 10 + random.nextInt(horizon / 2);
      int weight = 1 + random.nextInt(10);
      problem.exactlyOne(starts);
      for (int start = 0; start < starts.length; start++) {
        cost.add((long) weight * Math.max(0, start + length - due), starts[start]);
        for (int time = start; time < start + length; time++) {
          running[time].add(1, starts[start]);
        }
      }
    }
    IntStream.range(0, horizon).forEach(time -> problem.add(running[time].build().atMost(1)));
    return this;
  }

  /** Three capacities, profits that follow the weights, and pairs that exclude each other. */
  private Family conflictKnapsack(int items) {
    int[] packed = problem.newVariables(items);
    int[] profits = between(items, 1, 100);
    for (int dimension = 0; dimension < 3; dimension++) {
      int[] weights = between(items, 20, 100);
      problem.add(sum(weights, packed).atMost(9L * items));
      IntStream.range(0, items).forEach(item -> profits[item] += weights[item]);
    }
    for (int pair = 0; pair < 4 * items; pair++) {
      problem.atMostOne(IntStream.of(some(2, items)).map(item -> packed[item]).toArray());
    }
    cost.add(sum(profits, packed).times(-1));
    return this;
  }
}
