package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pbamo.sat4j.PlainSat4j.vector;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.pbamo.Encoder;
import org.pbamo.cnf.CountingSink;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.sat4j.pb.IPBSolver;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.TimeoutException;

/** In a JVM of its own with a small heap, what cannot fit is refused with the cure. */
class SmallHeapTest {
  private static final int LAST = Sum.MAX_VARIABLE;

  @Test
  void nothingRunsOutOfMemory() throws IOException, InterruptedException {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Cases.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, jvm.waitFor(), output);
  }

  /** What that JVM runs. */
  static final class Cases {
    private Cases() {}

    public static void main(String[] arguments) throws ContradictionException, TimeoutException {
      variablesAreRefused();
      encodingsAreRefusedOrLeftToTheSolver();
    }

    private static void variablesAreRefused() throws ContradictionException, TimeoutException {
      PbAmo pb = PbAmo.on(org.sat4j.pb.SolverFactory.newDefault());
      IPBSolver dropIn = SolverFactory.newDefault();
      Problem problem = Problem.builder().clause(1, LAST).build();
      List<Executable> calls =
          List.of(
              () -> pb.atMostOne(1, LAST),
              () -> pb.minimize(Sum.count(LAST)),
              () -> pb.solve(-LAST),
              () -> pb.solve(SearchOptions.defaults().withStart(LAST)),
              () -> pb.bound(Sum.count(LAST)),
              () -> pb.solve(problem),
              () -> pb.add(Problem.builder().clause(1_500_000).build()),
              () -> pb.newInteger(1, IntegerVariable.MAX_SIZE).literals(),
              () -> Encoder.on(new CountingSink(LAST)).add(problem),
              () ->
                  Encoder.on(new CountingSink(LAST - 100)).add(Sum.count(1, 2, 3, 4, 5).atMost(2)),
              () -> dropIn.addClause(vector(1, LAST)),
              () -> dropIn.isSatisfiable(vector(LAST)));
      calls.forEach(call -> assertNamesTheCure(assertThrows(IllegalArgumentException.class, call)));

      Sum sum = Sum.of(new long[] {3, 4, 5}, new int[] {1, 2, 1_000_000});
      pb.add(sum.atLeast(6));
      assertEquals(7, pb.minimize(sum).value());
      dropIn.addClause(vector(1));
      assertArrayEquals(new int[] {1}, dropIn.findModel());
    }

    private static void encodingsAreRefusedOrLeftToTheSolver() {
      Sum sum =
          Sum.of(
              new Random(1).longs(30_000, 1, 1L << 30).toArray(),
              IntStream.rangeClosed(1, 30_000).toArray());
      Constraint large = sum.atMost(30_000L << 28);
      PbAmo clausesOnly = PbAmo.on(org.sat4j.minisat.SolverFactory.newDefault());
      assertNamesTheCure(
          assertThrows(EncodingTooLargeException.class, () -> clausesOnly.add(large)));
      assertNamesTheCure(
          assertThrows(
              EncodingTooLargeException.class, () -> clausesOnly.bound(sum).atMost(30_000L << 28)));
      assertEquals(Status.OPTIMAL, clausesOnly.solve().status());

      PbAmo pb = PbAmo.on(org.sat4j.pb.SolverFactory.newDefault());
      pb.add(large);
      assertTrue(large.holdsIn(pb.solve().model()));
    }

    private static void assertNamesTheCure(RuntimeException refusal) {
      assertTrue(refusal.getMessage().contains("-Xmx"), refusal.getMessage());
    }
  }
}
