package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pbamo.sat4j.ChoiceProblem.bitsOf;
import static org.pbamo.sat4j.ChoiceProblem.value;
import static org.pbamo.sat4j.PlainSat4j.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.Bound;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.fixtures.Cases;
import org.pbamo.fixtures.Instances;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ISolver;

/**
 * Long random sequences of calls on one solver, against brute force. Objectives come back,
 * assumptions come and go, and searches are stopped anywhere and resumed after any other call, so
 * that whatever is kept between calls gets its chance to be stale.
 */
class LongSequenceTest {

  private static final int KINDS_OF_STEP = 30;

  /**
   * The kinds of step that make a call. 11 minimises in order, which may open a second search for
   * any model.
   */
  private static final String CALLS = "5 8 9 10 11 12 13 14 20 23";

  private Random random;
  private ChoiceProblem problem;
  private ISolver solver;
  private PbAmo pb;

  /** A second instance on the same solver. The two change places now and then. */
  private PbAmo other;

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
  private boolean removes;
  private boolean isDropIn;
  private final List<RemovableConstraint> handles = new ArrayList<>();
  private long changes;
  private long helpedCalls;
  private long callsFromListeners;
  private boolean betweenStopAndResumption;

  /** The kind of step that the next call is stopped for, or −1. */
  private int interlude = -1;

