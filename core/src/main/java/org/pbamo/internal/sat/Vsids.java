package org.pbamo.internal.sat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Picks the next decision: the variable that has been in most conflicts lately (VSIDS; Moskewicz et
 * al., 2001), with the value that it last had. Activities and phases last from call to call. Two
 * solvers over the same variables may take turns with one instance.
 */
public final class Vsids {
  private static final double DECAY = 0.95;
  private static final double RESCALE_ABOVE = 1e100;
  private static final double SHUFFLE = 0.01;
  private static final int NOT_SWEEPING = Integer.MAX_VALUE;

  /** Puts the caller's variables ahead of the auxiliary ones until conflicts say otherwise. */
  private static final double INPUT_HEAD_START = 1e-6;

  private final VariableHeap heap = new VariableHeap();
  private final IntPredicate isAuxiliary;
  private boolean[] savedPhases = new boolean[1];

  /** For each variable, the last conflict in which it was bumped. */
  private int[] bumpedIn = new int[1];

  private int conflict = 1;
  private @Nullable SatModel guide;
  private int highest;
  private int sweptUpTo = NOT_SWEEPING;
  private double increment = 1;

  public Vsids(IntPredicate isAuxiliary) {
    this.isAuxiliary = isAuxiliary;
  }

  public boolean isAuxiliary(int variable) {
    return isAuxiliary.test(variable);
  }

  /** Decides as a model does, in place of the saved phases. Null ends that. */
  public void follow(@Nullable SatModel model) {
    guide = model;
  }

  /** Tries a literal first, and sooner by a priority from 0 to 1. */
  public void prefer(int literal, double priority) {
    int variable = Math.abs(literal);
    growTo(variable);
    savedPhases[variable] = literal > 0;
    heap.bump(variable, priority * increment);
  }

  /** Changes the order among the variables whose activities are about equal. */
  public void shuffle(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int variable = 1; variable <= highest; variable++) {
      bump(variable, isAuxiliary.test(variable) ? 0 : SHUFFLE * random.nextDouble());
    }
  }

  /**
   * Between calls, forgets variables that have left the solver. The solver must {@link #offer} the
   * rest anew.
   */
  public void forget(BitSet variables) {
    heap.reset(variables);
    variables.stream().filter(v -> v < savedPhases.length).forEach(v -> savedPhases[v] = false);
  }

  /** Takes note of the variables up to this one. */
  public void growTo(int variable) {
    expect(variable);
    while (highest < variable) {
      highest++;
      heap.bump(highest, isAuxiliary.test(highest) ? 0 : INPUT_HEAD_START);
    }
  }

  /** Makes a variable a candidate, because it is new or has lost its value. */
  public void offer(int variable) {
    heap.insert(variable);
  }

  /**
   * Comes before each search of a solver. A sweep starts over, since one answer may take two
   * searches.
   */
  public void beginCall() {
    sweep(sweptUpTo != NOT_SWEEPING);
  }

  /**
   * The code of the next decision, or 0 if no variable is open.
   *
   * @param isOpen whether a variable is in the solver and has no value
   */
  public int select(IntPredicate isOpen) {
    return select(isOpen, null);
  }

  /** Takes note of the code of a literal that has become true. */
  public void savePhase(int code) {
    savedPhases[code >> 1] = (code & 1) == 0;
  }

  /** Credits a variable with a part in the present conflict. Only the first time counts. */
  public void bump(int variable) {
    if (bumpedIn[variable] != conflict) {
      bumpedIn[variable] = conflict;
      bump(variable, 1);
    }
  }

  /** Credits a variable with so many conflicts. */
  public void bump(int variable, double weight) {
    if (heap.bump(variable, weight * increment) > RESCALE_ABOVE) {
      heap.scaleAll(1 / RESCALE_ABOVE);
      increment /= RESCALE_ABOVE;
    }
  }

  /** Ends a conflict, so that the next one counts for more. */
  public void decay() {
    sweptUpTo = NOT_SWEEPING;
    increment /= DECAY;
    conflict++;
  }

  /** By variable. Not to be changed. */
  public double[] activities() {
    return heap.activities();
  }

  /**
   * Until the next conflict, makes the open variables false in rising order. Once the caller's
   * variables are set, that evaluates each encoding bottom up, where saved phases would guess at
   * its carries.
   */
  void sweep(boolean on) {
    sweptUpTo = on ? 0 : NOT_SWEEPING;
  }

  /** Makes room for the variables up to this one. */
  void expect(int variable) {
    heap.growTo(variable);
    if (savedPhases.length < heap.activities().length) {
      savedPhases = Arrays.copyOf(savedPhases, heap.activities().length);
      bumpedIn = Arrays.copyOf(bumpedIn, savedPhases.length);
    }
  }

  /** As {@link #select(IntPredicate)}. The target phases come before the saved ones. */
  int select(IntPredicate isOpen, @Nullable TargetPhases targets) {
    while (sweptUpTo < highest) {
      if (isOpen.test(++sweptUpTo)) {
        return 2 * sweptUpTo + 1;
      }
    }
    while (!heap.isEmpty()) {
      int variable = heap.removeTop();
      if (isOpen.test(variable)) {
        return 2 * variable + (phaseOf(variable, targets) ? 0 : 1);
      }
    }
    return 0;
  }

  /** The code of a variable's saved phase, or 0 for the variable 0. */
  int preferredCode(int variable) {
    return variable == 0 ? 0 : 2 * variable + (savedPhases[variable] ? 0 : 1);
  }

  private boolean phaseOf(int variable, @Nullable TargetPhases targets) {
    if (guide != null && variable <= guide.variableCount()) {
      return guide.test(variable);
    }
    return targets == null
        ? savedPhases[variable]
        : targets.phaseOf(variable, savedPhases[variable]);
  }
}
