package org.pbamo.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.Result;

/**
 * Project scheduling with a resource whose supply and demand change over time (RCPSP/t). The last
 * job follows all others, and is to start as early as it can.
 *
 * @param demands for each job, its use of the resource in each period that it runs
 * @param successors for each job, later jobs that must wait for it
 * @param supply the resource in each period up to the horizon
 */
public record TimeDependent(
    List<List<Integer>> demands, List<List<Integer>> successors, List<Integer> supply) {
  /** Solves a seeded instance. */
  public static void main(String[] arguments) {
    random(new Random(1), 7, 24).solve();
  }

  static TimeDependent random(Random random, int jobCount, int horizon) {
    List<List<Integer>> demands = new ArrayList<>();
    List<List<Integer>> successors = new ArrayList<>();
    for (int job = 0; job < jobCount; job++) {
      demands.add(random.ints(2 + random.nextInt(3), 1, 6).boxed().toList());
      successors.add(List.of(Math.min(jobCount, job + 2 + random.nextInt(3))));
    }
    demands.add(List.of());
    successors.add(List.of());
    return new TimeDependent(demands, successors, random.ints(horizon, 3, 9).boxed().toList());
  }

  private void solve() {
    Problem.Builder problem = Problem.builder();
    Starts starts =
        new Starts(
            problem,
            new Network(demands.stream().map(List::size).toList(), successors),
            supply.size());
    Sum.Builder[] loads = Starts.sums(supply.size());
    for (int job = 0; job < demands.size(); job++) {
      List<Integer> demand = demands.get(job);
      starts.precedences(job, demand.size()).forEach(problem::add);
      // A job has one start, so its terms in a period's load are a group.
      IntegerVariable start = starts.of(job);
      for (int time = (int) start.min(); time <= start.max(); time++) {
        for (int period = 0; period < demand.size(); period++) {
          loads[time + period].add(demand.get(period), start.literalEqualTo(time));
        }
      }
    }
    for (int time = 0; time < loads.length; time++) {
      problem.add(loads[time].build().atMost(supply.get(time)));
    }
    Result result = Solving.solve(problem.minimize(starts.makespan()).build());
    if (result.hasModel()) {
      for (int job = 0; job < demands.size(); job++) {
        starts.printBar(job, "", demands.get(job).size(), result.model());
      }
      System.out.println("Supply: " + supply.subList(0, (int) result.value()));
      System.out.println("Makespan: " + result.value());
    }
  }
}
