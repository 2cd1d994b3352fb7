package org.pbamo.internal.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.SearchSpace;
import org.pbamo.internal.shared.Solution;

/**
 * Lists the models of one cost by depth-first search over the rows. It needs no clause against the
 * models that it has found, so it does not slow down as it goes. The SAT solver checks each
 * solution, and is asked for the way out after a few dead ends.
 */
final class TiedModels {
  private static final int DEAD_ENDS_PER_QUESTION = 8;
  private static final long WORK_PER_TERM = 100;
  private static final long WORK_PER_NODE = 100;
  private static final long WORK_PER_STEP = 6;

  /** What a stretch of the search came to. */
  enum Outcome {
    MODEL,
    EXHAUSTED,
    OUT_OF_BUDGET
  }

  private record Decision(int code, int trailSize, boolean isSecondBranch) {}

  private final SearchSpace space;
  private final int[] assumptions;
  private final Predicate<int[]> isGiven;

  /** The variables that tell models apart come first in the index, and so are decided first. */
  private final VariableIndex index = new VariableIndex();

  private final int distinguishing;
  private final Propagator propagator = new Propagator(index, Folding.NONE);
  private final List<Decision> decisions = new ArrayList<>();

  private IntPredicate guide;
  private @Nullable Solution model;

  /** All variables before this one in the index have values. */
  private int open;

  private int deadEnds;
  private boolean exhausted;

  /**
   * For the models of a cost under some assumptions.
   *
   * @param near the true literals of a model to begin near, one for each variable that tells models
   *     apart
   * @param isGiven whether such literals are those of a model that is not wanted again
   */
  TiedModels(
      SearchSpace space,
      int[] assumptions,
      Terms cost,
      long value,
      int[] near,
      Predicate<int[]> isGiven,
      WorkLimit workLimit) {
    this.space = space;
    this.assumptions = assumptions;
    this.isGiven = isGiven;
    Arrays.stream(near).forEach(index::add);
    distinguishing = near.length;
    Set<Integer> preferred = Arrays.stream(near).boxed().collect(Collectors.toSet());
    guide = preferred::contains;
    List<Row> rows = space.rowsUnder(assumptions, cost);
    Inequalities.of(Linear.of(cost).toSum().equalTo(value)).forEach(row -> rows.add((Row) row));
    Arrays.stream(cost.literals()).forEach(index::add);
    for (int at = 0; at < rows.size() && !propagator.hasConflict(); at++) {
      propagator.add(rows.get(at));
      workLimit.spend(WORK_PER_TERM * rows.get(at).terms().size());
    }
  }

  /** After {@link Outcome#MODEL}. */
  Solution model() {
    return Objects.requireNonNull(model);
  }

  /**
   * Goes on until the call's work reaches a mark. It stays at a model until that is given. It can
   * be stopped anywhere.
   */
  Outcome next(Call call, long until, Predicate<Solution> isWanted) {
    boolean isNew = false;
    while (!exhausted && call.work() < until) {
      long steps = propagator.steps();
      boolean consistent = propagator.propagate(Long.MAX_VALUE);
      call.spend(WORK_PER_NODE + WORK_PER_STEP * (propagator.steps() - steps));
      while (open < index.size() && propagator.isAssigned(2 * open)) {
        open++;
      }
      if (!consistent) {
        deadEnds++;
        backtrack(index.size());
      } else if (open >= distinguishing && !isNew && isGiven.test(literals(distinguishing))) {
        backtrack(distinguishing);
      } else if (deadEnds >= DEAD_ENDS_PER_QUESTION) {
        askTheWay(call, until);
      } else if (open < index.size()) {
        decide(2 * open + (guide.test(index.literal(2 * open)) ? 0 : 1), false);
        isNew = open >= distinguishing;
        continue;
      } else if (check(call, until, isWanted)) {
        return Outcome.MODEL;
      }
      isNew = false;
    }
    return exhausted ? Outcome.EXHAUSTED : Outcome.OUT_OF_BUDGET;
  }

  /**
   * Has the solver complete the present solution, and moves on unless it is a wanted model or the
   * budget has run out.
   */
  private boolean check(Call call, long until, Predicate<Solution> isWanted) {
    Answer answer =
        space
            .solver()
            .complete(
                withAssumptions(literals(index.size())),
                until - call.work(),
                call.deadline()::hasPassed);
    if (answer == Answer.OUT_OF_BUDGET) {
      call.deadline().check();
      return false;
    }
    model = answer == Answer.MODEL ? space.takeModel() : null;
    if (model != null && isWanted.test(model)) {
      guide = model;
      deadEnds = 0;
      return true;
    }
    deadEnds++;
    backtrack(index.size());
    return false;
  }

  /**
   * The solver knows nothing of the cost. It may refute the decisions, or else shows a model to
   * follow.
   */
  private void askTheWay(Call call, long until) {
    int[] decided =
        decisions.stream().mapToInt(decision -> index.literal(decision.code())).toArray();
    Answer answer =
        space
            .solver()
            .solve(withAssumptions(decided), until - call.work(), call.deadline()::hasPassed);
    if (answer == Answer.MODEL) {
      guide = space.solver().model();
      deadEnds = 0;
    } else if (answer == Answer.NO_MODEL) {
      int[] core = Lits.retain(decided, space.solver().core());
      backtrack(core.length == 0 ? 0 : (index.find(core[core.length - 1]) >> 1) + 1);
    } else {
      call.deadline().check();
    }
  }

  /**
   * Takes the next branch of the deepest decision that has one left, among those on the first so
   * many variables.
   */
  private void backtrack(int variables) {
    while (!decisions.isEmpty()) {
      Decision last = decisions.remove(decisions.size() - 1);
      if (!last.isSecondBranch() && last.code() >> 1 < variables) {
        propagator.backtrack(last.trailSize());
        open = last.code() >> 1;
        decide(last.code() ^ 1, true);
        return;
      }
    }
    exhausted = true;
  }

  private void decide(int code, boolean isSecondBranch) {
    decisions.add(new Decision(code, propagator.trailSize(), isSecondBranch));
    propagator.assign(code);
  }

  /** The true literals of the first so many variables. */
  private int[] literals(int count) {
    int[] literals = new int[count];
    for (int at = 0; at < count; at++) {
      literals[at] = index.literal(propagator.isTrue(2 * at) ? 2 * at : 2 * at + 1);
    }
    return literals;
  }

  private int[] withAssumptions(int[] literals) {
    return Lits.join(Lits.join(space.activationLiterals(), assumptions), literals);
  }
}
