package org.pbamo.internal.lns;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.lp.TickCounter;
import org.pbamo.internal.mip.Cuts;
import org.pbamo.internal.mip.SubMip;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * Solves one small sub-MIP after another (Shaw, 1998). Each kind of neighbourhood frees more
 * variables after a sub-MIP that was solved within the budget, and fewer after one that was not. As
 * in a multi-armed bandit, the kinds that have lately found solutions are picked more often.
 */
public final class LargeNeighbourhoodSearch {
  private static final double INITIAL_SIZE = 200;
  private static final double MIN_SIZE = 8;
  private static final double BASE_REWARD = 0.1;
  private static final double REWARD_DECAY = 0.7;

  /** A subproblem is easy if it is solved within the budget divided by this. */
  private static final int EASY_DIVISOR = 10;

  private static final double GROWTH_WHEN_EASY = 1.6;

  private static final class Arm {
    final Neighbourhood neighbourhood;

    /** If not, the integers stay free. That suits those that follow from the binary variables. */
    final boolean fixesIntegers;

    double size = INITIAL_SIZE;
    double reward = 1;
    int trials;

    Arm(Neighbourhood neighbourhood, boolean fixesIntegers) {
      this.fixesIntegers = fixesIntegers;
      this.neighbourhood = neighbourhood;
    }

    void update(boolean solved, boolean easily, boolean improved, int variables) {
      double factor = Math.max(1.1 + 0.9 / ++trials, easily ? GROWTH_WHEN_EASY : 1);
      size = Math.max(MIN_SIZE, Math.min(variables, solved ? size * factor : size / factor));
      reward = REWARD_DECAY * reward + (improved ? 1 - REWARD_DECAY : 0);
    }
  }

  private final List<Row> rows;
  private final Terms cost;
  private final VariableIndex index = new VariableIndex();
  private final Folding folding;
  private final Propagator propagator;
  private final SplittableRandom random;
  private final List<Arm> arms = new ArrayList<>();
  private final int baseTrailSize;
  private final boolean nothingToSearch;

  /** The rows and the cost must pass {@link org.pbamo.internal.mip.IntegerProgram#suits}. */
  public LargeNeighbourhoodSearch(
      List<Row> rows, Terms cost, Folding folding, long seed, WorkLimit workLimit) {
    random = new SplittableRandom(seed + 1);
    this.folding = folding;
    propagator = new Propagator(index, folding);
    this.rows = rows;
    this.cost = cost;
    propagator.addColumns(folding.byColumns(cost));
    for (Row row : rows) {
      propagator.add(row);
      workLimit.spend(100L * row.terms().size());
    }
    nothingToSearch = !propagator.propagate(Long.MAX_VALUE) || index.size() == 0;
    baseTrailSize = propagator.trailSize();
    Incidence incidence = new Incidence(rows, index, folding);
    int integers = propagator.integerColumns().size();
    for (Neighbourhood neighbourhood :
        List.of(
            new RinsRens(index, folding, false),
            new RinsRens(index, folding, true),
            new ConstraintLns(incidence),
            new VariableGraphLns(incidence))) {
      arms.add(new Arm(neighbourhood, true));
      if (integers > 0 && integers < index.size()) {
        arms.add(new Arm(neighbourhood, false));
      }
    }
  }

  /**
   * Searches one neighbourhood, if any is ready, with about {@code budget} work for its tree.
   *
   * @return true literals that satisfy the rows at a cost within the limit; a variable that is left
   *     out may have either value
   */
  public Optional<int[]> searchOne(
      Guidance guidance, long limit, long budget, WorkLimit workLimit) {
    workLimit.spend(1000 + 200L * index.size());
    Arm arm = pick(guidance);
    if (arm == null || nothingToSearch) {
      return Optional.empty();
    }
    TickCounter ticks = new TickCounter();
    ticks.setWorkLimit(workLimit);
    LocalIncumbent incumbent = new LocalIncumbent(guidance, cost, limit);
    boolean solved = true;
    if (fix(arm, guidance, workLimit)) {
      int[] fixed = propagator.trueLiterals();
      SubMip subproblem =
          new SubMip(rows, List.of(), cost, folding, fixed, Cuts.Policy.BRIEF, workLimit);
      while (subproblem.lowerBound() <= incumbent.costLimit() && ticks.total() < budget) {
        subproblem.step(incumbent, ticks.checkpointing());
      }
      solved = subproblem.lowerBound() > incumbent.costLimit();
    }
    boolean easily = solved && ticks.total() < budget / EASY_DIVISOR;
    arm.update(solved, easily, incumbent.literals().isPresent(), index.size());
    return incumbent.literals();
  }

  /** Each arm is tried once, as soon as it is ready. */
  private @Nullable Arm pick(Guidance guidance) {
    Arm picked = null;
    double total = 0;
    for (Arm arm : arms) {
      if (arm.neighbourhood.isReady(guidance)) {
        if (arm.trials == 0) {
          return arm;
        }
        total += arm.reward + BASE_REWARD;
        picked = random.nextDouble() * total < arm.reward + BASE_REWARD ? arm : picked;
      }
    }
    return picked;
  }

  /**
   * Fixes variables, from the last in the arm's order, until few enough are free. A binary variable
   * whose value propagates to a conflict gets the other, and it returns false if that conflicts
   * too. Such an integer stays free.
   */
  private boolean fix(Arm arm, Guidance guidance, WorkLimit workLimit) {
    int[] order = arm.neighbourhood.order(guidance, random);
    propagator.backtrack(baseTrailSize);
    long steps = propagator.steps();
    int variables = index.size() - (arm.fixesIntegers ? 0 : propagator.integerColumns().size());
    // The trail's length, less this, is the number of variables that are fixed.
    int surplus = 0;
    boolean consistent = true;
    for (int position = order.length - 1;
        consistent && position >= 0 && variables - propagator.trailSize() + surplus > arm.size;
        position--) {
      int code = 2 * order[position];
      if (propagator.isAssigned(code) || (propagator.isInteger(code) && !arm.fixesIntegers)) {
        continue;
      }
      long wanted = arm.neighbourhood.valueOf(index.literal(code), guidance, folding);
      long value = Math.max(propagator.lower(code), Math.min(propagator.upper(code), wanted));
      if (!propagator.isInteger(code)) {
        consistent = tryValue(code >> 1, value) || tryValue(code >> 1, 1 - value);
      } else {
        int marks =
            (value > propagator.lower(code) ? 1 : 0) + (value < propagator.upper(code) ? 1 : 0);
        surplus += tryValue(code >> 1, value) ? marks - 1 : 0;
      }
    }
    workLimit.spend(6 * (propagator.steps() - steps));
    return consistent;
  }

  private boolean tryValue(int column, long value) {
    int before = propagator.trailSize();
    propagator.fix(column, value);
    if (propagator.propagate(Long.MAX_VALUE)) {
      return true;
    }
    propagator.backtrack(before);
    return false;
  }
}
