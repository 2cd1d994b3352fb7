package org.pbamo.examples;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.Result;

/** Multi-choice multidimensional knapsack: one item from each group, within several capacities. */
public record Knapsack(List<List<Item>> groups, List<Integer> capacities) {
  /** An item's profit in hundredths, and its weight in each dimension. */
  public record Item(long profit, List<Integer> weights) {}

  /** Solves the file named, or else a seeded instance. */
  public static void main(String[] arguments) throws IOException {
    Knapsack knapsack =
        arguments.length == 0
            ? random(new Random(1), 6, 4, 3)
            : KnapsackFile.read(Path.of(arguments[0]));
    Result result = Solving.solve(knapsack.toProblem());
    if (result.hasModel()) {
      knapsack.print(result);
    }
  }

  static Knapsack random(Random random, int groupCount, int items, int dimensions) {
    Supplier<Item> item =
        () -> {
          List<Integer> weights = random.ints(dimensions, 1, 20).boxed().toList();
          return new Item(
              25L * (weights.stream().mapToInt(w -> w).sum() + random.nextInt(30)), weights);
        };
    return new Knapsack(
        Stream.generate(() -> Stream.generate(item).limit(items).toList())
            .limit(groupCount)
            .toList(),
        Collections.nCopies(dimensions, 9 * groupCount));
  }

  Problem toProblem() {
    Problem.Builder problem = Problem.builder();
    for (int group = 0; group < groups.size(); group++) {
      problem.exactlyOne(choices(group));
    }
    for (int dimension = 0; dimension < capacities.size(); dimension++) {
      problem.add(load(dimension).atMost(capacities.get(dimension)));
    }
    return problem.maximize(total(Item::profit)).build();
  }

  /** The variables of a group's items. All groups are of one size. */
  private int[] choices(int group) {
    int size = groups.get(group).size();
    return IntStream.rangeClosed(group * size + 1, (group + 1) * size).toArray();
  }

  private Sum load(int dimension) {
    return total(item -> item.weights().get(dimension));
  }

  private Sum total(ToLongFunction<Item> measure) {
    Sum.Builder sum = Sum.builder();
    for (int group = 0; group < groups.size(); group++) {
      sum.add(Sum.of(groups.get(group).stream().mapToLong(measure).toArray(), choices(group)));
    }
    return sum.build();
  }

  private void print(Result result) {
    for (int group = 0; group < groups.size(); group++) {
      int chosen = Solving.chosen(choices(group), result.model());
      Item item = groups.get(group).get(chosen);
      System.out.printf(
          "Group %2d: item %2d, profit %7s, weights %s%n",
          group + 1, chosen + 1, BigDecimal.valueOf(item.profit(), 2), item.weights());
    }
    for (int dimension = 0; dimension < capacities.size(); dimension++) {
      System.out.printf(
          "Dimension %d: %d of %d%n",
          dimension + 1, load(dimension).valueIn(result.model()), capacities.get(dimension));
    }
    System.out.println("Profit: " + BigDecimal.valueOf(result.value(), 2));
  }
}
