package org.pbamo.internal.bnb;

/**
 * The lower bound of one node, while it is being built. Each argument for the bound takes some
 * weight from the unary costs, so that no weight counts twice. A solution then costs at least the
 * bound plus the <i>residual</i> costs of its true codes.
 */
final class Residuals {
  /** By code. Only those of the free variables mean anything. */
  final long[] costs;

  private long gap;

  Residuals(int variables) {
    costs = new long[2 * variables];
  }

  /** Starts over. Each free variable pays at least the cheaper of its two unary costs. */
  void reset(NodeCost cost, FreeVariables free, long limit) {
    gap = limit - cost.paid();
    for (int at = 0; at < free.size() && gap >= 0; at++) {
      int code = free.code(at);
      long least = Math.min(cost.unary[code], cost.unary[code + 1]);
      costs[code] = cost.unary[code] - least;
      costs[code + 1] = cost.unary[code + 1] - least;
      gap -= least;
    }
  }

  /** Raises the bound, by weight that has been taken from the residual costs. */
  void raiseBound(long weight) {
    gap = Math.max(gap, -1) - weight;
  }

  /** The limit on the cost less the bound. */
  long gap() {
    return gap;
  }

  /** Whether the bound is still within the limit. */
  boolean isOpen() {
    return gap >= 0;
  }
}
