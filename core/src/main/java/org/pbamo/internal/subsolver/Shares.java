package org.pbamo.internal.subsolver;

/**
 * How the subsolvers divide the time. Each gets work in proportion to its share, and 1 is the usual
 * one.
 */
final class Shares {
  static final double USUAL = 1;

  /** Linear search, while a hard search has no model. It is the likeliest to find one. */
  static final double LINEAR_WITHOUT_MODEL = 3;

  // Core-guided search: after it has raised the bound, and while another subsolver's bound is
  // higher.
  static final double CORES_RAISING = 3;
  static final double CORES_BEHIND = 0.2;

  // The search of a copy without symmetries: beside the other methods of proof, and in their place.
  static final double SYMMETRY = 2;
  static final double SYMMETRY_PROVING = 4;

  // The tree: while it has the best bound and makes progress, while it makes none, and while
  // another subsolver's bound is higher.
  static final double TREE_LEADING = 8;
  static final double TREE_STUCK = 1.5;
  static final double TREE_BEHIND = 0.4;

  /** While the root of a problem with far more columns than rows is open. It will be tight. */
  static final double TREE_WIDE_ROOT = 4;

  /** A worker, while a depth-first tree that is likely to finish has a part for it. */
  static final double HELPING = 30;

  /** Neighbourhood search is good where the tree is, so it keeps this part of the tree's share. */
  static final double LNS_PART_OF_TREE = 0.08;

  /** A method that needs as much work again as the whole search has had so far. */
  private static final double HALFWAY = 30;

  private static final double ABOUT_TO_FINISH = 100;

  private Shares() {}

  /**
   * The share of a method that has yet to show its worth. It falls quickly once the method has had
   * the work of a fair trial.
   */
  static double onTrial(long work, long fairTrial) {
    double trials = Math.max(1, (double) work / fairTrial);
    return USUAL / (trials * trials);
  }

  /** The share of a method by the work that it is estimated to need, which may be infinite. */
  static double toFinish(double remainingWork, long workSoFar) {
    return Math.min(ABOUT_TO_FINISH, HALFWAY * (double) workSoFar / (remainingWork + 1));
  }

  static Fading ofLocalSearch() {
    return new Fading(3, 0.7);
  }

  static Fading ofNeighbourhoods() {
    return new Fading(4, 0.75);
  }

  /**
   * The share of a heuristic: high after it has found a model, and lower after each slice without
   * one.
   */
  static final class Fading {
    private static final double LEAST = 0.03;
    private static final double FULL_SUCCESS = 0.05;

    private final double onSuccess;
    private final double factor;
    private double share = USUAL;

    private Fading(double onSuccess, double factor) {
      this.onSuccess = onSuccess;
      this.factor = factor;
    }

    double get() {
      return share;
    }

    void fade() {
      share = Math.max(LEAST, share * factor);
    }

    /** A model that closes little of the gap wins little back. */
    void succeed(double partOfGap) {
      fade();
      share = Math.max(share, onSuccess * Math.min(1, partOfGap / FULL_SUCCESS));
    }

    void dropToLeast() {
      share = LEAST;
    }
  }
}
