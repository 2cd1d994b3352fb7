package org.pbamo.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pbamo.Bound;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.PbAmo;
import org.sat4j.specs.ISolver;

/** Prints the time, clauses and memory for inputs of two sizes, a factor of ten apart. */
public final class Scaling {
  /** Keeps what is measured from being collected. */
  private static final List<Object> HELD = new ArrayList<>();

  private Scaling() {}

  /** What is timed, once its input has been made. */
  private interface Job {
    Consumer<PbAmo> ofSize(int size);
  }

  public static void main(String[] arguments) {
    measure("terms in one sum, by GMTO", 10_000, Scaling::longSum);
    measure("clauses and one sum over them, groups off", 100_000, Scaling::manyConstraints);
    measure("clauses and one sum over them", 100_000, Scaling::manyConstraints);
    measure("weighted constraints of five terms", 10_000, Scaling::manyWeighted);
    measure("tightenings of a 200-term sum", 1_000, Scaling::tightenings);
  }

  private static void measure(String what, int smaller, Job job) {
    EncodingOptions options =
        EncodingOptions.defaults()
            .withClauseLimit(100_000_000)
            .withGroups(!what.endsWith("off"))
            .withEncoding(what.startsWith("terms") ? Encoding.GMTO : Encoding.AUTO);
    row("warm-up", smaller, job.ofSize(smaller), options);
    for (int size : new int[] {smaller, 10 * smaller}) {
      System.out.println(row(what, size, job.ofSize(size), options));
    }
  }

  private static String row(String what, int size, Consumer<PbAmo> work, EncodingOptions options) {
    HELD.clear();
    HELD.add(work);
    long memory = LongLoops.usedMemory();
    ISolver solver = org.sat4j.minisat.SolverFactory.newDefault();
    PbAmo pb = PbAmo.on(solver, options);
    HELD.add(pb);
    long start = System.nanoTime();
    work.accept(pb);
    double seconds = (System.nanoTime() - start) / 1e9;
    return String.format(
        Locale.ROOT,
        "| %,d %s | %.2f | %,d | %d |",
        size,
        what,
        seconds,
        solver.nConstraints(),
        (LongLoops.usedMemory() - memory) >> 20);
  }

  private static Sum weighted(int terms, long heaviest) {
    return Sum.of(
        new Random(1).longs(terms, 1, heaviest).toArray(),
        IntStream.rangeClosed(1, terms).toArray());
  }

  private static Consumer<PbAmo> longSum(int terms) {
    Constraint constraint = weighted(terms, 4).atMost(terms);
    return pb -> pb.add(constraint);
  }

  private static Consumer<PbAmo> manyConstraints(int count) {
    Random random = new Random(1);
    int variables = count / 20;
    Problem.Builder builder = Problem.builder().add(weighted(variables, 4).atMost(variables / 4));
    for (int clause = 0; clause < count; clause++) {
      int first = 1 + random.nextInt(variables - 40);
      builder.clause(-first, -first - 1 - random.nextInt(40));
    }
    Problem problem = builder.build();
    return pb -> pb.add(problem);
  }

  private static Consumer<PbAmo> manyWeighted(int count) {
    Random random = new Random(1);
    Problem.Builder builder = Problem.builder();
    for (int row = 0; row < count; row++) {
      builder.add(
          Sum.of(new long[] {2, 3, 4, 5, 6}, random.ints(5, 1, count).toArray()).atMost(12));
    }
    Problem problem = builder.build();
    return pb -> pb.add(problem);
  }

  private static Consumer<PbAmo> tightenings(int count) {
    Sum sum = weighted(200, 100_000);
    return pb -> {
      Bound bound = pb.bound(sum);
      IntStream.range(0, count).forEach(step -> bound.atMost(5_000_000 - 100L * step));
    };
  }
}
