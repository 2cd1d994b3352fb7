package org.pbamo.examples;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.pbamo.model.Problem;
import org.pbamo.sat4j.compare.Comparison;
import org.pbamo.sat4j.compare.Contender;
import org.pbamo.sat4j.compare.Outcome;
import org.pbamo.sat4j.compare.Report;

/** Compares this library with SAT4J's native PB solving, on a problem built in Java. */
public final class VersusNative {
  private VersusNative() {}

  /** Runs each contender for up to three seconds on a seeded knapsack. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Problem problem = Knapsack.random(new Random(1), 12, 6, 4).toProblem();
    List<Contender> contenders =
        List.of(
            Contender.named("auto"), Contender.named("Default"), Contender.named("CuttingPlanes"));

    Report report = Comparison.of(contenders).withTimeLimit(Duration.ofSeconds(3)).run(problem);

    for (Outcome outcome : report.outcomes()) {
      System.out.printf(
          "%-14s %-9s %6s %6d ms%n",
          outcome.contender(),
          outcome.verdict(),
          outcome.value().map(Object::toString).orElse("-"),
          outcome.time().toMillis());
    }
    System.out.println("Disagreements: " + report.disagreements().size());
  }
}
