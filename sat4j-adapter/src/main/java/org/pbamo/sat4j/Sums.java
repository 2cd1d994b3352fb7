package org.pbamo.sat4j;

import java.math.BigInteger;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.bridge.Vectors;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.specs.IVec;
import org.sat4j.specs.IVecInt;

/** Makes a {@link Sum} from SAT4J's types. Each copies its input. */
public final class Sums {
  private Sums() {}

  /** The number of true literals among these. */
  public static Sum count(IVecInt literals) {
    return Sum.count(Vectors.toArray(literals));
  }

  /** The sum of each weight times the literal in the same place. */
  public static Sum of(IVecInt literals, IVecInt weights) {
    return Vectors.sum(literals, weights);
  }

  /** The sum of each weight, of any size, times the literal in the same place. */
  public static Sum of(IVecInt literals, IVec<BigInteger> weights) {
    return Vectors.sum(literals, weights);
  }

  /**
   * The sum that SAT4J minimises for an objective, whose value is that of {@code calculateDegree}.
   * To report a value as SAT4J does, multiply it by the objective's correction factor and add its
   * correction offset.
   */
  public static Sum of(ObjectiveFunction objective) {
    return Vectors.sum(objective);
  }
}
