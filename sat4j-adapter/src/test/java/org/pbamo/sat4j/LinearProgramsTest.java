package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.fixtures.Cases;
import org.pbamo.fixtures.Instances;
import org.pbamo.fixtures.RandomProgram;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.opb.Lp;
import org.pbamo.opb.Mps;
import org.pbamo.opb.ProblemFile;
import org.pbamo.opb.ReadOptions;
import org.sat4j.core.VecInt;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;

/** LP and MPS files, solved and written on every kind of solver. */
class LinearProgramsTest {
  private interface Format {
    void write(Problem problem, Writer out) throws IOException;
  }

  private static PbAmo newPbAmo(int kind) {
    return switch (kind % 4) {
      case 0 -> PbAmo.create();
      case 1 -> PbAmo.on(SolverFactory.newDefault());
      case 2 -> PbAmo.on(org.sat4j.pb.SolverFactory.newResolution());
      default -> PbAmo.on(org.sat4j.minisat.SolverFactory.newDefault());
    };
  }

  private static Problem read(String text, ReadOptions options) throws IOException {
    return ProblemFile.read(
            new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
            "f",
            options,
            warning -> {})
        .problem();
  }

  private static Problem rewritten(Problem problem, Format format) throws IOException {
    StringWriter text = new StringWriter();
    format.write(problem, text);
    return read(text.toString(), ReadOptions.defaults());
  }

  private static Optional<Double> optimum(PbAmo pb, Problem problem) {
    Result result = pb.solve(problem);
    assertEquals(result.hasModel() ? Status.OPTIMAL : Status.UNSATISFIABLE, result.status());
    return result.hasModel() ? Optional.of(result.decimalValue().doubleValue()) : Optional.empty();
  }

  @Test
  void theOptimumIsRightAlsoAfterWritingAndReading() throws IOException {
    for (int seed = 0; seed < Cases.count(300); seed++) {
      RandomProgram program = new RandomProgram(new Random(seed));
      Problem problem = program.problem();
      Optional<Double> expected = program.optimum();
      assertEquals(expected, optimum(newPbAmo(seed), problem), program.text());
      assertEquals(
          expected,
          optimum(PbAmo.create(), rewritten(problem, seed % 2 == 0 ? Lp::write : Mps::write)),
          program.text());
    }
  }

