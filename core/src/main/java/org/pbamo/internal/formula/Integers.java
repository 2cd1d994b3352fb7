package org.pbamo.internal.formula;

import java.lang.reflect.Constructor;
import org.pbamo.internal.integers.OrderEncoding;
import org.pbamo.model.IntegerVariable;

/** Makes an {@link IntegerVariable} from outside its package, so that users cannot. */
public final class Integers {
  private Integers() {}

  public static IntegerVariable of(OrderEncoding encoding) {
    try {
      Constructor<IntegerVariable> constructor =
          IntegerVariable.class.getDeclaredConstructor(OrderEncoding.class);
      constructor.setAccessible(true);
      return constructor.newInstance(encoding);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("IntegerVariable has lost its constructor", e);
    }
  }
}
