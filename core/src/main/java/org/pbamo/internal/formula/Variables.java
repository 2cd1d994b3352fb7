package org.pbamo.internal.formula;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.internal.collect.Heap;
import org.pbamo.internal.integers.IntegerEncoding;
import org.pbamo.internal.integers.Restriction;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/** Keeps the caller's variables and the encodings' own apart. */
public final class Variables {
  private static final String CURE =
      "Declare all your variables before the first constraint, or get later ones from"
          + " newVariable() (in SAT4J also nextFreeVarId(true)).";

  private final IntSupplier source;
  private final IntConsumer reserve;
  private final BitSet callers = new BitSet();
  private final BitSet ownAuxiliary = new BitSet();

  /** Also those of other formulas on the same sink. */
  private final BitSet auxiliary;

  /** Auxiliary variables that no clause mentions any longer, and the lowest of them or −1. */
  private final BitSet recycled = new BitSet();

  private int firstRecycled = -1;
  private @Nullable Restriction restriction;

  private final Map<Integer, String> names = new HashMap<>();

  /** The caller's integers, by their identity. */
  private final Map<Object, IntegerEncoding> integers = new LinkedHashMap<>();

  /**
   * Takes new variables from a source.
   *
   * @param reserve tells the source of a variable of the caller's, never to hand it out
   * @param auxiliary the one set of all the formulas that share the source
   */
  public Variables(IntSupplier source, IntConsumer reserve, BitSet auxiliary) {
    this.auxiliary = auxiliary;
    this.source = source;
    this.reserve = reserve;
  }

  /** For a sink that keeps no variables of its own, so that only our sets take room. */
  static Variables ofPlainSink(ClauseSink sink) {
    return new Variables(
        () -> {
          int variable = sink.newVariable();
          // It goes into up to three sets, each of which doubles as it grows.
          Heap.requireRoomForVariable(variable, variable * 6L / Byte.SIZE);
          return variable;
        },
        variable -> Heap.requireRoomForVariable(variable, variable / Byte.SIZE),
        new BitSet());
  }

  /** Whether the encodings own a variable, so that the caller must not mention it. */
  public boolean isAuxiliary(int variable) {
    return auxiliary.get(variable);
  }

  /** Whether a variable has been registered. */
  public boolean isCallers(int variable) {
    return callers.get(variable);
  }

  /** Whether a variable is auxiliary in another formula on the same sink, which may release it. */
  public boolean isForeign(int variable) {
    return auxiliary.get(variable) && !ownAuxiliary.get(variable);
  }

  /** Whether a variable is auxiliary in this formula. */
  public boolean isOwnAuxiliary(int variable) {
    return ownAuxiliary.get(variable);
  }

  public void removeAuxiliaries(BitSet variables) {
    variables.andNot(auxiliary);
  }

  /** The caller's highest variable, or 0. */
  public int lastOfCaller() {
    return Math.max(0, callers.length() - 1);
  }

  /** The lowest variable that the encodings own, or −1. */
  public int firstAuxiliary() {
    return auxiliary.nextSetBit(0);
  }

  /** Takes note of a literal of the caller's. */
  public void register(int literal) {
    int variable = Math.abs(literal);
    if (!callers.get(variable)) {
      if (isAuxiliary(variable)) {
        throw new IllegalArgumentException(
            "variable " + variable + " is an auxiliary variable of an encoding. " + CURE);
      }
      reserve.accept(variable);
      callers.set(variable);
    }
  }

  /** Takes note of the integers and the names of a problem. */
  public void adopt(Problem problem) {
    problem.integers().forEach(integer -> adopt(Integers.encodingOf(integer)));
    for (int variable = 1; variable <= problem.variableCount(); variable++) {
      String name = problem.name(variable);
      if (!name.equals("x" + variable)) {
        setName(variable, name);
      }
    }
  }

  void adopt(IntegerEncoding integer) {
    integers.putIfAbsent(integer.identity(), integer);
    restriction = restriction == null ? integer.restriction() : restriction;
  }

  /** Null unless some of them are the columns of a file that has lost solutions. */
  public @Nullable Restriction restriction() {
    return restriction;
  }

  Collection<IntegerEncoding> integers() {
    return integers.values();
  }

  public void setName(int variable, String name) {
    names.put(variable, name);
  }

  public String name(int variable) {
    if (variable < 1) {
      throw new IllegalArgumentException(
          variable + " is no variable; a variable is a positive number");
    }
    return names.getOrDefault(variable, "x" + variable);
  }

  public void register(Sum sum) {
    for (IntegerVariable integer : sum.integers()) {
      if (!integers.containsKey(Integers.encodingOf(integer).identity())) {
        throw IntegerEncoding.foreign(integer);
      }
    }
    for (int term = 0; term < sum.size(); term++) {
      register(sum.literal(term));
    }
  }

  public void register(Constraint constraint) {
    register(constraint.sum());
    for (int condition : constraint.conditions()) {
      register(condition);
    }
  }

  /** A new variable that the caller may use. */
  public int newForCaller() {
    int variable = newIn(callers);
    // So that it has a value in each model, even if no constraint comes to mention it.
    reserve.accept(variable);
    return variable;
  }

  /** A new variable that only the library may use. */
  public int newAuxiliary() {
    int variable = firstRecycled;
    if (variable < 0) {
      return newFreshAuxiliary();
    }
    recycled.clear(variable);
    firstRecycled = recycled.nextSetBit(variable);
    return variable;
  }

  /** Takes one more variable from the source, and keeps it for a later {@link #newAuxiliary}. */
  public void reserveSpare() {
    recycled.set(newFreshAuxiliary());
    firstRecycled = recycled.nextSetBit(0);
  }

  /** Lets auxiliary variables be handed out again, to the library alone and in rising order. */
  public void recycle(BitSet unused) {
    recycled.or(unused);
    firstRecycled = recycled.nextSetBit(0);
  }

  private int newFreshAuxiliary() {
    int variable = newIn(auxiliary);
    ownAuxiliary.set(variable);
    return variable;
  }

  private int newIn(BitSet owner) {
    int variable = source.getAsInt();
    if (variable < 1
        || variable > Sum.MAX_VARIABLE
        || callers.get(variable)
        || auxiliary.get(variable)) {
      throw new IllegalStateException(
          "the sink offered "
              + variable
              + " as a new variable, but it is in use or out of range. "
              + CURE);
    }
    owner.set(variable);
    return variable;
  }
}
