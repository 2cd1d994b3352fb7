package org.pbamo.internal.formula;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.integers.Domain;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/**
 * Takes constraints as the user states them. A {@link Formula} encodes them at once, and the
 * drop-in solver only stores them.
 *
 * <p>It is a clause sink too, so that a search and an {@code Encoder} can share one with no public
 * way from an encoder to its insides.
 */
public interface ConstraintSink extends ClauseSink {
  /**
   * Runs one call of the user's. The methods that do not say that they are whole calls must be run
   * within one.
   */
  <T extends @Nullable Object> T call(Supplier<T> body);

  /** As {@link #call}, for no result. */
  default void run(Runnable body) {
    call(
        () -> {
          body.run();
          return true;
        });
  }

  Variables variables();

  /** Where the constraints are kept, if the sink is a solver. */
  ConstraintStore store();

  EncodingOptions options();

  /** A whole call, for a variable that is the user's. */
  @Override
  default int newVariable() {
    return call(() -> variables().newForCaller());
  }

  /** A new variable that only the library may use. */
  int newAuxiliary();

  /** Each literal that it makes is a whole call. */
  IntegerVariable newInteger(Domain domain, @Nullable String name);

  /** Takes note of all of a problem's variables, also those in no constraint. */
  void register(Problem problem);

  /** A whole call. */
  @Override
  default void addClause(int... literals) {
    add(Sum.count(literals).atLeast(1));
  }

  /** A whole call, for one constraint. */
  default void add(Constraint constraint) {
    run(
        () -> {
          variables().register(constraint);
          add(List.of(constraint), false);
        });
  }

  /**
   * Enforces constraints whose variables are registered, or throws before taking any.
   *
   * @param detect whether to look for groups from now on, beyond those that single rows state
   */
  void add(List<Constraint> constraints, boolean detect);

  /**
   * Enforces a constraint whose variables are registered, and returns what removes it. Only for a
   * solver.
   */
  Runnable addRemovable(Constraint constraint);

  /** Takes a constraint for a fact on the caller's word, which every model will be held to. */
  void promise(Constraint constraint);

  /** Starts to track a sum whose variables are registered. */
  UpperBounds track(Sum sum);

  /** How each sum so far was encoded. */
  List<Choice> choices();
}
