package org.pbamo.internal.formula;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Heap;
import org.pbamo.internal.groups.Partition;
import org.pbamo.internal.groups.RootConstraints;
import org.pbamo.internal.integers.Domain;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.internal.store.Handle;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/**
 * The clauses in one sink, the {@link ConstraintStore store} that they are derived from, and the
 * groups that are known.
 */
public final class Formula implements ConstraintSink {

  private final ClauseSink sink;
  private final EncodingOptions options;
  private final Variables variables;
  private final RootConstraints rootConstraints;
  private final Folding folding;
  private final Planner planner;
  private final PlanWriter writer;
  private final ConstraintStore store;
  private final RemovableEncodings removables;
  private final StoreEncoder encoder;
  private final LateGroups lateGroups;
  private final CallGuard guard;
  private WorkLimit watcher = WorkLimit.UNWATCHED;

  private Consumer<Handle> onBound = bound -> {};
  private long outsideAdditions;

  /** With a store of its own. */
  public Formula(ClauseSink sink, EncodingOptions options) {
    this(sink, options, new ConstraintStore());
  }

  /** For a store that someone else writes to, and that {@link #encodeNewConstraints} follows. */
  public Formula(ClauseSink sink, EncodingOptions options, ConstraintStore store) {
    this.store = store;
    this.sink = Objects.requireNonNull(sink, "sink");
    this.options = Objects.requireNonNull(options, "options");
    WorkLimit workLimit = steps -> watcher.spend(steps);
    variables =
        sink instanceof SolverSink solver ? solver.variables() : Variables.ofPlainSink(sink);
    guard = sink instanceof SolverSink solver ? solver.callGuard() : new CallGuard();
    rootConstraints = new RootConstraints(workLimit);

    folding = new Folding(store.digits());
    NativePropagation propagation = NativePropagation.of(sink, folding);
    planner =
        new Planner(
            rootConstraints,
            options,
            new ClauseLimit(
                options,
                sink instanceof SolverSink solver ? solver::roomForClauses : () -> Long.MAX_VALUE,
                workLimit),
            workLimit,
            propagation,
            folding);
    writer =
        new PlanWriter(
            new Cnf(new RelayedSink(sink, variables::newAuxiliary), workLimit),
            propagation,
            folding);
    removables =
        new RemovableEncodings(
            sink,
            folding,
            () -> new ClauseGroup(planner, writer, (SolverSink) sink, new ArrayList<>()));
    encoder = new StoreEncoder(store, rootConstraints, planner, writer, removables);
    lateGroups = new LateGroups(rootConstraints, planner, writer);
    if (sink instanceof SolverSink) {
      writer.onEncoded(lateGroups::note);
    }
  }

  /** Runs one call of the user's, on a formula that has {@link #catchUp caught up}. */
  @Override
  public <T extends @Nullable Object> T call(Supplier<T> body) {
    return guarded(
        () -> {
          catchUp();
          return body.get();
        });
  }

  /** Runs one call of the user's that catches up by itself, once it can be stopped. */
  public <T extends @Nullable Object> T guarded(Supplier<T> body) {
    return guard.run(body);
  }

  /** Lets a limit end all long work from now on. */
  public void watch(WorkLimit limit) {
    watcher = limit;
  }

  /**
   * Tells a listener of each bound that the user sets for good, once it is written. A sum keeps one
   * handle for its bounds.
   */
  public void onBound(Consumer<Handle> listener) {
    onBound = listener;
  }

  void announceBound(Handle bound) {
    onBound.accept(bound);
  }

  /** Checks what the user has done to the sink, and writes what a stopped call has left undone. */
  public void catchUp() {
    if (sink instanceof SolverSink solver) {
      solver.checkState();
      if (solver.outsideAdditions() != outsideAdditions) {
        outsideAdditions = solver.outsideAdditions();
        store.noteUnstoredConstraint();
      }
    }
    encoder.finish();
    if (!(sink instanceof SolverSink)) {
      encoder.discardConstraints();
    }
  }

  @Override
  public int newAuxiliary() {
    return cnf().newVariable();
  }

  @Override
  public IntegerVariable newInteger(Domain domain, @Nullable String name) {
    return Integers.of(
        domain, name, this, store, sink instanceof SolverSink, rootConstraints::addEqualities);
  }

  @Override
  public void add(List<Constraint> constraints, boolean detect) {
    add(constraints, detect, isLazy());
  }

  /**
   * The same, for a search that is about to begin.
   *
   * @param lazily whether it will ask for the encodings of the rows that are often in its
   *     conflicts, so that the solver can propagate the others itself
   */
  public void add(List<Constraint> constraints, boolean detect, boolean lazily) {
    encoder.add(
        constraints.stream()
            .map(each -> new Handle(new StoredConstraint.Comparison(each)))
            .toList(),
        detect,
        lazily);
  }

