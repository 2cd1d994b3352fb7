package org.pbamo.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pbamo.examples.Tour;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;
import org.pbamo.opb.Lp;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.SearchOptions;

/**
 * Times what a modeller would otherwise write by hand: explaining a conflict, lazy constraints, the
 * values that are still possible, and groups that come after their sums. Its arguments name those
 * to run, and the default is all.
 */
public final class ModellingSpeed {
  private static final List<String> ALL = List.of("conflict", "tour", "possible", "order");
  private static final int SEEDS = Integer.getInteger("seeds", 5);

  private ModellingSpeed() {}

  public static void main(String[] arguments) throws IOException {
    for (String name : arguments.length > 0 ? List.of(arguments) : ALL) {
      for (int seed = 0; seed < SEEDS; seed++) {
        System.out.print(name + "\t" + seed);
        switch (name) {
          case "conflict" -> conflict(seed);
          case "tour" -> tour(seed);
          case "possible" -> possible(seed);
          case "order" -> order(seed);
          default -> throw new IllegalArgumentException("there is no benchmark " + name);
        }
        System.out.println();
      }
    }
  }

  private static void time(String label, Supplier<Object> work) {
    long start = System.nanoTime();
    Object outcome = work.get();
    System.out.printf(
        Locale.ROOT, "\t%s %.2f s (%s)", label, (System.nanoTime() - start) / 1e9, outcome);
  }

  /** Twelve nurses over two weeks, in 383 rules, with one shift too many to cover. */
  private static void conflict(int seed) throws IOException {
    Random random = new Random(seed);
    PbAmo pb = PbAmo.create();
    int[][][] works = new int[12][14][];
    for (int nurse = 0; nurse < 12; nurse++) {
      for (int day = 0; day < 14; day++) {
        works[nurse][day] = pb.newVariables(3);
        pb.add(Sum.count(works[nurse][day]).atMost(1).named("one_" + nurse + "_" + day));
        if (day > 0) {
          pb.add(
              Sum.count(works[nurse][day - 1][2], works[nurse][day][0])
                  .atMost(1)
                  .named("rest_" + nurse + "_" + day));
        }
      }
    }
    int demand = 0;
    for (int slot = 0; slot < 42; slot++) {
      int day = slot / 3;
      int shift = slot % 3;
      int needed = 2 + random.nextInt(2);
      demand += needed;
      pb.add(
          Sum.count(Arrays.stream(works).mapToInt(days -> days[day][shift]).toArray())
              .atLeast(needed)
              .named("cover_" + slot));
    }
    for (int nurse = 0; nurse < 12; nurse++) {
      pb.add(
          Sum.count(Arrays.stream(works[nurse]).flatMapToInt(Arrays::stream).toArray())
              .atMost((demand - 1 + nurse) / 12)
              .named("most_" + nurse));
    }
    for (int wish = 0; wish < 5; wish++) {
      pb.add(
          Sum.count(works[random.nextInt(12)][random.nextInt(14)]).atMost(0).named("off_" + wish));
    }
    String folder = System.getProperty("write");
    if (folder != null) {
      try (Writer out = Files.newBufferedWriter(Path.of(folder, "roster" + seed + ".lp"))) {
        Lp.write(pb.toProblem(), out);
      }
    }
    time(
        "explain",
        () -> {
          Result result =
              pb.solve(
                  SearchOptions.defaults()
                      .withExplanation(true)
                      .withTimeLimit(Duration.ofSeconds(20)));
          return result.hasConflict()
              ? result.conflict().size() + (result.hasMinimalConflict() ? " minimal" : "")
              : result;
        });
  }

  private static void tour(int seed) {
    time(
        "loop",
        () -> {
          Tour tour = new Tour(80, seed);
          while (true) {
            Result result = tour.pb().minimize(tour.length());
            List<Constraint> broken = tour.subtoursOf(result.model());
            if (broken.isEmpty()) {
              return result.value();
            }
            broken.forEach(tour.pb()::add);
          }
        });
    time(
        "lazy",
        () -> {
          Tour tour = new Tour(80, seed);
          return tour.pb()
              .minimize(
                  tour.length(),
                  SearchOptions.defaults()
                      .withLazyConstraints(tour::subtoursOf)
                      .withTimeLimit(Duration.ofSeconds(30)))
              .value();
        });
  }

  /** A configurator: 150 features of 6 options, with requirements, exclusions and budgets. */
  private static void possible(int seed) {
    for (boolean isOneCall : new boolean[] {false, true}) {
      Random random = new Random(seed);
      PbAmo pb = PbAmo.create();
      int[] options = pb.newVariables(900);
      IntStream.range(0, 150)
          .forEach(
              feature -> pb.exactlyOne(Arrays.copyOfRange(options, 6 * feature, 6 * feature + 6)));
      for (int rule = 0; rule < 1500; rule++) {
        int first = options[6 * random.nextInt(150) + 1 + random.nextInt(5)];
        pb.addImplication(
            first,
            (rule % 4 == 0 ? 1 : -1)
                * options[random.nextInt(900) / 6 * 6 + 1 + random.nextInt(5)]);
      }
      pb.add(
          Sum.of(
                  IntStream.range(0, 900).mapToLong(at -> at % 6L * random.nextInt(20)).toArray(),
                  options)
              .atMost(2500));
      int[] chosen = {options[0], options[6]};
      time(
          isOneCall ? "one call" : "each",
          () ->
              isOneCall
                  ? pb.possibilities(SearchOptions.defaults().withAssumptions(chosen), options)
                      .free()
                      .length
                  : (int)
                      Arrays.stream(options)
                          .filter(
                              each ->
                                  pb.solve(chosen[0], chosen[1], each).hasModel()
                                      && pb.solve(chosen[0], chosen[1], -each).hasModel())
                          .count());
    }
  }

  /** A multiple-choice knapsack on SAT4J's core solver, which gets clauses only. */
  private static void order(int seed) {
    for (boolean groupsFirst : new boolean[] {true, false}) {
      Random random = new Random(seed);
      PbAmo pb =
          Boolean.getBoolean("own")
              ? PbAmo.create()
              : PbAmo.on(org.sat4j.minisat.SolverFactory.newDefault());
      int[] items = pb.newVariables(120);
      Runnable groups =
          () ->
              IntStream.range(0, 15)
                  .forEach(
                      group -> pb.exactlyOne(Arrays.copyOfRange(items, 8 * group, 8 * group + 8)));
      time(
          groupsFirst ? "groups first" : "groups last",
          () -> {
            if (groupsFirst) {
              groups.run();
            }
            for (int row = 0; row < 6; row++) {
              pb.add(Sum.of(random.longs(120, 1, 50).toArray(), items).atMost(300));
            }
            if (!groupsFirst) {
              groups.run();
            }
            return pb.maximize(Sum.of(random.longs(120, 1, 100).toArray(), items)).value();
          });
    }
  }
}
