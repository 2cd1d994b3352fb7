package org.pbamo.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pbamo.Bound;
import org.pbamo.model.Problem;
import org.pbamo.opb.Opb;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.SearchOptions;
import org.pbamo.sat4j.Status;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/**
 * The README's loop on a minimising OPB file, with the competition's output, as a contender for
 * {@code compare}.
 */
public final class TighteningSolve {
  private final Problem problem;
  private final long deadline;
  private final ISolver solver;
  private final PbAmo pb;
  private IntPredicate best;

  private TighteningSolve(String way, double seconds, Path file) throws IOException {
    deadline = ManagementFactory.getRuntimeMXBean().getStartTime() + (long) (1000 * seconds);
    problem = Opb.read(file);
    solver =
        way.equals("sat4j")
            ? org.sat4j.pb.SolverFactory.newResolution()
            : org.pbamo.sat4j.SolverFactory.newDefault();
    solver.newVar(problem.variableCount());
    pb = PbAmo.on(solver);
    pb.add(problem);
  }

  /**
   * The arguments: {@code pbamo} or {@code sat4j} for the loop on that solver, or {@code minimize};
   * the seconds; the file.
   */
  public static void main(String[] arguments) throws IOException {
    TighteningSolve run =
        new TighteningSolve(arguments[0], Double.parseDouble(arguments[1]), Path.of(arguments[2]));
    run.report(arguments[0].equals("minimize") ? run.minimize() : run.loop());
  }

  private boolean minimize() {
    Result result =
        pb.minimize(
            problem.objective(),
            SearchOptions.defaults().withTimeLimit(Duration.ofMillis(millisLeft())));
    best = result.hasModel() ? result.model() : null;
    return result.status() == Status.OPTIMAL || result.status() == Status.UNSATISFIABLE;
  }

  private boolean loop() {
    Bound bound = pb.bound(problem.objective());
    try {
      while (millisLeft() > 0) {
        solver.setTimeoutMs(millisLeft());
        if (!solver.isSatisfiable()) {
          return true;
        }
        BitSet model = new BitSet();
        IntStream.rangeClosed(1, problem.variableCount()).filter(solver::model).forEach(model::set);
        best = model::get;
        bound.atMost(problem.objective().valueIn(best) - 1);
      }
      return false;
    } catch (TimeoutException e) {
      return false;
    }
  }

  private void report(boolean proved) {
    if (best == null) {
      System.out.println(proved ? "s UNSATISFIABLE" : "s UNKNOWN");
      return;
    }
    System.out.println(proved ? "s OPTIMUM FOUND" : "s SATISFIABLE");
    System.out.println(
        IntStream.rangeClosed(1, problem.variableCount())
            .mapToObj(variable -> (best.test(variable) ? "" : "-") + problem.name(variable))
            .collect(Collectors.joining(" ", "v ", "")));
  }

  private long millisLeft() {
    return Math.max(0, deadline - System.currentTimeMillis());
  }
}
