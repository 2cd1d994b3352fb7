package org.pbamo.sat4j.internal.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.Bound;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.model.Problem;
import org.pbamo.opb.Opb;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.SearchOptions;
import org.pbamo.sat4j.Status;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/** The process of one of our own contenders. Its arguments: name, milliseconds, strict OPB file. */
public final class ContenderMain {
  private final ContenderSettings settings;
  private final long deadline;
  private final Problem problem;
  private @Nullable IntPredicate best;
  private long clauses;

  private ContenderMain(String[] arguments) throws IOException {
    deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Long.parseLong(arguments[1]));
    settings = ContenderSettings.parse(arguments[0]);
    problem = Opb.read(Path.of(arguments[2]));
  }

  public static void main(String[] arguments) throws IOException {
    new ContenderMain(arguments).run();
  }

  private void run() {
    Status status;
    try {
      status =
          settings.loop() == null
              ? optimise()
              : settings.loop() == ContenderSettings.Loop.STEPS ? steps() : loop();
    } catch (EncodingTooLargeException | OutOfMemoryError e) {
      System.err.println(e.getMessage());
      System.exit(1);
      return;
    }
    System.out.println(ContenderOutput.CLAUSES + clauses);
    System.out.println(
        switch (status) {
          case OPTIMAL ->
              problem.goal() == Problem.Goal.SATISFY ? "s SATISFIABLE" : "s OPTIMUM FOUND";
          case FEASIBLE -> "s SATISFIABLE";
          case UNSATISFIABLE -> "s UNSATISFIABLE";
          case UNKNOWN -> "s UNKNOWN";
        });
    if (best != null) {
      StringBuilder line = new StringBuilder("v");
      for (int variable = 1; variable <= problem.variableCount(); variable++) {
        line.append(best.test(variable) ? " " : " -").append(problem.name(variable));
      }
      System.out.println(line);
    }
  }

  private Status optimise() {
    SearchOptions options =
        settings.search().withTimeLimit(timeLeft()).withListener(soFar -> improve(soFar.model()));
    Result result =
        PbAmo.on(SolverFactory.newResolution(), settings.encoding()).solve(problem, options);
    clauses = result.statistics().clausesAdded();
    return result.status();
  }

  /** Linear search by hand, through the library. */
  private Status steps() {
    ISolver solver = SolverFactory.newResolution();
    PbAmo pb = load(solver);
    Bound cost = pb.bound(problem.objective());
    Supplier<Result> solve = () -> pb.solve(settings.search().withTimeLimit(timeLeft()));
    Result step = solve.get();
    while (step.hasModel()) {
      improve(step.model());
      cost.atMost(problem.objective().valueIn(step.model()) - 1);
      step = solve.get();
    }
    clauses = solver.nConstraints();
    if (step.status() == Status.UNSATISFIABLE) {
      return best == null ? Status.UNSATISFIABLE : Status.OPTIMAL;
    }
    return best == null ? Status.UNKNOWN : Status.FEASIBLE;
  }

  /** Linear search by plain calls of SAT4J. The problem is a minimisation, or has no objective. */
  private Status loop() {
    ISolver solver = SolverFactory.newResolution();
    PbAmo pb = load(solver);
    Bound cost = pb.bound(problem.objective());
    try {
      while (isSatisfiable(solver)) {
        BitSet model = new BitSet();
        IntStream.rangeClosed(1, problem.variableCount()).filter(solver::model).forEach(model::set);
        improve(model::get);
        long value = problem.objective().valueIn(model::get);
        if (settings.loop() == ContenderSettings.Loop.TIGHTEN) {
          cost.atMost(value - 1);
          continue;
        }
        if (settings.loop() == ContenderSettings.Loop.RESTART) {
          clauses += solver.nConstraints();
          solver = SolverFactory.newResolution();
          pb = load(solver);
        }
        pb.add(problem.objective().lessThan(value));
      }
      return best == null ? Status.UNSATISFIABLE : Status.OPTIMAL;
    } catch (TimeoutException e) {
      return best == null ? Status.UNKNOWN : Status.FEASIBLE;
    } finally {
      clauses += solver.nConstraints();
    }
  }

  private PbAmo load(ISolver solver) {
    PbAmo pb = PbAmo.on(solver, settings.encoding());
    pb.add(problem);
    return pb;
  }

  private boolean isSatisfiable(ISolver solver) throws TimeoutException {
    if (timeLeft().isZero()) {
      throw new TimeoutException();
    }
    solver.setTimeoutMs(timeLeft().toMillis() + 1);
    return solver.isSatisfiable();
  }

  private void improve(IntPredicate model) {
    best = model;
    if (problem.goal() != Problem.Goal.SATISFY) {
      System.out.println("o " + problem.valueIn(model));
    }
  }

  private Duration timeLeft() {
    return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
  }
}
