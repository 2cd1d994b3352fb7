package org.pbamo.benchmark;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sat4j.core.Vec;
import org.sat4j.core.VecInt;
import org.sat4j.pb.IPBSolver;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.pb.OptToPBSATAdapter;
import org.sat4j.pb.tools.XplainPB;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;
import org.sat4j.tools.ModelIterator;

/**
 * Easy calls on the drop-in and on SAT4J's own solver, through the same client code, loading
 * included. The two take turns in one warm JVM, and the medians are printed.
 */
public final class DropInSpeed {
  private static final long WARM_UP_NANOS = 3_000_000_000L;
  private static final int ROUNDS = 9;
  private static final int SEEDS = 3;
  private static final int SECONDS_PER_CALL = 5;

  private record Factory(Supplier<IPBSolver> solver, Supplier<IPBSolver> optimizer) {}

  private static final Factory NATIVE =
      new Factory(
          org.sat4j.pb.SolverFactory::newDefault, org.sat4j.pb.SolverFactory::newDefaultOptimizer);
  private static final Factory DROP_IN =
      new Factory(
          org.pbamo.sat4j.SolverFactory::newDefault,
          org.pbamo.sat4j.SolverFactory::newDefaultOptimizer);

  /** Returns an answer that does not depend on which of several models was found. */
  private interface Client {
    Object run(Factory factory, int seed) throws ContradictionException, TimeoutException;
  }

  private DropInSpeed() {}

  /** An argument picks the clients whose names contain it. */
  public static void main(String[] arguments) throws ContradictionException, TimeoutException {
    Map<String, Client> clients = new LinkedHashMap<>();
    for (int packages : new int[] {20, 200, 2000}) {
      for (Resolver.Weights weights : Resolver.Weights.values()) {
        clients.put(
            "resolve "
                + packages
                + " packages, "
                + weights.toString().toLowerCase(Locale.ROOT).replace('_', ' '),
            (factory, seed) -> resolve(factory, new Resolver(packages, seed), weights));
      }
    }
    clients.put("explain a conflict among 2000 packages", DropInSpeed::explain);
    clients.put("200 calls under assumptions", DropInSpeed::whatIf);
    clients.put("200 times add, solve and remove", DropInSpeed::addAndRemove);
    clients.put("enumerate 2000 models", DropInSpeed::enumerate);
    clients.put("load 5000 weighted rows and solve", DropInSpeed::weightedRows);
    clients.put("optimise a small assignment", DropInSpeed::smallAssignment);
    System.out.println("| Client | SAT4J ms | Drop-in ms | Ratio |\n|---|---:|---:|---:|");
    for (Map.Entry<String, Client> client : clients.entrySet()) {
      if (arguments.length == 0 || client.getKey().contains(arguments[0])) {
        compare(client.getKey(), client.getValue());
      }
    }
  }

