package org.pbamo.internal.mip;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Propagator;

/** The root of a tree, under the tree's assumptions: its bound and its fixed literals. */
final class RootNode {
  private final IntegerProgram program;
  private final Propagator propagator;
  private CutLoop cutLoop;
  private @Nullable DualBound dualBound;
  private @Nullable RootSolution solution;
  private @Nullable PdhgRoot pdhg;
  private boolean pdhgAllowed;

  /** Whether an earlier LP optimum warm-starts the simplex method, which makes PDHG needless. */
  private boolean isWarm;

  /** The simplex method's work less PDHG's. PDHG runs while this is positive, for equal shares. */
  private long pdhgCredit;

  private long bound;

  /** The cutoff with which reduced-cost fixing last ran. */
  private long cutoffAtLastFixing;

  /** The DIMACS literals fixed at the root. */
  private int[] fixed = {};

  private int fixedColumns;
  private int trailSize;

  RootNode(IntegerProgram program) {
    this.program = program;
    propagator = program.propagator;
    cutLoop = new CutLoop(program);
  }

  /** Marks the root as unsolved, after new rows or assumptions. */
  void reopen() {
    isWarm |= hasOptimum();
    cutLoop = new CutLoop(program);
    pdhg = null;
  }

  /** Lets a {@link PdhgRoot} have some of the work, until the first optimum. */
  void allowApproximation() {
    pdhgAllowed = true;
  }

  /** As {@link #reopen}, but also drops the bound and fixings, for a cutoff that has risen. */
  void reset() {
    bound = 0;
    fixed = new int[0];
    fixedColumns = 0;
    trailSize = 0;
    reopen();
  }

  boolean isSolved() {
    return cutLoop.isDone();
  }

  /** A lower bound for the whole tree, whatever the bounds of its open nodes. */
  long bound() {
    return bound;
  }

  /** The latest dual bound that {@link DualBound#isCostBound bounds the cost}. */
  Optional<DualBound> dualBound() {
    return Optional.ofNullable(dualBound);
  }

  Optional<RootSolution> solution() {
    return Optional.ofNullable(solution);
  }

  /** Whether the relaxation has been solved at least once. */
  boolean hasOptimum() {
    return cutLoop.rounds() > 0 || isSolved();
  }

  /**
   * Literals that are true in every solution within the cutoff. Callers must not change the array.
   */
  int[] fixedLiterals() {
    return fixed;
  }

  int fixedColumns() {
    return fixedColumns;
  }

  /**
   * Whether the cutoff has fallen since the last reduced-cost fixing, so that more may be fixed.
   */
  boolean isStale(long cutoff) {
    return cutoff < cutoffAtLastFixing;
  }

  /** Runs one step of PDHG or of the cut loop. */
  void step(long cutoff, FinalConflictAnalysis analysis) {
    long before = program.ticks.total();
    boolean runsPdhg =
        pdhgAllowed
            && !program.hasIntegers()
            && !isWarm
            && !hasOptimum()
            && pdhgCredit > 0
            && (pdhg == null || !pdhg.isDone());
    try {
      if (runsPdhg) {
        stepPdhg(cutoff, analysis);
      } else {
        stepCutLoop(cutoff, analysis);
      }
    } finally {
      // Count a stopped step too, or else one method could use up every short time slice.
      long work = program.ticks.total() - before;
      pdhgCredit += runsPdhg ? -work : work;
    }
  }

  private void stepPdhg(long cutoff, FinalConflictAnalysis analysis) {
    pdhg = pdhg == null ? new PdhgRoot(program) : pdhg;
    DualBound newBound = pdhg.step();
    recordBound(newBound, cutoff, analysis);
    solution = new RootSolution(program.index, pdhg.point(), newBound);
  }

  private void stepCutLoop(long cutoff, FinalConflictAnalysis analysis) {
    int rounds = cutLoop.rounds();
    if (rounds > 0) {
      backtrackToRoot(cutoff, analysis);
      if (bound > cutoff) {
        return;
      }
    }
    cutLoop.step(cutoff, newBound -> recordBound(newBound, cutoff, analysis));
    if (dualBound != null && (cutLoop.rounds() > rounds || isSolved())) {
      solution = new RootSolution(program.index, program.relaxation.point(), dualBound);
      pdhg = null;
    }
  }

  /** Call when the propagator has just been given the assumptions, to find the root's fixings. */
  void propagateAssumptions(FinalConflictAnalysis analysis) {
    cutoffAtLastFixing = Long.MAX_VALUE;
    propagateFixings(analysis);
  }

  /** Backtracks the propagator to the root, and redoes reduced-cost fixing if the cutoff fell. */
  void backtrackToRoot(long cutoff, FinalConflictAnalysis analysis) {
    propagator.backtrack(trailSize);
    boolean stale = isStale(cutoff);
    cutoffAtLastFixing = cutoff;
    if (dualBound != null && stale) {
      fixBy(dualBound, cutoff, analysis);
      if (program.hasIntegers()) {
        // A basic integer, such as a makespan, has no reduced cost. The cost itself still bounds
        // it.
        fixBy(program.relaxation.dualBound(List.of(), row -> 0), cutoff, analysis);
      }
      propagateFixings(analysis);
    }
  }

  private void fixBy(DualBound sum, long cutoff, FinalConflictAnalysis analysis) {
    Tightenings forced = sum.forced(propagator, cutoff);
    if (!forced.isEmpty()) {
      analysis.analyzeBound(sum);
    }
    forced.applyTo(propagator);
  }

  private void recordBound(DualBound newBound, long cutoff, FinalConflictAnalysis analysis) {
    dualBound = newBound.isCostBound() ? newBound : dualBound;
    bound = Math.max(bound, newBound.bound(propagator));
    if (bound > cutoff) {
      analysis.analyzeBound(newBound);
    }
  }

  private void propagateFixings(FinalConflictAnalysis analysis) {
    if (!program.relaxation.propagate(propagator)) {
      analysis.analyzeConflict();
      bound = Long.MAX_VALUE;
    }
    trailSize = propagator.trailSize();
    fixed = propagator.trueLiterals();
    fixedColumns =
        program.hasIntegers()
            ? (int) IntStream.range(0, program.index.size()).filter(propagator::isFixed).count()
            : trailSize;
  }
}
