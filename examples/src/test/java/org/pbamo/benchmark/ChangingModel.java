package org.pbamo.benchmark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.RemovableConstraint;
import org.pbamo.sat4j.SearchOptions;
import org.sat4j.specs.ISolver;

/**
 * Whether time and memory grow while a model changes through handles. Jobs are placed on machines
 * at the least cost. In each round two jobs give way to new ones, which take over their variables,
 * and one machine gets another capacity.
 */
public final class ChangingModel {
  private static final int JOBS = Integer.getInteger("jobs", 40);
  private static final int MACHINES = Integer.getInteger("machines", 6);
  private static final int ROUNDS = Integer.getInteger("rounds", 1000);
  private static final int STRETCH = ROUNDS / 4;
  private static final long USUAL_CAPACITY = 15L * JOBS / MACHINES;
  private static final SearchOptions LIMITED =
      SearchOptions.defaults()
          .withTimeLimit(Duration.ofMillis(Integer.getInteger("millis", 10_000)));

  private final Random random = new Random(1);
  private final ISolver solver;
  private final PbAmo pb;
  private final List<RemovableConstraint> loads = new ArrayList<>();
  private final long[] prices = new long[JOBS * MACHINES];

  private ChangingModel(ISolver solver) {
    this.solver = solver;
    pb = open(solver);
    for (int machine = 0; machine < MACHINES; machine++) {
      loads.add(pb.addRemovable(Sum.count().atMost(USUAL_CAPACITY)));
    }
    IntStream.range(0, JOBS).forEach(this::replaceJob);
  }

  /**
   * Prints a line for each stretch of rounds. The argument picks the solvers by a regular
   * expression.
   */
  public static void main(String[] arguments) {
    System.out.println(
        "| Solver | Rounds | ms a round | Mean cost | Heap MB | Constraints |\n|---|---:|---:|---:|---:|---:|");
    for (String name : List.of("SAT4J's", "pbamo's", "a fresh one")) {
      if (arguments.length == 0 || name.matches(arguments[0])) {
        new ChangingModel(
                name.equals("SAT4J's")
                    ? org.sat4j.pb.SolverFactory.newResolution()
                    : org.pbamo.sat4j.SolverFactory.newDefault())
            .run(name, name.equals("a fresh one"));
      }
    }
  }

  private static PbAmo open(ISolver solver) {
    solver.newVar(JOBS * MACHINES);
    PbAmo pb = PbAmo.on(solver);
    IntStream.range(0, JOBS).forEach(job -> pb.exactlyOne(choices(job)));
    return pb;
  }

  private static int[] choices(int job) {
    return IntStream.rangeClosed(job * MACHINES + 1, (job + 1) * MACHINES).toArray();
  }

  private void run(String name, boolean afresh) {
    for (int done = STRETCH; done <= ROUNDS; done += STRETCH) {
      long start = System.nanoTime();
      long total = 0;
      for (int round = 0; round < STRETCH; round++) {
        replaceJob(random.nextInt(JOBS));
        replaceJob(random.nextInt(JOBS));
        loads
            .get(random.nextInt(MACHINES))
            .setBound(USUAL_CAPACITY * (85 + random.nextInt(30)) / 100);
        Sum cost = Sum.of(prices, IntStream.rangeClosed(1, prices.length).toArray());
        total += (afresh ? restated() : pb).minimize(cost, LIMITED).value();
      }
      double millis = (System.nanoTime() - start) / 1e6 / STRETCH;
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %.1f | %.1f | %.1f | %d |%n",
          name,
          done,
          millis,
          (double) total / STRETCH,
          LongLoops.usedMemory() / 1e6,
          solver.nConstraints());
    }
  }

  private PbAmo restated() {
    PbAmo fresh = open(org.pbamo.sat4j.SolverFactory.newDefault());
    loads.forEach(load -> fresh.add(load.constraint()));
    return fresh;
  }

  private void replaceJob(int job) {
    int[] choices = choices(job);
    for (int machine = 0; machine < MACHINES; machine++) {
      loads.get(machine).removeTerms(choices[machine]);
      loads
          .get(machine)
          .addTerms(Sum.builder().add(5 + random.nextInt(21), choices[machine]).build());
      prices[choices[machine] - 1] = 1L + random.nextInt(50);
    }
  }
}
