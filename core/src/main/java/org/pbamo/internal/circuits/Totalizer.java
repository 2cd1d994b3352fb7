package org.pbamo.internal.circuits;

import org.pbamo.internal.clauses.Cnf;

/**
 * The clauses of a {@link SumTree}, shared by GGT and RGGT. Each node is given <i>steps</i>: the
 * lowest values of the intervals that it must tell apart. A step of each child, or of just one,
 * implies the parent's step in which their sum lies.
 *
 * <p>One variable stands for overflow in all nodes. The root's steps form a chain, each implying
 * the one below, so that forbidding the first step above a bound forbids all that are higher.
 */
final class Totalizer implements Circuit {
  private static final int UNUSED = 0;

  private final Cnf cnf;
  private final long overflowValue;
  private final ValueSet rootSteps;
  private final int[] rootLiterals;
  private int overflow = UNUSED;

  /** A leaf's steps must be all its values. */
  Totalizer(Cnf cnf, SumTree tree, ValueSet[] steps) {
    this.cnf = cnf;
    overflowValue = tree.window().overflow();
    int[][] literals = new int[steps.length][];
    for (int number = 0; number < steps.length; number++) {
      literals[number] = new int[steps[number].size()];
      literals[number][0] = Cnf.TRUE;
      int left = tree.node(number).left();
      int right = tree.node(number).right();
      if (left < 0) {
        int[] selectors = tree.groups().get(number).thresholds(cnf);
        System.arraycopy(selectors, 0, literals[number], 1, selectors.length);
      } else {
        add(
            new Outputs(steps[left], literals[left]),
            new Outputs(steps[right], literals[right]),
            new Outputs(steps[number], literals[number]));
      }
    }
    rootSteps = steps[tree.root()];
    rootLiterals = literals[tree.root()];
    Outputs root = new Outputs(rootSteps, rootLiterals);
    for (int step = 1; step < rootSteps.size(); step++) {
      cnf.clause(-root.literal(step), root.literal(step - 1));
    }
  }

  @Override
  public int atMost(long bound) {
    int step = rootSteps.ceiling(bound + 1);
    return step == rootSteps.size() ? Cnf.TRUE : -rootLiterals[step];
  }

  private void add(Outputs left, Outputs right, Outputs sum) {
    if (sum.steps.size() == 1) {
      return;
    }
    int leftCount = left.stepsBelowOverflow();
    int rightCount = right.stepsBelowOverflow();
    for (int l = 0; l < leftCount; l++) {
      long leftValue = left.steps.get(l);
      int leftAlone = sum.steps.floor(leftValue);
      for (int r = right.steps.ceiling(sum.steps.get(1) - leftValue); r < rightCount; r++) {
        int step = sum.steps.floor(leftValue + right.steps.get(r));
        boolean subsumed =
            l > 0 && r > 0 && (step == leftAlone || step == sum.steps.floor(right.steps.get(r)));
        if (!subsumed) {
          cnf.clause(-left.literal(l), -right.literal(r), sum.literal(step));
        }
      }
    }
  }

  /** A node's steps, with a variable for each once a clause needs it. */
  private final class Outputs {
    final ValueSet steps;
    final int[] literals;

    Outputs(ValueSet steps, int[] literals) {
      this.steps = steps;
      this.literals = literals;
    }

    int stepsBelowOverflow() {
      return steps.size() - (steps.max() == overflowValue ? 1 : 0);
    }

    int literal(int step) {
      if (literals[step] == UNUSED) {
        literals[step] = steps.get(step) == overflowValue ? overflow() : cnf.newVariable();
      }
      return literals[step];
    }
  }

  private int overflow() {
    if (overflow == UNUSED) {
      overflow = cnf.newVariable();
    }
    return overflow;
  }
}