  private long interludes;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "all",
        "tree",
        "cores",
        "binary",
        "native rows",
        "equalities",
        "2 threads",
        "8 threads",
        "removable",
        "removable, cores, native rows",
        "removable, 2 threads",
        "drop-in",
        "drop-in, 2 threads"
      })
  void everyAnswerAgreesWithBruteForce(String mix) {
    // Beside native or removable rows, fewer calls get as far as the tree.
    int sequences = mix.matches("native rows|removable|drop-in") ? 50 : 20;
    for (int seed = 0; seed < Cases.count(sequences); seed++) {
      start(mix, seed);
      for (int step = 0; step < 40; step++) {
        try {
          step(random.nextInt(KINDS_OF_STEP));
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError("seed " + seed + ", step " + step, e);
        }
      }
    }
    assertEquals(removes, changes > Cases.reach(100), changes + " changes");
    assertTrue(stops > Cases.reach(100), stops + " stops");
    assertTrue(callsFromListeners > Cases.reach(20), callsFromListeners + " calls from listeners");
    assertEquals(threaded, helpedCalls > Cases.reach(150), helpedCalls + " calls with helpers");
    assertTrue(
        nodes > Cases.reach(300) || threaded || mix.contains("cores") || mix.equals("binary"),
        nodes + " nodes");
  }

  /** Chance seldom puts a given call right after a stop at which a search has something to lose. */
  @ParameterizedTest
  @CsvSource({
    "all, 10, 4, " + CALLS,
    "all, 11, 2, " + CALLS,
    "all, 23, 2, " + CALLS,
    "equalities, 13, 3, " + CALLS,
    "removable, 23, 20, 24 25",
    "removable, 10, 20, 24 25",
    "drop-in, 23, 5, 24 25 " + CALLS,
    "equalities, 13, 100, 11"
  })
  void everyKindOfStepComesBetweenAStopAndItsResumption(
      String mix, int stopped, int seeds, String kinds) {
    for (int seed = 0; seed < Cases.count(seeds); seed++) {
      for (int between : Stream.of(kinds.split(" ", -1)).mapToInt(Integer::parseInt).toArray()) {
        start(mix, seed * KINDS_OF_STEP + between);
        interlude = between;
        try {
          step(stopped);
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError("seed " + seed + ", step " + between, e);
        }
      }
    }
    assertTrue(interludes > Cases.reach(5), interludes + " interludes");
  }

  private void start(String mix, int seed) {
    random = new Random(seed);
    problem = new ChoiceProblem(random);
    threaded = mix.endsWith("threads");
    isDropIn = mix.startsWith("drop-in");
    removes = isDropIn || mix.startsWith("removable");
    handles.clear();
    boolean nativeRows = mix.endsWith("native rows") || mix.equals("equalities");
    solver =
        seed % 2 == 0 || nativeRows
            ? SolverFactory.newResolution()
            : org.sat4j.minisat.SolverFactory.newDefault();
    solver = isDropIn ? org.pbamo.sat4j.SolverFactory.newDefault() : solver;
    solver.newVar(ChoiceProblem.VARIABLES);
    EncodingOptions encoding =
        EncodingOptions.defaults().withClauseLimit(nativeRows ? 1 : 1_000_000);
    pb = PbAmo.on(solver, encoding);
    // On one of SAT4J's solvers, only the owner of the removable constraints can search.
    other = removes && !isDropIn ? pb : PbAmo.on(solver, encoding);
    IntStream.range(0, ChoiceProblem.GROUPS)
        .forEach(group -> pb.exactlyOne(3 * group + 1, 3 * group + 2, 3 * group + 3));
    if (mix.equals("equalities")) {
      addEquality();
    } else {
      IntStream.range(0, 3).forEach(any -> addRow(0.4));
    }
    objectives.clear();
    Stream.generate(problem::sum).limit(3).forEach(objectives::add);
    objective = objectives.get(0);
    assumed = new int[0];
    last = null;
    tracked = objectives.get(1);
    bound = pb.bound(tracked);
    options = SearchOptions.defaults().withFirstSlice(1000);
    options =
        switch (mix) {
          case "tree", "equalities", "removable", "drop-in" ->
              options.without(Mechanism.CORES).without(Mechanism.LOCAL_SEARCH);
          case "cores", "removable, cores, native rows" ->
              options.without(Mechanism.BRANCHING).without(Mechanism.LOCAL_SEARCH);
          case "2 threads", "8 threads" -> options.withThreadsWhateverTheCores(mix.charAt(0) - '0');
          case "removable, 2 threads", "drop-in, 2 threads" ->
              options.withThreadsWhateverTheCores(2);
          case "binary" -> options.withSearch(Search.BINARY);
          default -> options;
        };
    for (int count = 0; removes && count < 2; count++) {
      changeRemovable();
    }
  }

  private void step(int kind) {
    if (removes && kind >= 24 && kind < 28) {
      changeRemovable();
      if (kind < 26) {
        return;
      }
    }
    switch (kind) {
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
      case 10, 22 -> enumerate();
      case 11, 15, 16 -> minimizeInOrder();
      case 12 -> growTrackedSum();
      case 13, 17, 18 -> check(Sum.count(), run(pb::solve));
      case 14 -> {
        int bits = problem.models().findFirst().orElse(0);
        assertEquals(problem.count() > 0, isModelOfSolver(bits));
        if (removes) {
          assertEquals(
              problem.models(assumed).findAny().isPresent(),
              assertDoesNotThrow(
                  () -> solver.isSatisfiable(vector(Arrays.stream(assumed).distinct().toArray()))));
        }
      }
      case 19 -> objective = constant();
      case 20 -> minimizeWithLastingBounds();
      case 21 -> {
        PbAmo first = pb;
        pb = other;
        other = first;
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

  /** Adds a removable constraint, or changes or removes one. Many rule out the last model. */
  private void changeRemovable() {
    changes++;
    int kind = handles.isEmpty() ? 0 : random.nextInt(handles.size() > 3 ? 1 : 0, 7);
    if (kind == 0) {
      handles.add(pb.addRemovable(anyConstraint()));
    }
    RemovableConstraint handle =
        handles.get(kind == 0 ? handles.size() - 1 : random.nextInt(handles.size()));
    switch (kind) {
      case 1, 2 -> {
        handle.remove();
        handles.remove(handle);
      }
      case 3 ->
          handle.setBound(
              problem.quantile(handle.constraint().sum(), random.nextDouble()) + random.nextInt(3));
      case 4 -> handle.addTerms(Sum.of(random.longs(3, -4, 9).toArray(), problem.literals(3)));
      case 5 -> handle.removeTerms(problem.literals(3));
      case 6 -> handle.replace(anyConstraint());
      default -> {}
    }
    Constraint now = handle.constraint();
    problem.replace(handle, handle.isRemoved() ? null : bits -> now.holdsIn(Instances.model(bits)));
  }

  private Constraint anyConstraint() {
    Sum sum = random.nextInt(4) == 0 ? objective : problem.sum();
    Constraint constraint =
        switch (random.nextInt(8)) {
          case 0 -> Sum.count(problem.literals(1 + random.nextInt(3))).atLeast(1);
          case 1 ->
              Sum.count(random.ints(14, 1, 28).distinct().toArray()).atMost(1 + random.nextInt(3));
          case 2 -> sum.notEqualTo(last != null && last.hasModel() ? sum.valueIn(last.model()) : 0);
          case 3 -> Sum.count(problem.literals(9)).equalTo(4);
          case 4 -> sum.greaterThan(problem.quantile(sum, 0.1));
          default -> sum.atMost(problem.quantile(sum, 0.5));
        };
    return random.nextInt(5) == 0 ? constraint.onlyIf(problem.literals(1)[0]) : constraint;
  }

  /** Few models are left, so that a search for any of them gets as far as the tree. */
  private void addEquality() {
    Sum sum =
        Sum.of(
            random.longs(ChoiceProblem.VARIABLES, 0, 200_000).toArray(),
            IntStream.rangeClosed(1, ChoiceProblem.VARIABLES).toArray());
    long total = problem.quantile(sum, 0.5);
    pb.add(sum.equalTo(total));
    problem.keep(bits -> value(sum, bits) == total);
  }

  /** Empty, or constant by its form, or constant because of a group. */
  private Sum constant() {
    return switch (random.nextInt(4)) {
      case 0 -> Sum.count(4, -4).times(3);
      case 1 -> Sum.count(1, 2, 3).times(5);
      default -> Sum.count();
    };
  }

  private boolean isModelOfSolver(int bits) {
    return assertDoesNotThrow(() -> solver.isSatisfiable(vector(ChoiceProblem.literalsOf(bits))));
  }

  /** It is stopped after its first step, and the solver then tells which bound has stayed. */
  private void minimizeWithLastingBounds() {
    // Beside a removable constraint, the models that are left do not show the bound.
    if (problem.count() < 50 || removes) {
      return;
    }
    // A bound on the opposite of the objective takes its best models.
    Sum sum = random.nextInt(3) == 0 ? problem.sum() : objective.times(-1);
    int[] byValue =
        problem
            .models()
            .boxed()
            .sorted(Comparator.comparingLong(bits -> value(sum, bits)))
            .mapToInt(bits -> bits)
            .toArray();
    Cancellation stop = new Cancellation();
    Result result =
        pb.minimize(
            sum,
            options
                .withLastingBounds(true)
                .withSearch(Search.LINEAR)
                .withStart(
                    ChoiceProblem.literalsOf(
                        byValue[byValue.length / 2 + random.nextInt(byValue.length / 2)]))
                .withCancellation(stop)
                .withListener(
                    soFar -> {
                      if (soFar.statistics().strategy().equals("linear search")) {
                        stop.cancel();
                      }
                    }));
    int kept = 0;
    for (int lost = byValue.length; kept < lost; ) {
      int middle = (kept + lost) / 2;
      if (isModelOfSolver(byValue[middle])) {
        kept = middle + 1;
      } else {
        lost = middle;
      }
    }
    long leastLost = kept < byValue.length ? value(sum, byValue[kept]) : Long.MAX_VALUE;
    assertTrue(leastLost >= result.value());
    problem.keep(bits -> value(sum, bits) < leastLost);
  }

  /** Through the library, or straight into the solver. */
  private void excludeLastModel() {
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
      assertDoesNotThrow(
          () -> solver.addClause(vector(Arrays.stream(chosen).map(literal -> -literal).toArray())));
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
    List<Sum> ranks =
        List.of(
            random.nextInt(4) > 0 ? constant() : Sum.count(problem.literals(5)),
            objective,
            random.nextInt(4) > 0 ? objectives.get(2) : constant());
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
          ceiling = onlyOptimal && seen.size() == 1 ? next.value() : ceiling;
        }
        if (removes && random.nextInt(4) == 0) {
          changeRemovable();
        }
        if (random.nextInt(6) == 0) {
          addRow(0.95);
          check(objective, run(each -> pb.minimize(objective, each)));
        }
      }
    }
  }

  /** Often stopped, and then mostly called again, also after another step of any kind. */
  private Result run(Function<SearchOptions, Result> call) {
    SearchOptions asked =
        options.withAssumptions(assumed).withMinimalFailedAssumptions(random.nextBoolean());
    if (random.nextInt(5) == 0) {
      asked =
          asked.withStart(
              Arrays.copyOf(ChoiceProblem.literalsOf(random.nextInt()), random.nextInt(28)));
    }
    if (random.nextInt(8) == 0) {
      asked = asked.withListener(this::excludeFromListener);
    }
    if (interlude >= 0) {
      Result slice = stopForInterlude(call, asked);
      if (!isStopped(slice)) {
        return slice;
      }
    }
    while (true) {
      boolean heldBack = threaded && random.nextInt(3) == 0;
      AtomicInteger polls =
          new AtomicInteger(
              random.nextBoolean() ? Integer.MAX_VALUE : random.nextInt(1 << random.nextInt(7)));
      long threadsBefore = Helpers.threadsEverStarted();
      Result result =
          call.apply(
              asked.withStopSignal(
                  () -> {
                    if (heldBack) {
                      Helpers.letThemWork();
                    }
                    return polls.getAndDecrement() <= 0;
                  }));
      assertEquals(0, Helpers.running());
      helpedCalls += Helpers.threadsEverStarted() > threadsBefore ? 1 : 0;
      nodes += result.statistics().nodes();
      boolean stopped = isStopped(result);
      stops += stopped ? 1 : 0;
      if (!stopped || random.nextInt(3) == 0) {
        return result;
      }
      if (!betweenStopAndResumption && random.nextBoolean()) {
        stepAside(random.nextInt(KINDS_OF_STEP));
      }
    }
  }

  private static boolean isStopped(Result result) {
    return result.status() == Status.FEASIBLE || result.status() == Status.UNKNOWN;
  }

  /** Stops a call as soon as it has a model or a tree. */
  private Result stopForInterlude(Function<SearchOptions, Result> call, SearchOptions asked) {
    int kind = interlude;
    interlude = -1;
    Result slice;
    int length = 4;
    do {
      length += length / 4;
      AtomicInteger polls = new AtomicInteger(length);
      Cancellation stop = new Cancellation();
      slice =
          call.apply(
              asked
                  .withListener(soFar -> stop.cancel())
                  .withCancellation(stop)
                  .withStopSignal(() -> polls.getAndDecrement() <= 0));
    } while (slice.status() == Status.UNKNOWN && slice.statistics().nodes() == 0);
    if (isStopped(slice)) {
      interludes++;
      stepAside(kind);
    }
    return slice;
  }

  /** Takes another step, and comes back to the same question. */
  private void stepAside(int kind) {
    PbAmo asked = pb;
    PbAmo unasked = other;
    Sum objectiveBefore = objective;
    int[] assumedBefore = assumed;
    betweenStopAndResumption = true;
    assumed =
        random.nextInt(4) == 0
            ? assumed
            : Arrays.stream(problem.literals(1 + random.nextInt(3))).map(Math::abs).toArray();
    step(kind);
    betweenStopAndResumption = false;
    pb = asked;
    other = unasked;
    objective = objectiveBefore;
    assumed = assumedBefore;
  }

  /** The call is refused, or else the model must not be the result. */
  private void excludeFromListener(Result soFar) {
    int found = bitsOf(soFar.model());
    callsFromListeners++;
    try {
      (found % 2 == 0 ? pb : other)
          .add(Sum.count(ChoiceProblem.literalsOf(found)).lessThan(ChoiceProblem.VARIABLES));
      problem.keep(bits -> bits != found);
    } catch (IllegalStateException refused) {
      assertTrue(refused.getMessage().contains("listener"), refused.getMessage());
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
