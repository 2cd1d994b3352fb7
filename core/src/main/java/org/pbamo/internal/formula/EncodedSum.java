package org.pbamo.internal.formula;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.circuits.Circuit;
import org.pbamo.internal.circuits.Scheme;
import org.pbamo.internal.circuits.Window;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.normal.NormalSum;
import org.pbamo.internal.normal.WeightGroup;

/** A sum with a chosen encoding, of which nothing is written until a bound is required. */
final class EncodedSum {
  private final Shape shape;
  private final Scheme scheme;
  private final Cnf cnf;
  private final Map<Long, Integer> outputs = new HashMap<>();
  private @Nullable Circuit circuit;

  /** For a moving bound: a literal that rules out the levels above the window, once needed. */
  private int lightOnly = Cnf.TRUE;

  EncodedSum(Shape shape, Scheme scheme, Cnf cnf) {
    this.shape = shape;
    this.scheme = scheme;
    this.cnf = cnf;
  }

  boolean serves(long bound) {
    return shape.bounds().contains(bound)
        || (scheme.tightening() == Scheme.Tightening.GROWS
            && !shape.isTrivial()
            && !shape.hasHeavyLevels());
  }

  /** Writes that {@code sum ≤ bound} if the guard is true. */
  void require(int guard, long bound) {
    NormalSum light = shape.light();
    long scaled = light.scaled(bound);
    if (scaled < 0) {
      cnf.clause(-guard);
    } else if (shape.isTrivial()) {
      ruleOutAbove(guard, bound);
    } else {
      ruleOutHeavyLevels(guard);
      if (scaled < NormalSum.maxOf(light.groups())) {
        if (circuit == null) {
          circuit = scheme.builder().build(cnf, light.groups(), shape.window());
        }
        cnf.clause(-guard, outputs.computeIfAbsent(scaled, circuit::atMost));
      }
    }
  }

  private void ruleOutHeavyLevels(int guard) {
    Window bounds = shape.bounds();
    if (bounds.lowest() == bounds.highest()) {
      ruleOutAbove(guard, bounds.highest());
      return;
    }
    if (lightOnly == Cnf.TRUE && shape.hasHeavyLevels()) {
      int literal = cnf.newVariable();
      ruleOutAbove(literal, bounds.highest());
      lightOnly = literal;
    }
    cnf.clause(-guard, lightOnly);
  }

  /** The paper's Property 4. */
  private void ruleOutAbove(int guard, long bound) {
    long heaviest = shape.whole().scaled(bound);
    for (WeightGroup group : shape.whole().groups()) {
      for (int member : group.membersWith(cnf, weight -> weight > heaviest)) {
        cnf.clause(-guard, -member);
      }
    }
  }
}
