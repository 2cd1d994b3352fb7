package org.pbamo.sat4j.internal.dropin;

import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.formula.CallGuard;
import org.pbamo.sat4j.internal.bridge.NativeSolver;
import org.sat4j.pb.tools.SearchOptimizerListener;
import org.sat4j.specs.IConstr;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.SearchListener;
import org.sat4j.specs.SearchListenerAdapter;

/**
 * The caller's {@link SearchListener}, and what the caller's code may do while the solver is
 * calling it.
 */
final class Callbacks {
  /** Where a call of the caller's comes from. */
  enum Origin {
    OUTSIDE,
    SEARCH_LISTENER,
    SOLUTION_LISTENER
  }

  private final BooleanSupplier hasExpired;
  private final Consumer<BitSet> onModel;
  private SearchListener<ISolverService> listener = new NoListener();
  private Origin origin = Origin.OUTSIDE;

  /**
   * With no listener.
   *
   * @param hasExpired whether {@code expireTimeout()} has been called on the running call
   * @param onModel takes the true variables of a model, before the listener hears of it
   */
  Callbacks(BooleanSupplier hasExpired, Consumer<BitSet> onModel) {
    this.hasExpired = hasExpired;
    this.onModel = onModel;
  }

  void setListener(@Nullable SearchListener<ISolverService> newListener) {
    listener = newListener == null ? new NoListener() : newListener;
  }

  SearchListener<ISolverService> listener() {
    return listener;
  }

  boolean isListening() {
    return !(listener instanceof NoListener);
  }

  /**
   * Whether what the listener adds is to stay. SAT4J's optimising one ends by ruling out every
   * model.
   */
  boolean keepsAdditions() {
    return !SearchOptimizerListener.class.isInstance(listener);
  }

  /** The listener, for a call of a native solver. */
  ListenerRelay relay(NativeSolver solver, UnaryOperator<IConstr> toHandle) {
    return new ListenerRelay(
        this::listener,
        toHandle,
        () -> onModel.accept(solver.model()),
        () -> {
          if (hasExpired.getAsBoolean()) {
            solver.endCall();
          }
        });
  }

  /** Does some work, during which any call of the caller's comes from a listener of this kind. */
  <T extends @Nullable Object> T during(Origin kind, Supplier<T> work) {
    Origin before = origin;
    origin = kind;
    try {
      return work.get();
    } finally {
      origin = before;
    }
  }

  Origin origin() {
    return origin;
  }

  /** Throws if any listener is calling. */
  void requireIdle() {
    if (origin != Origin.OUTSIDE) {
      throw CallGuard.reentered();
    }
  }

  /** Throws if the engine is in the middle of its work. */
  void requireNoSearch() {
    if (origin == Origin.SEARCH_LISTENER) {
      throw CallGuard.reentered();
    }
  }

  @SuppressWarnings("serial") // Its solver refuses to be serialised.
  private static final class NoListener extends SearchListenerAdapter<ISolverService> {}
}
