package org.pbamo.sat4j.internal.bridge;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.constraints.cnf.Lits;
import org.sat4j.minisat.core.ConflictTimer;
import org.sat4j.minisat.core.ConflictTimerContainer;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.IOrder;
import org.sat4j.minisat.core.Solver;
import org.sat4j.minisat.learning.ActiveLearning;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IVec;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.UnitClauseProvider;

/** The private parts of SAT4J's engine, for the few things that it offers no other way to do. */
final class Sat4jReflection {
  private static final Field TRAIL = field("trail");
  private static final Field CONSTRAINTS = field("constrs");
  private static final Field UNDER_TIMEOUT = field("undertimeout");
  private static final Field CONFLICT_TIMERS = field("conflictCount");
  private static final Field UNIT_PROVIDER = field("unitClauseProvider");
  private static final Field LEARNER = field("learner");

  private static final Field LEARNED_UNITS = field("learnedLiterals");
  private static final Field DECLARED = field("declaredMaxVarId");
  private static final Field MODEL = field("model");
  private static final Field FULL_MODEL = field("fullmodel");
  private static final Field MODEL_BY_VARIABLE = field("userbooleanmodel");

  private static final Field EXPLANATION = field("unsatExplanationInTermsOfAssumptions");
  private static final Field POOL_SIZE = field(Lits.class, "realnVars");
  private static final Method CANCEL_UNTIL = method(Solver.class, "cancelUntil", int.class);
  private static final Method CANCEL_UNITS =
      method(Solver.class, "cancelLearntLiterals", int.class);
  private static final Method ADD_TIMER =
      method(ConflictTimerContainer.class, "add", ConflictTimer.class);

  private Sat4jReflection() {}

  /** Does nothing, but the first call fails with a {@link LinkageError} if any part is missing. */
  static void load() {}

  /** The internal literals that are assigned. Between calls, these are the units. */
  static IVecInt trail(Solver<?> engine) {
    return (IVecInt) Objects.requireNonNull(get(TRAIL, engine));
  }

  @SuppressWarnings("unchecked")
  static IVec<Constr> constraints(Solver<?> engine) {
    return (IVec<Constr>) Objects.requireNonNull(get(CONSTRAINTS, engine));
  }

  /** Makes DIMACS literals, which the constraints must imply, true from the start of each call. */
  static void learnUnits(Solver<?> engine, int... literals) {
    IVecInt learned = (IVecInt) Objects.requireNonNull(get(LEARNED_UNITS, engine));
    BitSet missing = new BitSet();
    Arrays.stream(literals).map(LiteralsUtils::toInternal).forEach(missing::set);
    for (int at = 0; at < learned.size() && !missing.isEmpty(); at++) {
      missing.clear(learned.get(at));
    }
    missing.stream().forEach(learned::push);
  }

  /** Makes variables that no constraint mentions as if the engine had never heard of them. */
  static void dropVariables(Solver<?> engine, BitSet variables) {
    IVecInt learned = (IVecInt) Objects.requireNonNull(get(LEARNED_UNITS, engine));
    int[] units = Vectors.toArray(learned);
    learned.clear();
    Arrays.stream(units)
        .filter(unit -> !variables.get(LiteralsUtils.var(unit)))
        .forEach(learned::push);
    ILits vocabulary = engine.getVocabulary();
    int[] pooled = variables.stream().filter(vocabulary::belongsToPool).toArray();
    Arrays.stream(pooled).forEach(variable -> vocabulary.reset(LiteralsUtils.toInternal(variable)));
    set(POOL_SIZE, vocabulary, vocabulary.realnVars() - pooled.length);
  }

  /** The deletion strategy of the POS2020 solvers makes room for the declared variables alone. */
  static void sizeDeletionStrategy(Solver<?> engine) {
    Object declared = Objects.requireNonNull(get(DECLARED, engine));
    set(DECLARED, engine, 0);
    engine.getLearnedConstraintsDeletionStrategy().init();
    set(DECLARED, engine, declared);
  }

  /** Ends the running call as expireTimeout() would, but leaves the conflict timers in place. */
  static void endCall(Solver<?> engine) {
    set(UNDER_TIMEOUT, engine, false);
  }

