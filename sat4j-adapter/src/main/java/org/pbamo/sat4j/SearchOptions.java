package org.pbamo.sat4j;

import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.integers.Restriction;
import org.pbamo.internal.portfolio.Backend;
import org.pbamo.internal.portfolio.Run;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Deadline;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.internal.shared.Settings;
import org.pbamo.model.Sum;

/** Immutable settings for one search. Start from {@link #defaults}. */
public final class SearchOptions {
  private static final SearchOptions DEFAULTS = new SearchOptions(new Values());

  /** Changed only between being copied and being wrapped. */
  private static final class Values {
    @Nullable Duration timeLimit;
    @Nullable Cancellation cancellation;
    Listener listener = soFar -> {};
    Search search = Search.ALTERNATING;
    EnumSet<Mechanism> mechanisms = EnumSet.allOf(Mechanism.class);
    int[] assumptions = {};
    int[] start = {};
    double gap;
    int threads = 1;
    boolean lastingBounds;
    boolean minimalFailedAssumptions;
    boolean explanation;
    @Nullable LazyConstraints lazyConstraints;
    long workLimit = Long.MAX_VALUE;
    long seed;
    long firstSlice = Parameters.USUAL_FIRST_SLICE;
    BooleanSupplier stopSignal = () -> false;
  }

  private final Values values;
  private final Settings settings;

  private SearchOptions(Values values) {
    this.values = values;
    settings = settingsOf(values);
  }

  /** Alternating search with every mechanism, no time limit, and no bound left in the solver. */
  public static SearchOptions defaults() {
    return DEFAULTS;
  }

