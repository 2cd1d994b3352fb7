package org.pbamo.benchmark;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.Search;
import org.pbamo.sat4j.SearchOptions;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ISolver;

/**
 * Finds the size up to which full propagation pays. Plain SAT4J decides generated knapsacks near
 * their threshold under MDD and under GMTO, as the weights, and so the diagrams, grow.
 */
public final class AutoThreshold {
  private static final int GROUPS = 12;
  private static final int MEMBERS = 5;
  private static final int DIMENSIONS = 6;
  private static final int INSTANCES = 12;
  private static final int LIMIT_MILLIS = 1000;

  private AutoThreshold() {}

  public static void main(String[] arguments) {
    seconds(Encoding.GMTO, 30, new ArrayList<>());
    for (int heaviest : new int[] {4, 12, 40, 120, 400, 1200}) {
      List<Choice> diagrams = new ArrayList<>();
      double mdd = seconds(Encoding.MDD, heaviest, diagrams);
      double gmto = seconds(Encoding.GMTO, heaviest, new ArrayList<>());
      double estimate = diagrams.stream().mapToLong(Choice::estimatedClauses).average().orElse(0);
      System.out.printf(
          Locale.ROOT, "| %d | %,.0f | %.1f | %.1f |%n", heaviest, estimate, mdd, gmto);
    }
  }

  private static double seconds(Encoding encoding, int heaviest, List<Choice> choices) {
    long start = System.nanoTime();
    for (int seed = 0; seed < INSTANCES; seed++) {
      Random random = new Random(seed);
      Problem.Builder problem = Problem.builder();
      IntStream.range(0, GROUPS)
          .forEach(group -> problem.exactlyOne(problem.newVariables(MEMBERS)));
      int[] items = IntStream.rangeClosed(1, GROUPS * MEMBERS).toArray();
      for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
        Sum weight = Sum.of(random.longs(items.length, 0, heaviest + 1).toArray(), items);
        problem.add(weight.atMost(Math.round(0.38 * GROUPS * heaviest)));
      }
      ISolver solver = SolverFactory.newDefault();
      PbAmo pb = PbAmo.on(solver, EncodingOptions.defaults().withEncoding(encoding));
      pb.add(problem.build());
      choices.addAll(pb.choices());
      pb.solve(
          SearchOptions.defaults()
              .withSearch(Search.LINEAR)
              .withTimeLimit(Duration.ofMillis(LIMIT_MILLIS)));
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
