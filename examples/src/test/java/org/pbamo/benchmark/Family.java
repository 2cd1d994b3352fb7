package org.pbamo.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.opb.Opb;

/** Seeded problems of one textbook kind, stated as a textbook would, in four rising sizes. */
public abstract class Family {
  private static final int SIZES = 4;

  final Problem.Builder problem = Problem.builder();
  final Sum.Builder cost = Sum.builder();
  final Random random = new Random(1);

  /** States the constraints and the cost, for a size from 0 to 3. */
  interface Kind {
    Family of(int size);
  }

  /** Writes all the families as OPB files, into the folder that the argument names. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments.length > 0 ? arguments[0] : "target/families");
    write(TuningFamilies.ALL, folder.resolve("tuning"));
    write(HeldOutFamilies.ALL, folder.resolve("held-out"));
  }

  private static void write(Map<String, Kind> kinds, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Map.Entry<String, Kind> kind : kinds.entrySet()) {
      for (int size = 0; size < SIZES; size++) {
        Family family = kind.getValue().of(size);
        try (Writer out =
            Files.newBufferedWriter(folder.resolve(kind.getKey() + "-" + size + ".opb"))) {
          Opb.write(family.problem.minimize(family.cost.build()).build(), out);
        }
      }
    }
  }

  int[][] grid(int rows, int columns) {
    return IntStream.range(0, rows)
        .mapToObj(row -> problem.newVariables(columns))
        .toArray(int[][]::new);
  }

  int[] between(int count, int least, int most) {
    return random.ints(count, least, most + 1).toArray();
  }

  /** So many distinct numbers below a bound. */
  int[] some(int count, int bound) {
    return random.ints(0, bound).distinct().limit(count).toArray();
  }

  /** The distances between two sets of random points in a square. */
  int[][] distances(int from, int to) {
    int[] xs = between(from + to, 0, 1000);
    int[] ys = between(from + to, 0, 1000);
    return IntStream.range(0, from)
        .mapToObj(i -> each(to, j -> (int) Math.hypot(xs[i] - xs[from + j], ys[i] - ys[from + j])))
        .toArray(int[][]::new);
  }

  static int[] each(int count, IntUnaryOperator value) {
    return IntStream.range(0, count).map(value).toArray();
  }

  static Sum sum(int[] weights, int[] literals) {
    return Sum.of(IntStream.of(weights).asLongStream().toArray(), literals);
  }
}
