package org.pbamo.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.pbamo.Encoder;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.cnf.CountingSink;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.model.Constraint;
import org.pbamo.sat4j.PbAmo;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;

/**
 * Encoding five MMKP1 constraints into SAT4J, against adding the same clauses from ready arrays.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 20, time = 1)
public class EncodingSpeed {
  private static final PaperShape SHAPE = PaperShape.MMKP1;
  private static final int CONSTRAINTS = 5;

  @Param({"MDD", "GSWC", "GLPW", "GGT", "RGGT"})
  public Encoding encoding;

  private final List<Constraint> constraints =
      IntStream.range(0, CONSTRAINTS)
          .mapToObj(i -> SHAPE.sum(i).atMost(SHAPE.bound(i, CONSTRAINTS)))
          .toList();
  private final List<List<int[]>> ready = new ArrayList<>();

  public static void main(String[] arguments) throws IOException {
    org.openjdk.jmh.Main.main(new String[] {EncodingSpeed.class.getName()});
  }

  @Setup
  public void recordClauses() {
    for (Constraint constraint : constraints) {
      List<int[]> clauses = new ArrayList<>();
      CountingSink variables = new CountingSink(SHAPE.variables());
      ClauseSink recorder =
          new ClauseSink() {
            @Override
            public int newVariable() {
              return variables.newVariable();
            }

            @Override
            public void addClause(int... literals) {
              clauses.add(literals);
            }
          };
      Encoder encoder = Encoder.on(recorder, EncodingOptions.defaults().withEncoding(encoding));
      SHAPE.groups().forEach(encoder::promiseAtMostOne);
      encoder.add(constraint);
      ready.add(clauses);
    }
  }

  @Benchmark
  public int encode() {
    int written = 0;
    for (Constraint constraint : constraints) {
      ISolver solver = SolverFactory.newDefault();
      PbAmo pb = PbAmo.on(solver, EncodingOptions.defaults().withEncoding(encoding));
      SHAPE.groups().forEach(pb::promiseAtMostOne);
      pb.add(constraint);
      written += solver.nConstraints();
    }
    return written;
  }

  @Benchmark
  public int floor() throws ContradictionException {
    int written = 0;
    for (List<int[]> clauses : ready) {
      ISolver solver = SolverFactory.newDefault();
      for (int[] clause : clauses) {
        solver.addClause(new VecInt(clause));
      }
      written += solver.nConstraints();
    }
    return written;
  }
}