  @Test
  void anyProblemKeepsItsOptimumInAFile() throws IOException {
    for (int seed = 0; seed < Cases.count(300); seed++) {
      Random random = new Random(seed);
      Problem.Builder builder = Problem.builder();
      for (String name : List.of("end", "a b", "a_b", "1st", "inf", "x[1]", "x(1)", "", "RHS")) {
        builder.newVariable(name);
      }
      int planted = random.nextInt();
      for (int count = 0; count < 3; count++) {
        builder.add(Instances.constraint(random, 9, planted).named("same name"));
        builder.addSoft(Instances.constraint(random, 9, random.nextInt()), random.nextInt(9));
      }
      Problem problem = builder.build();
      assertEquals(
          Instances.optimum(problem).map(BigInteger::doubleValue),
          optimum(PbAmo.create(), rewritten(problem, seed % 2 == 0 ? Lp::write : Mps::write)),
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aLiveModelIsWrittenWithItsIntegersAsIntegers(int kind) throws IOException {
    PbAmo pb = newPbAmo(kind);
    IntegerVariable wide = pb.newInteger("wide", -5, 1_000_000);
    IntegerVariable narrow = pb.newInteger("narrow", 1, 9);
    Sum total = Sum.builder().add(1, wide).add(7, narrow).build();
    pb.add(Sum.builder().add(2, wide).add(-3, narrow).build().atMost(1000).named("limit"));
    pb.addRemovable(total.atMost(3)).remove();
    pb.bound(narrow.toSum()).atMost(8);
    assertEquals(568, pb.maximize(total).value());

    Problem copy = rewritten(pb.toProblem(Problem.Goal.MAXIMIZE, total), Lp::write);
    assertEquals(
        List.of("wide", "narrow"),
        copy.integers().stream().map(each -> each.name().orElseThrow()).toList());
    assertEquals(Optional.of(568.0), optimum(PbAmo.create(), copy));
  }

  @Test
  void whatWentStraightIntoTheSolverIsWrittenToo() throws ContradictionException {
    ISolver solver = org.sat4j.minisat.SolverFactory.newDefault();
    solver.newVar(3);
    PbAmo pb = PbAmo.on(solver);
    pb.atMostOne(1, 2, 3);
    solver.addClause(new VecInt(new int[] {2, 3}));
    solver.addClause(new VecInt(new int[] {-2}));
    Sum cost = Sum.of(new long[] {1, 2, 3}, new int[] {1, 2, 3});
    assertEquals(3, PbAmo.create().solve(pb.toProblem(Problem.Goal.MINIMIZE, cost)).value());
    solver.addParity(new VecInt(new int[] {1, 2, 3}), false);
    assertThrows(IllegalStateException.class, pb::toProblem);
  }

  /** With a cap of 100, and with rounding. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      min x + y/st/ x - y >= 3/gen/ x y                       | OPTIMAL, value 3, proven bound 3
      max x/st/ x - y <= 3/gen/ x y                           | FEASIBLE, value 100
      min x/st/ x - 200 y = 0/ y + z >= 1/ z - x <= -1/gen/ x y z | UNKNOWN
      min 2 s/st/ 3 x + s = 10/gen/ x                         | OPTIMAL, value 2, proven bound 2
      min a + 2 b/st/ a + b = 5/ a - c <= 3/ c <= 1           | OPTIMAL, value 6, proven bound 6
      min x/st/ 2 x >= 1/ x <= 9                              | FEASIBLE, value 1
      min x/st/ 2 x = 1                                       | UNKNOWN
      min a + b + c/st/ a + b >= 1/ b + c >= 1/ a + c >= 1    | FEASIBLE, value 2
      min x/st/ x >= 1/bounds/ 5 <= x <= 9/gen/ x/semi/ x     | OPTIMAL, value 5, proven bound 5
      min x/st/ 2 x = 1/gen/ x                                | UNSATISFIABLE
      """)
  void nothingIsClaimedBeyondACapOrAfterRounding(String file, String expected) throws IOException {
    Problem problem =
        read(
            file.replace('/', '\n') + "\nend",
            ReadOptions.defaults().withCap(100).withRounding(true));
    assertEquals(expected, PbAmo.create().solve(problem).toString());
    PbAmo pb = PbAmo.create();
    pb.add(problem);
    Status status = pb.minimize(problem.objective()).status();
    assertTrue(
        expected.startsWith(status.toString()) || !pb.solve().hasProvenBound(), status.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theWidestRangeIsSolvedExactly(int kind) {
    PbAmo pb = newPbAmo(kind);
    long last = (1L << 62) - 1;
    IntegerVariable early = pb.newInteger(0, last);
    IntegerVariable late = pb.newInteger(0, last);
    pb.add(Sum.builder().add(1, late).add(-1, early).build().atLeast(12_345));
    assertEquals(last - 12_345, pb.maximize(early.toSum()).value());
  }

  @ParameterizedTest
  @ValueSource(strings = {"x + y >= 1", "x - y >= 1"})
  void whatTheReaderHasProvedHoldsOnlyForTheFilesOwnOptimum(String row) throws IOException {
    Problem problem = read("min x + 10 y\nst\n" + row + "\ngen\nx y\nend", ReadOptions.defaults());
    Sum x = problem.integers().get(0).toSum();
    PbAmo pb = PbAmo.create();
    try (Models all = pb.models(problem)) {
      assertEquals(Status.OPTIMAL, all.next().status());
      assertEquals(Status.FEASIBLE, all.next().status());
    }
    assertEquals(Status.FEASIBLE, pb.maximize(x).status());
    assertEquals(
        Status.FEASIBLE, PbAmo.create().solve(pb.toProblem(Problem.Goal.MAXIMIZE, x)).status());
    pb.add(x.atLeast(5_000_000).named("far"));
    assertEquals(Status.UNKNOWN, pb.explain().status());
    assertEquals(Status.UNKNOWN, pb.solve(problem).status());
  }
}
