package org.pbamo.internal.bnb;

import java.util.function.IntConsumer;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.rows.Propagator;

/**
 * Bounds a node by cores that unit propagation finds (Li, Manyà and Planes, 2005). It assumes that
 * no residual cost is paid, and no product either. A conflict shows that one of the costs behind it
 * must be paid, so the least of them moves into the bound.
 */
final class DisjointCores {
  private static final long MOST_STEPS_PER_NODE = 200_000;
  private static final int ASSUMED = -1;
  private static final int NONE = -1;

  private final Propagator propagator;
  private final NodeCost cost;

  /** For each product, its weight less what the cores of this node have taken. */
  private final long[] productResiduals;

  private final IntList chargedProducts = new IntList();

  /** For each code that it has assigned itself: the product that forced it, or {@link #ASSUMED}. */
  private final int[] reasons;

  /**
   * For each code above the node's trail, the number of assumptions before the one it came with.
   */
  private final int[] levels;

  // For each assumption: the size of the trail before it, and its variable's place among the free.
  private final IntList trailSizes = new IntList();
  private final IntList places = new IntList();

  private final IntList coreCodes = new IntList();
  private final IntList coreProducts = new IntList();
  private final IntList traced = new IntList();
  private final IntConsumer trace = this::trace;

  /** The codes above the node's trail that have not been traced in the present core. */
  private final boolean[] isTraceable;

  private int counted;
  private long steps;

  DisjointCores(Propagator propagator, NodeCost cost) {
    this.propagator = propagator;
    this.cost = cost;
    productResiduals = cost.weights.clone();
    reasons = new int[cost.unary.length];
    levels = new int[cost.unary.length];
    isTraceable = new boolean[cost.unary.length];
  }

  /** Leaves the propagator as it was. */
  void raise(Residuals residuals, FreeVariables free) {
    int nodeSize = propagator.trailSize();
    counted = nodeSize;
    long[] costs = residuals.costs;
    long until = steps + propagator.steps() + MOST_STEPS_PER_NODE;
    for (int place = 0; place < free.size() && residuals.isOpen(); place++) {
      if (steps + propagator.steps() > until) {
        break;
      }
      int code = free.code(place);
      int cheaper = costs[code] > 0 ? code + 1 : code;
      if (costs[cheaper ^ 1] > 0 && !propagator.isAssigned(code)) {
        trailSizes.add(propagator.trailSize());
        places.add(place);
        assign(cheaper, ASSUMED);
        if (!propagate(costs)) {
          place = relaxCore(residuals) - 1;
        }
      }
      steps++;
    }
    backtrack(nodeSize);
    trailSizes.clear();
    places.clear();
    while (!chargedProducts.isEmpty()) {
      int product = chargedProducts.removeLast();
      productResiduals[product] = cost.weights[product];
    }
  }

  long steps() {
    return steps;
  }

  private void assign(int code, int reason) {
    reasons[code] = reason;
    propagator.assign(code);
  }

  /** On a conflict, it begins the core and returns false. */
  private boolean propagate(long[] costs) {
    int marked = counted;
    while (counted < propagator.trailSize()) {
      boolean consistent = propagator.propagate(Long.MAX_VALUE);
      for (; marked < propagator.trailSize(); marked++) {
        int code = propagator.trailAt(marked);
        isTraceable[code] = true;
        levels[code] = trailSizes.size() - 1;
        if (costs[code] > 0 && coreCodes.isEmpty()) {
          coreCodes.add(code);
        }
      }
      if (!coreCodes.isEmpty()) {
        trace(coreCodes.get(0));
        return false;
      }
      if (!consistent) {
        propagator.causesOfConflict(trace, trace);
        return false;
      }
      int violated = count(propagator.trailAt(counted++));
      if (violated != NONE) {
        markUpTo(marked);
        traceProduct(violated);
        return false;
      }
    }
    return true;
  }

  private void markUpTo(int from) {
    for (int position = from; position < propagator.trailSize(); position++) {
      isTraceable[propagator.trailAt(position)] = true;
      levels[propagator.trailAt(position)] = trailSizes.size() - 1;
    }
  }

  /** Makes the last factor of a product false. Returns a product that is true, or {@link #NONE}. */
  private int count(int code) {
    int violated = NONE;
    int[] missing = cost.missing;
    int[] missingCodes = cost.missingCodes;
    for (int product : cost.productsOf[code]) {
      int last = missingCodes[product] ^= code;
      if (--missing[product] == 1 && productResiduals[product] > 0) {
        if (propagator.isTrue(last)) {
          violated = product;
        } else if (!propagator.isTrue(last ^ 1)) {
          assign(last ^ 1, product);
        }
      }
    }
    steps += 8 + 3L * cost.productsOf[code].length;
    return violated;
  }

  /**
   * Completes the core, moves its least weight into the bound, and takes back the assumptions from
   * the first that it involves. Returns that assumption's place.
   */
  private int relaxCore(Residuals residuals) {
    int level = trailSizes.size() - 1;
    for (int at = 0; at < traced.size(); at++) {
      int code = traced.get(at);
      level = Math.min(level, levels[code]);
      if (!propagator.isDecision(code)) {
        propagator.causesOf(code, trace);
      } else if (reasons[code] == ASSUMED) {
        coreCodes.add(code ^ 1);
      } else {
        traceProduct(reasons[code]);
      }
    }
    steps += 10L * traced.size();
    traced.clear();
    charge(residuals);
    while (trailSizes.size() > level + 1) {
      trailSizes.removeLast();
      places.removeLast();
    }
    backtrack(trailSizes.removeLast());
    return places.removeLast();
  }

  private void charge(Residuals residuals) {
    long least = Long.MAX_VALUE;
    for (int at = 0; at < coreCodes.size(); at++) {
      least = Math.min(least, residuals.costs[coreCodes.get(at)]);
    }
    for (int at = 0; at < coreProducts.size(); at++) {
      least = Math.min(least, productResiduals[coreProducts.get(at)]);
    }
    while (!coreCodes.isEmpty()) {
      residuals.costs[coreCodes.removeLast()] -= least;
    }
    while (!coreProducts.isEmpty()) {
      int product = coreProducts.removeLast();
      productResiduals[product] -= least;
      chargedProducts.add(product);
    }
    residuals.raiseBound(least);
  }

  private void traceProduct(int product) {
    coreProducts.add(product);
    for (int factor : cost.factors[product]) {
      trace(factor);
    }
  }

  private void trace(int code) {
    if (isTraceable[code]) {
      isTraceable[code] = false;
      traced.add(code);
    }
  }

  private void backtrack(int trailSize) {
    for (int position = propagator.trailSize() - 1; position >= trailSize; position--) {
      int code = propagator.trailAt(position);
      isTraceable[code] = false;
      if (position < counted) {
        for (int product : cost.productsOf[code]) {
          cost.missing[product]++;
          cost.missingCodes[product] ^= code;
        }
      }
    }
    counted = trailSize;
    propagator.backtrack(trailSize);
  }
}
