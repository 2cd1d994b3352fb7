package org.pbamo.sat4j.internal.bridge;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.core.ConflictTimerContainer;
import org.sat4j.minisat.core.IOrder;
import org.sat4j.minisat.core.Solver;
import org.sat4j.pb.core.PBSolverCP;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.SearchListener;
import org.sat4j.specs.TimeoutException;
import org.sat4j.tools.MultiTracing;

/**
 * Gives the caller's solver our settings for the time of one call, which is called a loan. Closing
 * puts every setting back.
 *
 * <p>Meanwhile the engine is on a conflict budget without end, under which a call starts no timer
 * thread. There, {@code expireTimeout()} drops the engine's conflict timers. We have set those
 * timers, so their absence tells us of it, whether it came during a call of the engine or between
 * two.
 */
final class SettingsGuard implements AutoCloseable {
  private final Solver<?> engine;
  private final SearchMonitor monitor;
  private final Timeout callersTimeout;
  private final IOrder callersOrder;
  private final SearchListener<ISolverService> callersListener;
  private final boolean callersKeepHot;
  private final ConflictTimerContainer timers;
  private final Runnable beforeReturn;
  private final boolean listens;
  private final SearchListener<ISolverService> listener;
  private @Nullable Throwable listenersFailure;

  SettingsGuard(Solver<?> engine, IOrder order, SearchMonitor monitor, Runnable beforeReturn) {
    this.beforeReturn = beforeReturn;
    this.engine = engine;
    this.monitor = monitor;
    callersTimeout = Timeout.of(engine);
    GuidedOrder.withdraw(engine);
    callersOrder = engine.getOrder();
    callersListener = engine.getSearchListener();
    callersKeepHot = engine.isSolverKeptHot();
    timers = usualTimers(engine);

    Timeout.clear(engine);
    Sat4jReflection.setConflictTimers(engine, timers);
    engine.setKeepSolverHot(false);
    Sat4jReflection.setOrder(engine, order);
    listens = SearchListeners.isSet(engine);
    listener =
        listens ? new MultiTracing<ISolverService>(List.of(monitor, guardedListener())) : monitor;
    engine.setSearchListener(listener);
  }

  /** Whether the caller has a listener in the engine, which is told of every step. */
  boolean isListenedTo() {
    return listens;
  }

  /** Whether the monitor is still in the engine. Without it, no call would end on its budget. */
  boolean isMonitored() {
    return listener.equals(engine.getSearchListener());
  }

  /** Whether anyone has called {@code expireTimeout()} since the loan began. */
  @SuppressWarnings("ReferenceEquality")
  boolean hasExpired() {
    return Sat4jReflection.conflictTimers(engine) != timers;
  }

  /**
   * Calls the solver, whose engine this is, and leaves it ready for the next call come what may.
   */
  boolean isSatisfiable(ISolver solver, int[] assumptions) throws TimeoutException {
    if (engine instanceof PBSolverCP) {
      Sat4jReflection.sizeDeletionStrategy(engine);
    }
    int units = engine.getPropagationLevel();

    monitor.expectCall(true);
    try {
      return solver.isSatisfiable(new VecInt(assumptions.clone()));
    } catch (NullPointerException e) {
      // A conflict that follows on expireTimeout() finds the timers gone.
      if (!hasExpired()) {
        throw e;
      }
      Sat4jReflection.unwind(engine, units);
      throw new TimeoutException();
    } finally {
      monitor.expectCall(false);

      // PseudoOptDecorator goes back to a time budget whenever there is no model.
      engine.setTimeoutOnConflicts(Integer.MAX_VALUE);
      rethrowListenersFailure();
    }
  }

  @Override
  public void close() {
    beforeReturn.run();
    engine.setSearchListener(callersListener);
    Sat4jReflection.setOrder(engine, callersOrder);
    // It has to know every variable, or primeImplicant() and removeConstr() crash in it.
    callersOrder.init();
    engine.setKeepSolverHot(callersKeepHot);
    callersTimeout.restore(engine);
  }

  /**
   * The caller's listener, with its exceptions held back until the call has ended. From within
   * propagation, one would leave the engine without some of its watches.
   */
  @SuppressWarnings("unchecked") // A proxy has no type arguments.
  private SearchListener<ISolverService> guardedListener() {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          try {
            boolean muted = listenersFailure != null && method.getReturnType() == void.class;
            return muted ? null : method.invoke(callersListener, arguments);
          } catch (InvocationTargetException thrown) {
            listenersFailure = thrown.getCause();
            monitor.endCallSoon();
            return null;
          }
        };
    return (SearchListener<ISolverService>)
        Proxy.newProxyInstance(
            SearchListener.class.getClassLoader(), new Class<?>[] {SearchListener.class}, handler);
  }

  private void rethrowListenersFailure() {
    Throwable failure = listenersFailure;
    listenersFailure = null;
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw failure instanceof RuntimeException unchecked
          ? unchecked
          : new UndeclaredThrowableException(failure);
    }
  }

  /** What SAT4J would set up, less the budget that it adds at each call and never takes out. */
  @SuppressWarnings("serial") // It is out of the solver again before anyone could serialise it.
  private static ConflictTimerContainer usualTimers(Solver<?> engine) {
    return new ConflictTimerContainer() {
      @Override
      public void newConflict() {
        engine.getRestartStrategy().newConflict();
        engine.getLearnedConstraintsDeletionStrategy().getTimer().newConflict();
      }
    };
  }
}
