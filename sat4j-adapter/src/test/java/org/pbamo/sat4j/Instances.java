package org.pbamo.sat4j;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/** Seeded problems, and their answers by trying every assignment. */
public final class Instances {
  private static final long[] RANGES = {1, 2, 9, 9, 100, 100, 1_000_000, 1L << 40, 1L << 57};

  private Instances() {}

  public static IntPredicate model(int bits) {
    return variable -> (bits >> (variable - 1) & 1) == 1;
  }

  public static int literal(Random random, int variables) {
    return (1 + random.nextInt(variables)) * (random.nextInt(4) == 0 ? -1 : 1);
  }

  public static Sum sum(Random random, int variables) {
    long range = RANGES[random.nextInt(RANGES.length)];
    boolean signed = random.nextInt(3) == 0;
    Sum.Builder sum = Sum.builder();
    for (int terms = random.nextInt(2 * variables); terms > 0; terms--) {
      sum.add(random.nextLong(signed ? -range : 1, range + 1), literal(random, variables));
    }
    return sum.build();
  }

  /** A constraint of any kind, which a given assignment mostly satisfies. */
  public static Constraint constraint(Random random, int variables, int planted) {
    Constraint constraint;
    do {
      Sum sum = sum(random, variables);
      Sum few =
          Sum.count(
              random.ints(2 + random.nextInt(3)).map(any -> literal(random, variables)).toArray());
      BigInteger bound =
          sum.exactValueIn(model(random.nextInt(8) == 0 ? planted : random.nextInt()));
      constraint =
          switch (random.nextInt(8)) {
            case 0 -> few.atMost(1);
            case 1 -> few.equalTo(1);
            case 2 -> few.atLeast(1);
            case 3 -> few.times(-1).atLeast(1L - few.size());
            default -> Constraint.of(sum, List.of(Relation.values()).get(random.nextInt(6)), bound);
          };
    } while (!constraint.holdsIn(model(planted)) && random.nextInt(30) > 0);
    return random.nextInt(8) == 0 ? constraint.onlyIf(literal(random, variables)) : constraint;
  }

  /** A problem of any goal, some with products and with numbers past a long. */
  public static Problem problem(Random random, int variables, boolean huge) {
    Problem.Builder problem = Problem.builder();
    problem.newVariables(variables - 1);
    problem.newProduct(literal(random, variables - 1), literal(random, variables - 1));
    int planted = random.nextInt();
    for (int count = random.nextInt(6); count > 0; count--) {
      problem.add(constraint(random, variables, planted));
    }
    Sum objective = sum(random, variables);
    if (huge) {
      Sum wide = sum(random, variables).times(Long.MAX_VALUE).plus(sum(random, variables));
      Sum mixed =
          Sum.count(literal(random, variables), literal(random, variables))
              .times(1L << 32)
              .times(1L << 32)
              .plus(sum(random, variables));
      problem.add(
          Constraint.of(mixed, Relation.AT_LEAST, mixed.exactValueIn(model(random.nextInt()))));
      problem.add(Constraint.of(wide, Relation.AT_LEAST, wide.exactValueIn(model(planted))));
      objective = objective.times(Long.MAX_VALUE).plus(sum(random, variables));
    }
    switch (random.nextInt(7)) {
      case 0 -> {}
      case 1, 2 -> problem.minimize(objective);
      case 3, 4 -> problem.maximize(objective);
      default -> {
        random
            .ints(6, 0, 20)
            .forEach(
                cost -> problem.addSoft(constraint(random, variables, random.nextInt()), cost));
        problem
            .addSoft(Sum.count(literal(random, variables)).atLeast(1), 7)
            .top(BigInteger.valueOf(random.nextInt(60)));
      }
    }
    return problem.build();
  }

  public static Optional<BigInteger> optimum(Problem problem) {
    return IntStream.range(0, 1 << problem.variableCount())
        .mapToObj(Instances::model)
        .filter(problem::isSolvedBy)
        .map(problem::valueIn)
        .reduce(problem.goal() == Problem.Goal.MAXIMIZE ? BigInteger::max : BigInteger::min);
  }

  /** Each job goes to one agent, within the agents' capacities, at the least cost. */
  public static Problem assignment(int agents, int jobs, long seed) {
    Random random = new Random(seed);
    Problem.Builder problem = Problem.builder();
    Sum.Builder cost = Sum.builder();
    List<Sum.Builder> loads = Stream.generate(Sum::builder).limit(agents).toList();
    for (int job = 0; job < jobs; job++) {
      int[] options = problem.newVariables(agents);
      problem.exactlyOne(options);
      for (int agent = 0; agent < agents; agent++) {
        loads.get(agent).add(5 + random.nextInt(20), options[agent]);
        cost.add(5 + random.nextInt(20), options[agent]);
      }
    }
    loads.forEach(
        load -> problem.add(load.build().atMost(13L * jobs / agents + (jobs < 10 ? 6 : 0))));
    return problem.minimize(cost.build()).build();
  }

  /** One item from each group of four, within half of what each dimension could weigh. */
  public static Problem knapsack(int groups, int dimensions, int seed) {
    Random random = new Random(seed);
    Problem.Builder problem = Problem.builder();
    IntStream.range(0, groups).forEach(group -> problem.exactlyOne(problem.newVariables(4)));
    int[] items = IntStream.rangeClosed(1, 4 * groups).toArray();
    Sum profit = Sum.of(random.longs(items.length, 1, 200).toArray(), items);
    for (int dimension = 0; dimension < dimensions; dimension++) {
      Sum weight = Sum.of(random.longs(items.length, 1, 1000).toArray(), items);
      problem.add(weight.atMost(500L * groups));
      profit = profit.plus(weight);
    }
    return problem.maximize(profit).build();
  }

  /** A random graph, to be coloured with the fewest of some colours. Their variables come first. */
  public static Problem.Builder colouring(Random random, int vertices, int colours) {
    Problem.Builder problem = Problem.builder();
    int[] used = problem.newVariables(colours);
    int[][] has = new int[vertices][];
    for (int vertex = 0; vertex < vertices; vertex++) {
      has[vertex] = problem.newVariables(colours);
      problem.exactlyOne(has[vertex]);
      for (int other = 0; other <= vertex; other++) {
        boolean joined = other < vertex && random.nextInt(5) < 3;
        for (int colour = 0; colour < colours && (joined || other == vertex); colour++) {
          problem.add(
              Sum.count(has[vertex][colour], joined ? has[other][colour] : -used[colour])
                  .atMost(1));
        }
      }
    }
    return problem.minimize(Sum.count(used));
  }
}
