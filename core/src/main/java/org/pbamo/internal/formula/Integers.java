package org.pbamo.internal.formula;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.integers.Domain;
import org.pbamo.internal.integers.IntegerEncoding;
import org.pbamo.internal.integers.IntegerSink;
import org.pbamo.internal.integers.OrderEncoding;
import org.pbamo.internal.integers.Restriction;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/** Makes and opens {@link IntegerVariable}s from outside their package, so that users cannot. */
public final class Integers {
  private static final Field ENCODING = encodingField();

  private Integers() {}

  /** An integer of a store. Each literal that it makes is a whole call of the sink. */
  public static IntegerVariable of(
      Domain domain,
      @Nullable String name,
      ConstraintSink sink,
      ConstraintStore store,
      boolean isSolver,
      Consumer<OrderEncoding> onEquality) {
    IntegerEncoding encoding =
        new IntegerEncoding(domain, name, new Stating(sink, store, isSolver, onEquality));
    store.addInteger(encoding);
    sink.variables().adopt(encoding);
    try {
      Constructor<IntegerVariable> constructor =
          IntegerVariable.class.getDeclaredConstructor(IntegerEncoding.class);
      constructor.setAccessible(true);
      return constructor.newInstance(encoding);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("IntegerVariable has lost its constructor", e);
    }
  }

  public static IntegerEncoding encodingOf(IntegerVariable integer) {
    try {
      return (IntegerEncoding) ENCODING.get(integer);
    } catch (IllegalAccessException e) {
      throw new LinkageError("IntegerVariable hides its encoding", e);
    }
  }

  private static Field encodingField() {
    try {
      Field field = IntegerVariable.class.getDeclaredField("encoding");
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new LinkageError("IntegerVariable has lost its encoding", e);
    }
  }

  /** Null unless a problem has only some of its file's solutions. */
  public static @Nullable Restriction restrictionOf(Problem problem) {
    return problem.integers().isEmpty()
        ? null
        : encodingOf(problem.integers().get(0)).restriction();
  }

  /** Gives a problem an integer with the domain, the name and the present literals of another. */
  static void copy(IntegerEncoding original, Problem.Builder problem) {
    Domain domain = original.domain();
    String name = original.name();
    long max = domain.value(domain.size() - 1);
    IntegerVariable copy;
    if (!domain.isRange()) {
      copy = problem.newIntegerOf(LongStream.range(0, domain.size()).map(domain::value).toArray());
    } else {
      copy =
          name == null
              ? problem.newInteger(domain.value(0), max)
              : problem.newInteger(name, domain.value(0), max);
    }
    encodingOf(copy).copyLiteralsOf(original);
  }

  /**
   * Tells a store of a problem's integers, before the problem's variables are registered. One whose
   * bits are in use already is left out, since a search may have taken them one by one.
   */
  public static void declare(Problem problem, ConstraintStore store, Variables variables) {
    variables.adopt(problem);
    for (IntegerVariable integer : problem.integers()) {
      IntegerEncoding encoding = encodingOf(integer);
      int[] bits = encoding.bits();
      if (bits == null || Arrays.stream(bits).noneMatch(variables::isCallers)) {
        store.addInteger(encoding);
      }
    }
  }

  private record Stating(
      ConstraintSink sink,
      ConstraintStore store,
      boolean isSolver,
      Consumer<OrderEncoding> onEquality)
      implements IntegerSink {
    @Override
    public int newVariable() {
      return sink.newVariable();
    }

    @Override
    public void addClause(int... literals) {
      sink.addClause(literals);
    }

    @Override
    public void declareBits(int[] bits) {
      store.digits().declare(bits);
    }

    @Override
    public void requireAtMost(int condition, int[] bits, long bound) {
      Constraint within = Sum.of(IntegerSink.placeValues(bits), bits).atMost(bound);
      sink.add(condition == ALWAYS ? within : within.onlyIf(condition));
    }

    @Override
    public void noteEqualities(OrderEncoding integer) {
      onEquality.accept(integer);
    }
  }
}
