package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pbamo.sat4j.ChoiceProblem.bitsOf;
import static org.pbamo.sat4j.ChoiceProblem.value;
import static org.pbamo.sat4j.PlainSat4j.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.Bound;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.model.Sum;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

/**
 * Long random sequences of calls on one solver, against brute force. Objectives come back,
 * assumptions come and go, and searches are stopped anywhere, so that whatever is kept between
 * calls gets its chance to be stale.
 */
class LongSequenceTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);

  private Random random;
  private ChoiceProblem problem;
  private ISolver solver;
  private PbAmo pb;
  private final List<Sum> objectives = new ArrayList<>();
  private Sum objective;
  private int[] assumed;
  private SearchOptions options;
  private Sum tracked;
  private Bound bound;
  private Result last;
  private long nodes;
  private long stops;
  private boolean threaded;
  private long helpedPolls;

  @ParameterizedTest
  @ValueSource(
      strings = {"all", "tree", "cores", "binary", "native rows", "2 threads", "8 threads"})
  void everyAnswerAgreesWithBruteForce(String mix) throws TimeoutException, ContradictionException {
    // Beside native rows, fewer calls get as far as the tree.
    int sequences = mix.equals("native rows") ? 40 : 20;
    for (int seed = 0; seed < sequences * SEEDS; seed++) {
      start(mix, seed);
      for (int step = 0; step < 60; step++) {
        try {
          step();
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError("seed " + seed + ", step " + step, e);
        }
      }
    }
    assertTrue(stops > 100, stops + " stops");
    assertEquals(threaded, helpedPolls > 1000, helpedPolls + " polls with helpers");
    assertTrue(
        nodes > 1000 || threaded || mix.equals("cores") || mix.equals("binary"), nodes + " nodes");
  }

  private void start(String mix, int seed) {
    random = new Random(seed);
    problem = new ChoiceProblem(random);
    threaded = mix.endsWith("threads");
    solver =
        seed % 2 == 0 || mix.equals("native rows")
            ? SolverFactory.newResolution()
            : org.sat4j.minisat.SolverFactory.newDefault();
    solver.newVar(ChoiceProblem.VARIABLES);
    pb =
        PbAmo.on(
            solver,
            EncodingOptions.defaults().withClauseLimit(mix.equals("native rows") ? 1 : 1_000_000));
    IntStream.range(0, ChoiceProblem.GROUPS)
        .forEach(group -> pb.exactlyOne(3 * group + 1, 3 * group + 2, 3 * group + 3));
    IntStream.range(0, 3).forEach(any -> addRow(0.4));
    objectives.clear();
    Stream.generate(problem::sum).limit(3).forEach(objectives::add);
    objective = objectives.get(0);
    assumed = new int[0];
    last = null;
    tracked = objectives.get(1);
    bound = pb.bound(tracked);
    options = SearchOptions.defaults().withFirstTurn(1000);
    options =
        switch (mix) {
          case "tree" -> options.without(Mechanism.CORES).without(Mechanism.LOCAL_SEARCH);
          case "cores" -> options.without(Mechanism.BRANCHING).without(Mechanism.LOCAL_SEARCH);
          case "2 threads", "8 threads" -> options.withThreadsWhateverTheCores(mix.charAt(0) - '0');
          case "binary" -> options.withSearch(Search.BINARY);
          default -> options;
        };
  }

  private void step() throws TimeoutException, ContradictionException {
    switch (random.nextInt(22)) {
      case 0 -> objective = objectives.get(random.nextInt(objectives.size()));
      case 1 -> objective = random.nextBoolean() ? problem.sum() : objective.times(-2);
      case 2 -> assumed = problem.literals(random.nextInt(3) * random.nextInt(5));
      case 3 ->
          assumed =
              IntStream.concat(Arrays.stream(assumed), Arrays.stream(problem.literals(1)))
                  .toArray();
      case 4 -> assumed = Arrays.copyOf(assumed, assumed.length / 2);
      case 5, 6, 7 -> excludeLastModel();
      case 8 -> addRow(0.9);
      case 9 -> tightenByHand();
      case 10 -> enumerate();
      case 11 -> minimizeInOrder();
      case 12 -> growTrackedSum();
      case 13 -> check(Sum.count(), run(pb::solve));
      case 14 -> {
        int bits = problem.models().findFirst().orElse(0);
        assertEquals(
            problem.count() > 0, solver.isSatisfiable(vector(ChoiceProblem.literalsOf(bits))));
      }
      default -> {
        last = run(each -> pb.minimize(objective, each));
        check(objective, last);
      }
    }
  }

  private void addRow(double share) {
    Sum sum = problem.sum();
    long limit = problem.quantile(sum, share);
    pb.add(sum.atMost(limit));
    problem.keep(bits -> value(sum, bits) <= limit);
  }

  /** Through the library, or straight into the solver. */
  private void excludeLastModel() throws ContradictionException {
    if (last == null || !last.hasModel() || problem.count() < 50) {
      return;
    }
    int[] chosen =
        Arrays.stream(ChoiceProblem.literalsOf(bitsOf(last.model())))
            .filter(literal -> literal > 0)
            .skip(random.nextInt(2) * 5L)
            .toArray();
    Sum count = Sum.count(chosen);
    if (problem.models().allMatch(bits -> value(count, bits) == chosen.length)) {
      return;
    }
    if (random.nextBoolean()) {
      pb.add(count.lessThan(chosen.length));
    } else {
      solver.addClause(vector(Arrays.stream(chosen).map(literal -> -literal).toArray()));
    }
    problem.keep(bits -> value(count, bits) < chosen.length);
  }

  /** The first steps of a linear search, from the worst model on. */
  private void tightenByHand() {
    long limit = problem.quantile(tracked, 0.9);
    for (int steps = 0; steps < 4; steps++) {
      long most = limit;
      if (problem.models().filter(bits -> value(tracked, bits) <= most).count() < 100
          && random.nextInt(8) > 0) {
        return;
      }
      bound.atMost(most);
      problem.keep(bits -> value(tracked, bits) <= most);
      Result step = run(pb::solve);
      check(Sum.count(), step);
      limit = step.hasModel() ? tracked.valueIn(step.model()) - 1 : limit;
    }
  }

  private void growTrackedSum() {
    Sum more = Sum.of(random.longs(3, -4, 9).toArray(), problem.literals(3));
    tracked = tracked.plus(more);
    bound = bound.plus(more);
    objectives.set(1, tracked);
    long limit = problem.quantile(tracked, 0.3 * random.nextDouble());
    Result result = pb.minimize(objective, options.withAssumptions(bound.literalAtMost(limit)));
    assertEquals(
        problem
            .models()
            .filter(bits -> value(tracked, bits) <= limit)
            .mapToLong(bits -> value(objective, bits))
            .min(),
        result.hasModel() ? OptionalLong.of(result.value()) : OptionalLong.empty());
  }

  private void minimizeInOrder() {
    List<Sum> ranks = List.of(Sum.count(problem.literals(5)), objective, objectives.get(2));
    Result result = run(each -> pb.minimizeInOrder(ranks, each));
    check(ranks.get(0), result);
    Sum combined =
        ranks.get(0).times(1L << 50).plus(ranks.get(1).times(1L << 20)).plus(ranks.get(2));
    if (result.status() == Status.OPTIMAL) {
      assertEquals(
          problem.models(assumed).mapToLong(bits -> value(combined, bits)).min().orElseThrow(),
          combined.valueIn(result.model()));
    }
  }

  /** With other calls in between. */
  private void enumerate() {
    int[] variables =
        random.nextBoolean()
            ? IntStream.rangeClosed(1, ChoiceProblem.VARIABLES).toArray()
            : problem.literals(1 + random.nextInt(6));
    int mask =
        Arrays.stream(variables)
            .map(literal -> 1 << (Math.abs(literal) - 1))
            .reduce(0, (a, b) -> a | b);
    boolean onlyOptimal = random.nextBoolean();
    Set<Integer> seen = new HashSet<>();
    long ceiling = Long.MAX_VALUE;
    try (Models models =
        onlyOptimal ? pb.optimalModels(objective, variables) : pb.models(objective, variables)) {
      for (int count = 0; count < 6; count++) {
        Result next = run(models::next);
        long most = ceiling;
        check(
            objective, next, bits -> !seen.contains(bits & mask) && value(objective, bits) <= most);
        if (next.status() == Status.OPTIMAL) {
          seen.add(bitsOf(next.model()) & mask);
          ceiling = onlyOptimal ? next.value() : ceiling;
        }
        if (random.nextInt(6) == 0) {
          addRow(0.95);
          check(objective, run(each -> pb.minimize(objective, each)));
        }
      }
    }
  }

  /** Often stopped, and then mostly called again. */
  private Result run(Function<SearchOptions, Result> call) {
    SearchOptions asked =
        options.withAssumptions(assumed).withMinimalFailedAssumptions(random.nextBoolean());
    if (random.nextInt(5) == 0) {
      asked =
          asked.withStart(
              Arrays.copyOf(ChoiceProblem.literalsOf(random.nextInt()), random.nextInt(28)));
    }
    while (true) {
      boolean heldBack = threaded && random.nextInt(3) == 0;
      AtomicInteger polls =
          new AtomicInteger(
              random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(1 << random.nextInt(7)));
      Result result =
          call.apply(
              asked.withStopSignal(
                  () -> {
                    helpedPolls += Helpers.running();
                    if (heldBack) {
                      Helpers.letThemWork();
                    }
                    return polls.getAndDecrement() <= 0;
                  }));
      assertEquals(0, Helpers.running());
      nodes += result.statistics().nodes();
      boolean stopped = result.status() == Status.FEASIBLE || result.status() == Status.UNKNOWN;
      stops += stopped ? 1 : 0;
      if (!stopped || random.nextInt(3) == 0) {
        return result;
      }
    }
  }

  private void check(Sum sum, Result result) {
    check(sum, result, bits -> true);
  }

  private void check(Sum sum, Result result, IntPredicate wanted) {
    OptionalLong optimum =
        problem.models(assumed).filter(wanted).mapToLong(bits -> value(sum, bits)).min();
    optimum.ifPresent(
        least -> assertTrue(result.provenBound() <= least, result + " passes " + least));
    if (result.hasModel()) {
      int found = bitsOf(result.model());
      assertTrue(wanted.test(found) && problem.models(assumed).anyMatch(bits -> bits == found));
      assertEquals(
          List.of(found, value(sum, found)), List.of(bitsOf(solver::model), result.value()));
    }
    if (result.status() == Status.OPTIMAL) {
      assertEquals(optimum.orElseThrow(), result.value());
    }
    if (result.status() == Status.UNSATISFIABLE) {
      int[] failed = result.failedAssumptions();
      assertFalse(problem.models(failed).anyMatch(wanted), Arrays.toString(failed));
      for (int spare : failed) {
        assertTrue(Arrays.stream(assumed).anyMatch(literal -> literal == spare));
        assertTrue(
            !result.hasMinimalFailedAssumptions()
                || problem
                    .models(Arrays.stream(failed).filter(literal -> literal != spare).toArray())
                    .anyMatch(wanted));
      }
    }
  }
}
