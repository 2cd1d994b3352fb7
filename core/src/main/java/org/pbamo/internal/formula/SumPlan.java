package org.pbamo.internal.formula;

import org.pbamo.encoding.Choice;
import org.pbamo.internal.circuits.Scheme;

/**
 * The encoding that was chosen for a sum.
 *
 * @param bound the first bound that it will be asked for
 */
record SumPlan(Shape shape, Scheme scheme, long bound, Choice choice) {
  SumPlan at(long otherBound) {
    return new SumPlan(shape, scheme, otherBound, choice);
  }
}