  @Override
  public Runnable addRemovable(Constraint constraint) {
    ((SolverSink) sink).checkRemovable();
    Handle handle = new Handle(new StoredConstraint.Comparison(constraint));
    handle.markRemovable();
    encoder.add(List.of(handle), false, isLazy());
    return () -> {
      store.remove(handle);
      followRemovals();
    };
  }

  @Override
  public UpperBounds track(Sum sum) {
    return new EncodedBounds(this, sum, permanent().track(Linear.of(sum)));
  }

  /**
   * Encodes what someone else has added to the store. The call that added it has returned, so
   * nothing is refused.
   */
  public void encodeNewConstraints(boolean lazily) {
    encoder.finishWith(options.detection(), lazily);
  }

  /**
   * Switches off the removable constraints that the store has lost, and says if it has lost no
   * other that was encoded. If it has, all that was derived from this formula is void.
   */
  public boolean followRemovals() {
    return encoder.followRemovals();
  }

  /** Comes before a search, so that a group serves it even if it was stated after its sums. */
  public void useLateGroups() {
    lateGroups.reencode();
  }

  /** Comes before a search: what it has to assume, for the removable constraints to hold. */
  public int[] activationLiterals() {
    removables.releaseRemoved();
    return removables.activationLiterals();
  }

  /** Whether the user's sums may be left to the sink until they prove to matter. */
  boolean isLazy() {
    return sink instanceof SolverSink solver && solver.defersEncodings();
  }

  /**
   * Stores a constraint that has been written in another way, so that every model is checked
   * against it.
   */
  Handle record(Constraint constraint) {
    return encoder.record(constraint);
  }

  @Override
  public void register(Problem problem) {
    int count = problem.variableCount();
    if (sink instanceof SolverSink solver) {
      solver.requireRoomForVariables(count);
    } else {
      Heap.requireRoomForVariable(count, count * 3L / Byte.SIZE);
    }
    Integers.declare(problem, store, variables);
    IntStream.rangeClosed(1, count).forEach(variables::register);
  }

  @Override
  public void promise(Constraint constraint) {
    addFact(constraint);
    record(constraint);
  }

  /** Takes a constraint that the sink is known to enforce. */
  public void addFact(Constraint constraint) {
    variables.register(constraint);
    for (Inequality inequality : Inequalities.of(constraint)) {
      if (inequality instanceof Row row) {
        rootConstraints.add(row);
      }
    }
  }

  /** From now on, looks for groups beyond those that single rows state. */
  public void startDetecting() {
    rootConstraints.startDetecting();
  }

  /** Where what is written stays. */
  public ClauseGroup permanent() {
    return new ClauseGroup(planner, writer);
  }

  /** A new clause group that can be taken out of the sink, which must be a solver. */
  public ClauseGroup temporary() {
    return new ClauseGroup(planner, writer, (SolverSink) sink, writer.choices());
  }

  /** Throws if no bound on a sum with no common divisor could be written. */
  public void checkEncodable(Linear sum) {
    if (sum.toTerms().isEmpty()) {
      planner.requireNativePropagation();
    }
  }

  /** As {@link Partition#groupOfEachTerm}, for the groups of a sum. */
  public int[] groupsOf(Linear sum) {
    Terms counted = sum.reweighted(weight -> BigInteger.ONE).toTerms().orElseThrow();
    return planner.partition(counted).groupOfEachTerm(counted);
  }

  public Folding folding() {
    return folding;
  }

  /** Whether rows on these terms are never encoded, since the solver knows their integers. */
  public boolean propagatesByBounds(Terms terms) {
    return planner.propagatesByBounds(terms);
  }

  public RowReader rowReader() {
    return new RowReader(rootConstraints, writer, removables);
  }

  /**
   * If a literal was handed out for a bound, rows that say so. They are too many to be read
   * unasked.
   */
  public List<Row> rowsOf(int literal) {
    Row implied = writer.rowOf(literal);
    return implied == null ? List.of() : folding.rowsUnder(new int[] {literal}, implied);
  }

  /** The same, for a search in which the literal is true throughout. */
  public List<Row> rowsIfTrue(int literal) {
    Row implied = writer.rowOf(literal);
    return implied == null ? List.of() : folding.simplified(implied);
  }

  /** The one that was tightened last comes last. */
  public List<LastingBound> lastingBounds() {
    return writer.lastingBounds();
  }

  @Override
  public EncodingOptions options() {
    return options;
  }

  @Override
  public Variables variables() {
    return variables;
  }

  @Override
  public ConstraintStore store() {
    return store;
  }

  public Cnf cnf() {
    return writer.cnf();
  }

  @Override
  public List<Choice> choices() {
    return Stream.concat(writer.choices().stream(), removables.choices()).toList();
  }
}