  /** One limit for the whole call, detection and encoding included. The solver's own is ignored. */
  public SearchOptions withTimeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException("the time limit cannot be negative: " + limit);
    }
    return with(copy -> copy.timeLimit = limit);
  }

  /**
   * Stops after so much {@link Statistics#work work}; a second is about 300 million. On one thread,
   * the same calls then give the same result on every machine. To repeat a search that was stopped
   * in another way, pass the work that it reported.
   */
  public SearchOptions withWorkLimit(long work) {
    if (work < 0) {
      throw new IllegalArgumentException("the work limit cannot be negative: " + work);
    }
    return with(copy -> copy.workLimit = work);
  }

  /**
   * Makes the search take another course, which is the same for the same seed. It is 0 by default.
   */
  public SearchOptions withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /**
   * Shows each candidate to a callback, and reports only the models that it accepts. The search
   * then has one thread.
   */
  public SearchOptions withLazyConstraints(LazyConstraints callback) {
    return with(copy -> copy.lazyConstraints = Objects.requireNonNull(callback, "callback"));
  }

  /** If there is no model, goes on to find a {@link Result#conflict}, within the same limits. */
  public SearchOptions withExplanation(boolean explains) {
    return with(copy -> copy.explanation = explains);
  }

  /**
   * Stops once the {@link Result#gap} is at most this, as in 0.01 for 1%. The status is then {@link
   * Status#FEASIBLE}, unless the model is proved optimal too. The default of 0 asks for that proof.
   * Of objectives in order, only the first one's gap counts. {@link Models} ignores it.
   */
  public SearchOptions withGap(double gap) {
    if (!(gap >= 0) || Double.isInfinite(gap)) {
      throw new IllegalArgumentException("the gap must be a number of at least 0: " + gap);
    }
    return with(copy -> copy.gap = gap);
  }

  /** Lets another thread stop the search. Interrupting the searching thread does so too. */
  public SearchOptions withCancellation(Cancellation cancellation) {
    return with(copy -> copy.cancellation = Objects.requireNonNull(cancellation, "cancellation"));
  }

  /** Reports each improvement. */
  public SearchOptions withListener(Listener listener) {
    return with(copy -> copy.listener = Objects.requireNonNull(listener, "listener"));
  }

  /**
   * Lets a hard search use so many threads, the calling one included, and no more than the machine
   * has cores. Only the calling thread touches the solver and the listener, and no thread outlives
   * the call. With more than the default of one, the course of a search differs from run to run.
   */
  public SearchOptions withThreads(int threads) {
    return withThreadsWhateverTheCores(Parameters.threadsUpTo(threads));
  }

  /** Chooses the strategy. */
  public SearchOptions withSearch(Search search) {
    return with(copy -> copy.search = Objects.requireNonNull(search, "search"));
  }

  /** Switches a mechanism off. */
  public SearchOptions without(Mechanism mechanism) {
    return with(copy -> copy.mechanisms.remove(Objects.requireNonNull(mechanism, "mechanism")));
  }

  /**
   * Looks only at models in which these literals are true, for this search alone. They replace any
   * that were given before.
   */
  public SearchOptions withAssumptions(int... literals) {
    int[] checked = checked(literals);
    return with(copy -> copy.assumptions = checked);
  }

  /**
   * If there is no model, goes on until the {@link Result#failedAssumptions} are minimal. That
   * takes up to one more search for each.
   */
  public SearchOptions withMinimalFailedAssumptions(boolean minimal) {
    return with(copy -> copy.minimalFailedAssumptions = minimal);
  }

  /**
   * Starts from a solution, or a part of one, given by its true literals. It is completed if it can
   * be, and repaired if it breaks a constraint. It is only a hint, and changes no optimum.
   *
   * @throws IllegalArgumentException if a variable is there with both signs
   */
  public SearchOptions withStart(int... literals) {
    int[] checked = checked(literals);
    Set<Integer> given = Arrays.stream(checked).boxed().collect(Collectors.toSet());
    for (int literal : checked) {
      if (given.contains(-literal)) {
        throw new IllegalArgumentException(
            "the start has both "
                + literal
                + " and "
                + -literal
                + "; give each variable one value");
      }
    }
    return with(copy -> copy.start = checked);
  }

  /**
   * Says which bounds stay in the solver. If false, the default, none do: it has the same models
   * afterwards as before. If true, each bound is added for good, which is a little faster; the
   * solver may then have lost every model that is no better than the result, the result's included.
   */
  public SearchOptions withLastingBounds(boolean lasting) {
    return with(copy -> copy.lastingBounds = lasting);
  }

  SearchOptions withThreadsWhateverTheCores(int threads) {

    return with(copy -> copy.threads = threads);
  }

  /** With shorter time slices, so that small problems can reach every subsolver. */
  SearchOptions withFirstSlice(long work) {
    return with(copy -> copy.firstSlice = work);
  }

  /**
   * Is asked wherever a search can stop, so that it can be stopped at the same place in every run.
   */
  SearchOptions withStopSignal(BooleanSupplier signal) {
    return with(copy -> copy.stopSignal = signal);
  }

  /** Starts the clock. The interrupt flag is left set, for the caller to see. */
  Deadline deadline() {
    Cancellation cancellation = values.cancellation;
    return new Deadline(
        values.timeLimit,
        values.workLimit,
        () ->
            Thread.currentThread().isInterrupted()
                || values.stopSignal.getAsBoolean()
                || (cancellation != null && cancellation.isCancelled()));
  }

  Settings settings() {
    return settings;
  }

  /** For a search that has to end in a proof, and to leave the solver all its models. */
  SearchOptions forEnumeration() {
    return values.lastingBounds || values.gap > 0 ? withLastingBounds(false).withGap(0) : this;
  }

  private static Settings settingsOf(Values values) {
    Set<Parameters.Feature> features = EnumSet.noneOf(Parameters.Feature.class);
    for (Mechanism mechanism : values.mechanisms) {
      if (mechanism != Mechanism.IMPLIED_CONSTRAINTS) {
        features.add(Parameters.Feature.valueOf(mechanism.name()));
      }
    }
    Parameters parameters =
        new Parameters(
            Parameters.Kind.valueOf(values.search.name()),
            features,
            values.firstSlice,
            values.threads,
            values.seed);
    return new Settings(parameters, values.assumptions, values.lastingBounds);
  }

  Run run(Call call, @Nullable Restriction restriction, Runnable afterListener) {
    return new Run(
        call,
        progress(call, restriction, afterListener),
        values.start,
        bounds -> values.gap > 0 && bounds.gap() <= values.gap);
  }

  boolean wantsExplanation() {
    return values.explanation;
  }

  /** With its lazy constraints, which go to this backend. */
  Settings settingsOn(Backend backend) {
    return values.lazyConstraints == null
        ? settings
        : settings.checkedBy(new LazyCheck(backend, values.lazyConstraints));
  }

  int[] start() {
    return values.start;
  }

  boolean wantsMinimalFailedAssumptions() {
    return values.minimalFailedAssumptions;
  }

  /** Tells the listener of a call's progress. */
  private ProgressListener progress(
      Call call, @Nullable Restriction restriction, Runnable afterListener) {
    return new ProgressListener() {
      @Override
      public void modelImproved(ObjectiveBounds bounds) {
        values.listener.modelImproved(new Result(bounds, call, restriction, null));
        afterListener.run();
      }

      @Override
      public void boundImproved(ObjectiveBounds bounds) {
        values.listener.boundImproved(new Result(bounds, call, restriction, null));
        afterListener.run();
      }
    };
  }

  private static int[] checked(int[] literals) {
    Sum checked = Sum.count(literals);
    return IntStream.range(0, checked.size()).map(checked::literal).toArray();
  }

  private SearchOptions with(Consumer<Values> change) {
    Values copy = new Values();
    copy.timeLimit = values.timeLimit;
    copy.cancellation = values.cancellation;
    copy.listener = values.listener;
    copy.search = values.search;
    copy.mechanisms = values.mechanisms.clone();
    copy.assumptions = values.assumptions;
    copy.start = values.start;
    copy.gap = values.gap;
    copy.threads = values.threads;
    copy.firstSlice = values.firstSlice;
    copy.stopSignal = values.stopSignal;
    copy.lastingBounds = values.lastingBounds;
    copy.minimalFailedAssumptions = values.minimalFailedAssumptions;
    copy.explanation = values.explanation;
    copy.lazyConstraints = values.lazyConstraints;
    copy.workLimit = values.workLimit;
    copy.seed = values.seed;
    change.accept(copy);
    return new SearchOptions(copy);
  }
}