  /** Whether the running call's time has run out, or {@code expireTimeout()} has been called. */
  static boolean hasExpired(Solver<?> engine) {
    return Boolean.FALSE.equals(get(UNDER_TIMEOUT, engine));
  }

  /** Those of the last call's model, or null if it found none. */
  static @Nullable BitSet trueVariables(Solver<?> engine) {
    if (!(get(MODEL_BY_VARIABLE, engine) instanceof boolean[] values)) {
      return null;
    }
    BitSet isTrue = new BitSet();
    IntStream.range(0, values.length).filter(at -> values[at]).forEach(at -> isTrue.set(at + 1));
    return isTrue;
  }

  static @Nullable Object conflictTimers(Solver<?> engine) {
    return get(CONFLICT_TIMERS, engine);
  }

  static void addTimer(ConflictTimerContainer timers, ConflictTimer timer) {
    invoke(ADD_TIMER, timers, timer);
  }

  static void setConflictTimers(Solver<?> engine, ConflictTimerContainer timers) {
    set(CONFLICT_TIMERS, engine, timers);
  }

  /** Sets the order, also for a learning strategy that has kept hold of the old one. */
  static void setOrder(Solver<?> engine, IOrder order) {
    engine.setOrder(order);
    if (get(LEARNER, engine) instanceof ActiveLearning<?> learner) {
      learner.setOrder(order);
    }
  }

  static UnitClauseProvider unitClauseProvider(Solver<?> engine) {
    return (UnitClauseProvider) Objects.requireNonNull(get(UNIT_PROVIDER, engine));
  }

  /** Within a call, takes back the decision levels above this one. */
  static void backtrack(Solver<?> engine, int level) {
    invoke(CANCEL_UNTIL, engine, level);
  }

  /** Does what the end of a call does, for one that began with so many units and broke off. */
  static void unwind(Solver<?> engine, int units) {
    backtrack(engine, 0);
    invoke(CANCEL_UNITS, engine, units);
  }

  /** Makes the engine report a model, given by its true variables, in every form of model(). */
  static void setModel(Solver<?> engine, IntPredicate isTrue) {
    boolean[] byVariable = new boolean[engine.realNumberOfVariables()];
    int[] full =
        IntStream.rangeClosed(1, byVariable.length)
            .filter(engine.getVocabulary()::belongsToPool)
            .map(variable -> isTrue.test(variable) ? variable : -variable)
            .toArray();
    for (int literal : full) {
      byVariable[Math.abs(literal) - 1] = literal > 0;
    }
    set(MODEL_BY_VARIABLE, engine, byVariable);
    set(FULL_MODEL, engine, full);
    set(MODEL, engine, Arrays.stream(full).filter(l -> Math.abs(l) <= engine.nVars()).toArray());
  }

  /** Makes the engine report no model, and these failed assumptions unless they are null. */
  static void clearModel(Solver<?> engine, int @Nullable [] core) {
    set(EXPLANATION, engine, core == null ? null : new VecInt(core));
    Stream.of(MODEL_BY_VARIABLE, FULL_MODEL, MODEL).forEach(field -> set(field, engine, null));
  }

  private static Field field(String name) {
    return field(Solver.class, name);
  }

  private static Field field(Class<?> owner, String name) {
    try {
      Field field = owner.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw unknownEngine(e);
    }
  }

  private static @Nullable Object get(Field field, Solver<?> engine) {
    try {
      return field.get(engine);
    } catch (IllegalAccessException e) {
      throw unknownEngine(e);
    }
  }

  private static void set(Field field, Object owner, @Nullable Object value) {
    try {
      field.set(owner, value);
    } catch (IllegalAccessException e) {
      throw unknownEngine(e);
    }
  }

  private static Method method(Class<?> owner, String name, Class<?> parameter) {
    try {
      Method method = owner.getDeclaredMethod(name, parameter);
      method.setAccessible(true);
      return method;
    } catch (NoSuchMethodException e) {
      throw unknownEngine(e);
    }
  }

  private static void invoke(Method method, Object owner, Object argument) {
    try {
      method.invoke(owner, argument);
    } catch (ReflectiveOperationException e) {
      throw unknownEngine(e);
    }
  }

  private static IllegalStateException unknownEngine(Exception cause) {
    return new IllegalStateException(
        "pbamo needs the engine of SAT4J 2.3.6, and this is another", cause);
  }
}
