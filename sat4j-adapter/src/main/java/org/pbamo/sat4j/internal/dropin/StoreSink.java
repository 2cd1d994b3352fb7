package org.pbamo.sat4j.internal.dropin;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.formula.ConstraintSink;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.formula.Integers;
import org.pbamo.internal.formula.UpperBounds;
import org.pbamo.internal.formula.Variables;
import org.pbamo.internal.integers.Domain;
import org.pbamo.internal.rows.Disequality;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.internal.store.Handle;
import org.pbamo.internal.store.StoredConstraint;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.bridge.Footprint;

/** Puts what a {@code PbAmo} states into the drop-in's store, as it was stated. */
final class StoreSink implements ConstraintSink {
  private final DropInSolver solver;
  private final EncodingOptions options;

  /** The variables for a side of {@code ≠} whose constraints have been removed. */
  private final IntList spareSelectors = new IntList();

  // Those at its first use, since a reader of files resets the solver.
  private CallersProblem stated;
  private Variables variables;
  private boolean isInUse;

  StoreSink(DropInSolver solver, EncodingOptions options) {
    this.solver = solver;
    this.options = Objects.requireNonNull(options, "options");
    stated = solver.problem();
    variables = stated.variables().forPbAmo();
  }

  /** The solver refuses any call from within this one, as it does from its own listener. */
  @Override
  public <T extends @Nullable Object> T call(Supplier<T> body) {
    solver.callbacks.requireIdle();
    followSolver();
    return solver.callbacks.during(Callbacks.Origin.SEARCH_LISTENER, body);
  }

  @Override
  public Variables variables() {
    return variables;
  }

  @Override
  public ConstraintStore store() {
    return stated.store();
  }

  @Override
  public EncodingOptions options() {
    return options;
  }

  @Override
  public int newAuxiliary() {
    return variables.newAuxiliary();
  }

  /** The search finds the group of its literals for equality by itself. */
  @Override
  public IntegerVariable newInteger(Domain domain, @Nullable String name) {
    return call(() -> Integers.of(domain, name, this, stated.store(), true, integer -> {}));
  }

  @Override
  public void register(Problem problem) {
    Footprint.requireRoomInNativeSolver(problem.variableCount());
    Integers.declare(problem, stated.store(), variables);
    IntStream.rangeClosed(1, problem.variableCount()).forEach(variables::register);
  }

  /** The search detects groups in any case, if the options allow. */
  @Override
  public void add(List<Constraint> constraints, boolean detect) {
    constraints.forEach(
        constraint ->
            handlesFor(constraint, selectorFor(constraint)).forEach(stated.tiers()::addLater));
  }

  @Override
  public Runnable addRemovable(Constraint constraint) {
    int selector = selectorFor(constraint);
    List<ConstraintHandle> handles = handlesFor(constraint, selector);
    handles.forEach(Handle::markRemovable);
    handles.forEach(stated.tiers()::addLater);
    return () -> {
      handles.forEach(stated::remove);
      if (constraint.relation() == Relation.NOT_EQUAL_TO) {
        spareSelectors.add(selector);
      }
    };
  }

  /** A constraint that is implied does no harm. */
  @Override
  public void promise(Constraint constraint) {
    variables.register(constraint);
    add(List.of(constraint), false);
  }

  @Override
  public UpperBounds track(Sum sum) {
    return new StoredBounds(sum);
  }

  @Override
  public List<Choice> choices() {
    followSolver();
    Formula formula = stated.tiers().search().optimizer().formula();
    if (solver.callbacks.origin() == Callbacks.Origin.OUTSIDE) {
      formula.encodeNewConstraints(true);
    }
    return formula.choices();
  }

  private void followSolver() {
    if (!stated.equals(solver.problem())) {
      if (isInUse) {
        throw new IllegalStateException("the solver was reset: start again with PbAmo.on(solver)");
      }
      stated = solver.problem();
      variables = stated.variables().forPbAmo();
    }
    isInUse = true;
    stated.tiers().encodeWith(options);
  }

  /**
   * SAT4J's engine has no {@code ≠}, so a variable selects one of its sides. Any other constraint
   * gets 0.
   */
  private int selectorFor(Constraint constraint) {
    if (constraint.relation() != Relation.NOT_EQUAL_TO) {
      return 0;
    }
    return spareSelectors.isEmpty() ? newAuxiliary() : spareSelectors.removeLast();
  }

  private List<ConstraintHandle> handlesFor(Constraint constraint, int selector) {
    return Disequality.eliminate(constraint, () -> selector).stream()
        .map(side -> handleFor(constraint.name().map(side::named).orElse(side)))
        .toList();
  }

  private ConstraintHandle handleFor(Constraint constraint) {
    ConstraintHandle handle =
        new ConstraintHandle(StoredConstraint.of(constraint), solver.detached);
    handle.isFromPbAmo = true;
    return handle;
  }

  private final class StoredBounds implements UpperBounds {
    private final Sum sum;
    private final Map<BigInteger, Integer> literals = new HashMap<>();
    private @Nullable BigInteger tightest;
    private @Nullable ConstraintHandle handle;

    StoredBounds(Sum sum) {
      this.sum = sum;
    }

    @Override
    public void require(BigInteger limit) {
      if (tightest == null || limit.compareTo(tightest) < 0) {
        ConstraintHandle tighter = handleFor(Constraint.of(sum, Relation.AT_MOST, limit));
        stated.tighten(handle, tighter);
        tightest = limit;
        handle = tighter;
      }
    }

    @Override
    public int literal(BigInteger limit) {
      return literals.computeIfAbsent(
          limit,
          unused -> {
            int literal = variables.newForCaller();
            stated
                .tiers()
                .addLater(handleFor(Constraint.of(sum, Relation.AT_MOST, limit).onlyIf(literal)));
            return literal;
          });
    }

    @Override
    public UpperBounds plus(Sum more) {
      return new StoredBounds(sum.plus(more));
    }
  }
}
