package org.pbamo.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.Models;
import org.pbamo.sat4j.PbAmo;
import org.sat4j.core.VecInt;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;
import org.sat4j.tools.ModelIterator;

/** Loops whose calls are easy, so that what counts is the cost of a call itself. */
public final class ShortCalls {
  private static final int FEATURES = 5000;
  private static final int QUESTIONS = 300;

  private ShortCalls() {}

  /**
   * The first argument picks the rows by a regular expression. The first row's first figure is from
   * a cold JVM.
   */
  public static void main(String[] arguments) throws Exception {
    Supplier<ISolver> sat4j = org.sat4j.pb.SolverFactory::newResolution;
    Supplier<ISolver> ours = org.pbamo.sat4j.SolverFactory::newDefault;
    Map<String, Callable<Double>> rows = new LinkedHashMap<>();
    for (int size : new int[] {7, 8}) {
      String name = "orders of " + size + ", ";
      // It takes a minute for the larger size.
      if (size == 7) {
        rows.put(name + "`ModelIterator`", () -> iterate(size));
      }
      rows.put(name + "`models`", () -> list(sat4j.get(), size, Sum.count()));
      rows.put(name + "`models` on the drop-in", () -> list(ours.get(), size, Sum.count()));
      rows.put(name + "`models` by fixed points", () -> list(sat4j.get(), size, fixedPoints(size)));
    }
    rows.put("random clauses, `ModelIterator`", () -> listRandom(false));
    rows.put("random clauses, `models`", () -> listRandom(true));
    for (boolean budget : new boolean[] {false, true}) {
      String name = budget ? "a question with a budget, " : "a question, ";
      rows.put(name + "`solve`", () -> ask(sat4j.get(), budget, true));
      rows.put(name + "`isSatisfiable`", () -> ask(sat4j.get(), budget, false));
      rows.put(name + "`solve` on the drop-in", () -> ask(ours.get(), budget, true));
    }
    System.out.println("| Calls | First ms | Later ms |\n|---|---:|---:|");
    for (Map.Entry<String, Callable<Double>> row : rows.entrySet()) {
      if (arguments.length == 0 || row.getKey().matches(arguments[0])) {
        double first = row.getValue().call();
        double later = Math.min(row.getValue().call(), row.getValue().call());
        System.out.printf(Locale.ROOT, "| %s | %.1f | %.1f |%n", row.getKey(), first, later);
      }
    }
  }

  /** The rows and the columns of a square of variables. */
  private static List<int[]> lines(int size) {
    List<int[]> lines = new ArrayList<>();
    for (int line = 0; line < size; line++) {
      lines.add(IntStream.rangeClosed(line * size + 1, (line + 1) * size).toArray());
      lines.add(IntStream.iterate(line + 1, cell -> cell + size).limit(size).toArray());
    }
    return lines;
  }

  private static Sum fixedPoints(int size) {
    return Sum.count(IntStream.iterate(1, cell -> cell + size + 1).limit(size).toArray());
  }

  private static double iterate(int size) throws ContradictionException, TimeoutException {
    long start = System.nanoTime();
    ISolver solver = new ModelIterator(org.sat4j.pb.SolverFactory.newDefault());
    solver.newVar(size * size);
    for (int[] line : lines(size)) {
      solver.addExactly(new VecInt(line), 1);
    }
    int count = 0;
    for (; solver.isSatisfiable(); count++) {
      solver.model();
    }
    return checkedMillis(start, size, count);
  }

  private static double list(ISolver solver, int size, Sum objective) {
    long start = System.nanoTime();
    solver.newVar(size * size);
    PbAmo pb = PbAmo.on(solver);
    lines(size).forEach(pb::exactlyOne);
    int count = 0;
    try (Models models = pb.models(objective)) {
      while (models.next().hasModel()) {
        count++;
      }
    }
    return checkedMillis(start, size, count);
  }

  /** The first 5,000 models of a formula in which a search soon meets dead ends. */
  private static double listRandom(boolean throughLibrary)
      throws ContradictionException, TimeoutException {
    Random random = new Random(1);
    long start = System.nanoTime();
    ISolver solver = org.sat4j.pb.SolverFactory.newResolution();
    solver.newVar(120);
    for (int clause = 0; clause < 470; clause++) {
      solver.addClause(
          new VecInt(
              random
                  .ints(1, 121)
                  .distinct()
                  .limit(3)
                  .map(v -> random.nextBoolean() ? v : -v)
                  .toArray()));
    }
    Models models = throughLibrary ? PbAmo.on(solver).models(Sum.count()) : null;
    ISolver iterator = new ModelIterator(solver);
    for (int count = 0; count < 5000; count++) {
      if (throughLibrary
          ? !models.next().hasModel()
          : !iterator.isSatisfiable() || iterator.model().length == 0) {
        throw new IllegalStateException("only " + count + " models");
      }
    }
    return (System.nanoTime() - start) / 1e6;
  }

  private static double checkedMillis(long start, int size, int count) {
    if (count != IntStream.rangeClosed(1, size).reduce(1, Math::multiplyExact)) {
      throw new IllegalStateException(count + " orders of " + size);
    }
    return (System.nanoTime() - start) / 1e6;
  }

  /**
   * A tree of features with alternatives and some rules across it. A question picks five features.
   */
  private static double ask(ISolver solver, boolean budget, boolean throughLibrary)
      throws TimeoutException {
    Random random = new Random(1);
    solver.newVar(FEATURES);
    PbAmo pb = PbAmo.on(solver);
    pb.add(Sum.count(1).atLeast(1));
    for (int first = 2; first + 3 <= FEATURES; first += 4) {
      int parent = 1 + random.nextInt(first - 1);
      int[] children = IntStream.range(first, first + 4).toArray();
      Arrays.stream(children).forEach(child -> pb.add(Sum.count(-child, parent).atLeast(1)));
      if (random.nextInt(3) == 0) {
        pb.atMostOne(children);
        pb.add(Sum.count(children).atLeast(1).onlyIf(parent));
      }
      if (random.nextInt(4) == 0) {
        pb.add(
            Sum.count(-first, (random.nextBoolean() ? 1 : -1) * (2 + random.nextInt(FEATURES - 1)))
                .atLeast(1));
      }
    }
    Sum price =
        Sum.of(
            random.longs(FEATURES, 1, 1000).toArray(),
            IntStream.rangeClosed(1, FEATURES).toArray());
    if (budget) {
      pb.add(price.atMost(50L * FEATURES));
    }
    long start = System.nanoTime();
    for (int question = 0; question < QUESTIONS; question++) {
      int[] wanted = random.ints(5, 1, FEATURES + 1).distinct().toArray();
      if (throughLibrary) {
        pb.solve(wanted);
      } else {
        solver.isSatisfiable(new VecInt(wanted));
      }
    }
    return (System.nanoTime() - start) / 1e6 / QUESTIONS;
  }
}