  private static void compare(String name, Client client)
      throws ContradictionException, TimeoutException {
    boolean finishes = true;
    for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
      for (int seed = 0; seed < SEEDS; seed++) {
        Object ours = client.run(DROP_IN, seed);
        Object theirs = finishes ? client.run(NATIVE, seed) : ours;
        finishes &= !theirs.equals(Optional.empty());
        if (ours.equals(Optional.empty()) || (finishes && !ours.equals(theirs))) {
          throw new IllegalStateException(name + ": " + ours + ", but SAT4J has " + theirs);
        }
      }
    }
    double[] theirs = new double[ROUNDS];
    double[] ours = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      theirs[round] = finishes ? millis(client, NATIVE) : 0;
      ours[round] = millis(client, DROP_IN);
    }
    Arrays.sort(theirs);
    Arrays.sort(ours);
    int median = ROUNDS / 2;
    System.out.println(
        finishes
            ? String.format(
                Locale.ROOT,
                "| %s | %.2f | %.2f | %.2f |",
                name,
                theirs[median],
                ours[median],
                ours[median] / theirs[median])
            : String.format(
                Locale.ROOT,
                "| %s | no proof in %d s | %.2f | |",
                name,
                SECONDS_PER_CALL,
                ours[median]));
  }

  private static double millis(Client client, Factory factory)
      throws ContradictionException, TimeoutException {
    long start = System.nanoTime();
    for (int seed = 0; seed < SEEDS; seed++) {
      client.run(factory, seed);
    }
    return (System.nanoTime() - start) / 1e6 / SEEDS;
  }

  private static <S extends ISolver> S loaded(S solver, Resolver resolver)
      throws ContradictionException {
    solver.newVar(resolver.variables());
    resolver.addTo(solver);
    return solver;
  }

  /**
   * Empty if there is no proof in time. SAT4J's isOptimal() misses some proofs, so the clock says.
   */
  private static Optional<Number> optimum(IPBSolver optimizer) throws TimeoutException {
    optimizer.setTimeout(SECONDS_PER_CALL);
    long start = System.nanoTime();
    boolean proved =
        optimizer.isSatisfiable() && System.nanoTime() - start < SECONDS_PER_CALL * 990_000_000L;
    return proved
        ? Optional.of(((OptToPBSATAdapter) optimizer).getCurrentObjectiveValue())
        : Optional.empty();
  }

  private static Object resolve(Factory factory, Resolver resolver, Resolver.Weights weights)
      throws ContradictionException, TimeoutException {
    IPBSolver optimizer = loaded(factory.optimizer().get(), resolver);
    optimizer.setObjectiveFunction(resolver.objective(weights));
    return optimum(optimizer);
  }

  private static Object explain(Factory factory, int seed)
      throws ContradictionException, TimeoutException {
    XplainPB xplain = loaded(new XplainPB(factory.solver().get()), new Resolver(2000, seed));
    // The first package is wanted, and none of the others is allowed.
    for (int variable = 3; variable <= 6000; variable++) {
      xplain.addClause(new VecInt(new int[] {-variable}));
    }
    return xplain.isSatisfiable() || xplain.explain().isEmpty();
  }

  private static Object whatIf(Factory factory, int seed)
      throws ContradictionException, TimeoutException {
    IPBSolver solver = loaded(factory.solver().get(), new Resolver(200, seed));
    Random random = new Random(seed);
    List<Boolean> answers = new ArrayList<>();
    for (int call = 0; call < 200; call++) {
      answers.add(
          solver.findModel(new VecInt(random.ints(1, 601).distinct().limit(3).toArray())) != null);
    }
    return answers;
  }

  private static Object addAndRemove(Factory factory, int seed)
      throws ContradictionException, TimeoutException {
    IPBSolver solver = loaded(factory.solver().get(), new Resolver(200, seed));
    Random random = new Random(seed);
    List<Boolean> answers = new ArrayList<>();
    for (int call = 0; call < 200; call++) {
      IConstr clause =
          solver.addClause(new VecInt(random.ints(1, 601).limit(1 + call % 3).toArray()));
      answers.add(solver.isSatisfiable());
      solver.removeConstr(clause);
    }
    return answers;
  }

  private static Object enumerate(Factory factory, int seed)
      throws ContradictionException, TimeoutException {
    ModelIterator models =
        new ModelIterator(loaded(factory.solver().get(), new Resolver(40, seed)), 2000);
    while (models.isSatisfiable()) {
      models.model();
    }
    return models.numberOfModelsFoundSoFar();
  }

  private static Object weightedRows(Factory factory, int seed)
      throws ContradictionException, TimeoutException {
    IPBSolver solver = factory.solver().get();
    solver.newVar(5000);
    Random random = new Random(seed);
    for (int row = 0; row < 5000; row++) {
      int[] literals = new int[8];
      int[] weights = new int[8];
      Arrays.setAll(literals, term -> 625 * term + 1 + random.nextInt(625));
      Arrays.setAll(weights, term -> 1 + random.nextInt(20));
      solver.addAtLeast(new VecInt(literals), new VecInt(weights), 15);
    }
    return solver.isSatisfiable();
  }

  private static Object smallAssignment(Factory factory, int seed)
      throws ContradictionException, TimeoutException {
    int agents = 4;
    int jobs = 8;
    IPBSolver optimizer = factory.optimizer().get();
    optimizer.newVar(agents * jobs);
    Random random = new Random(seed);
    for (int job = 0; job < jobs; job++) {
      optimizer.addExactly(
          new VecInt(IntStream.rangeClosed(job * agents + 1, (job + 1) * agents).toArray()), 1);
    }
    for (int agent = 1; agent <= agents; agent++) {
      int[] chosen = IntStream.iterate(agent, variable -> variable + agents).limit(jobs).toArray();
      optimizer.addAtMost(new VecInt(chosen), new VecInt(random.ints(jobs, 5, 26).toArray()), 35);
    }
    optimizer.setObjectiveFunction(
        new ObjectiveFunction(
            new VecInt(IntStream.rangeClosed(1, agents * jobs).toArray()),
            new Vec<>(
                random
                    .longs((long) agents * jobs, 1, 51)
                    .mapToObj(BigInteger::valueOf)
                    .toArray(BigInteger[]::new))));
    return optimum(optimizer);
  }
}
