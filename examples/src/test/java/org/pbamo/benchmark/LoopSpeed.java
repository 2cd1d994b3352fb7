package org.pbamo.benchmark;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pbamo.benchmark.Recording.Step;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.RemovableConstraint;
import org.pbamo.sat4j.SearchOptions;
import org.sat4j.core.Vec;
import org.sat4j.core.VecInt;
import org.sat4j.pb.IPBSolver;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.TimeoutException;

/**
 * Loops of calls on one live solver, on a fresh one for each call, on the drop-in, and on SAT4J's
 * own optimiser. Each time is the sum over some seeds, in one warm JVM. Every answer is checked.
 */
public final class LoopSpeed {
  private static final int SEEDS = Integer.getInteger("seeds", 3);
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** Answers the calls of one loop in their order. */
  private interface Player {
    OptionalLong answer(Step step) throws TimeoutException;
  }

  private LoopSpeed() {}

  /** The first argument picks the loops, and the second the solvers, by a regular expression. */
  public static void main(String[] arguments) {
    Map<String, Function<Recording, Player>> players = new LinkedHashMap<>();
    players.put("Live", LoopSpeed::live);
    players.put("Fresh", LoopSpeed::fresh);
    players.put(
        "Drop-in",
        loop -> optimizer(loop, org.pbamo.sat4j.SolverFactory::newDefaultOptimizer, true));
    players.put(
        "SAT4J", loop -> optimizer(loop, org.sat4j.pb.SolverFactory::newDefaultOptimizer, false));
    players.keySet().removeIf(name -> arguments.length > 1 && !name.matches(arguments[1]));
    System.out.println(
        "| Loop | Calls | "
            + String.join(" s | ", players.keySet())
            + " s |\n|---|"
            + "---:|".repeat(players.size() + 1));
    LoopKinds.all()
        .forEach(
            (name, kind) -> {
              if (arguments.length == 0 || name.matches(arguments[0])) {
                List<Recording> loops = LongStream.rangeClosed(1, SEEDS).mapToObj(kind).toList();
                StringBuilder line =
                    new StringBuilder(
                        "| "
                            + name
                            + " | "
                            + loops.stream().mapToInt(loop -> loop.steps().size()).sum()
                            + " |");
                players
                    .values()
                    .forEach(player -> line.append(' ').append(time(loops, player)).append(" |"));
                System.out.println(line);
              }
            });
  }

  private static String time(List<Recording> loops, Function<Recording, Player> players) {
    long start = System.nanoTime();
    try {
      for (Recording loop : loops) {
        Player player = players.apply(loop);
        for (Step step : loop.steps()) {
          OptionalLong optimum = player.answer(step);
          if (!optimum.equals(step.optimum())) {
            throw new IllegalStateException(optimum + ", but the recording has " + step.optimum());
          }
        }
      }
    } catch (TimeoutException e) {
      return "over " + PATIENCE.toSeconds();
    }
    return String.format(Locale.ROOT, "%.2f", (System.nanoTime() - start) / 1e9);
  }

  private static Player live(Recording loop) {
    PbAmo pb = loop.open();
    return step -> {
      step.constraints().forEach(pb::add);
      List<RemovableConstraint> trials = step.trials().stream().map(pb::addRemovable).toList();
      OptionalLong optimum = minimize(pb, step);
      trials.forEach(RemovableConstraint::remove);
      return optimum;
    };
  }

  private static Player fresh(Recording loop) {
    List<Constraint> constraints = new ArrayList<>();
    return step -> {
      constraints.addAll(step.constraints());
      PbAmo pb = loop.open();
      constraints.forEach(pb::add);
      step.trials().forEach(pb::add);
      return minimize(pb, step);
    };
  }

  private static OptionalLong minimize(PbAmo pb, Step step) {
    return Recording.optimumOf(
        pb.minimize(step.objective(), SearchOptions.defaults().withAssumptions(step.assumed())));
  }

  /**
   * SAT4J's own keeps the bounds of an earlier call, so it needs a fresh solver for each. It is
   * given up on after the patience for one loop.
   */
  private static Player optimizer(Recording loop, Supplier<IPBSolver> factory, boolean live) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    IPBSolver kept = factory.get();
    List<Constraint> constraints = new ArrayList<>();
    return step -> {
      IPBSolver solver = live ? kept : factory.get();
      constraints.addAll(step.constraints());
      solver.newVar(loop.variables());
      List<IConstr> trials = new ArrayList<>();
      try {
        for (Constraint constraint : live ? step.constraints() : constraints) {
          add(solver, constraint);
        }
        for (Constraint constraint : step.trials()) {
          trials.addAll(add(solver, constraint));
        }
      } catch (ContradictionException e) {
        return OptionalLong.empty();
      }
      solver.setObjectiveFunction(
          new ObjectiveFunction(literals(step.objective()), weights(step.objective(), 1)));
      solver.setTimeoutMs(Math.max(1, (deadline - System.nanoTime()) / 1_000_000 + 1));
      boolean satisfiable = solver.isSatisfiable(new VecInt(step.assumed()));
      if (System.nanoTime() > deadline) {
        throw new TimeoutException();
      }
      OptionalLong optimum =
          satisfiable
              ? OptionalLong.of(step.objective().valueIn(solver::model))
              : OptionalLong.empty();
      if (live) {
        trials.forEach(solver::removeConstr);
      }
      return optimum;
    };
  }

  /** As rows with {@code ≥}, which SAT4J gets right. The loops have no strict relations. */
  private static List<IConstr> add(IPBSolver solver, Constraint constraint)
      throws ContradictionException {
    List<IConstr> handles = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      if (constraint.relation() != (sign > 0 ? Relation.AT_MOST : Relation.AT_LEAST)) {
        handles.add(
            solver.addAtLeast(
                literals(constraint.sum()),
                weights(constraint.sum(), sign),
                constraint.bound().multiply(BigInteger.valueOf(sign))));
      }
    }
    return handles;
  }

  private static VecInt literals(Sum sum) {
    return new VecInt(IntStream.range(0, sum.size()).map(sum::literal).toArray());
  }

  private static Vec<BigInteger> weights(Sum sum, int sign) {
    Vec<BigInteger> weights = new Vec<>();
    IntStream.range(0, sum.size())
        .forEach(term -> weights.push(BigInteger.valueOf(sign * sum.weight(term))));
    return weights;
  }
}
