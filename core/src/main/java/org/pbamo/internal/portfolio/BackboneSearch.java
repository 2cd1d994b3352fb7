package org.pbamo.internal.portfolio;

import java.util.BitSet;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.sat.Vsids;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.SearchSpace;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.shared.Solution;

/**
 * Finds which of some literals have the same value in every model (Janota, Lynce and Marques-Silva,
 * 2015).
 *
 * <p>Each model shows many values to be possible at once, since the solver is told to try those
 * that no model has had yet. So most of the calls are the short ones that refute a value.
 */
public final class BackboneSearch implements Procedure {
  private final int[] literals;

  /** By their codes: the literals that some model makes true, and those that none does. */
  private final BitSet possible = new BitSet();

  private final BitSet impossible = new BitSet();
  private boolean hasNewModel;

  public BackboneSearch(int[] literals) {
    this.literals = literals;
  }

  public boolean isPossible(int literal) {
    return possible.get(Lits.code(literal));
  }

  public boolean isImpossible(int literal) {
    return impossible.get(Lits.code(literal));
  }

  /** Returns the outcome of the search for a first model. */
  @Override
  public ObjectiveBounds search(
      Optimizer optimizer, Objective objective, Settings settings, Run run) {
    ObjectiveBounds first = optimizer.searches().minimize(objective, settings, run);
    Solution model = first.best();
    if (model == null) {
      return first;
    }
    note(model);
    for (int literal : literals) {
      int other = model.test(literal) ? -literal : literal;
      if (isOpen(other) && !decide(other, optimizer.searches(), settings, run.call())) {
        break;
      }
    }
    return first;
  }

  /**
   * Says if it was not stopped. Clause learning alone has a first try, since it needs no setting
   * up.
   */
  private boolean decide(int literal, Searches searches, Settings settings, Call call) {
    int[] assumptions = Lits.join(settings.assumptions(), new int[] {literal});
    SearchSpace space = searches.space();
    preferOpenValues(space.solver().order());
    Answer answer =
        settings.modelCheck() != null
            ? Answer.OUT_OF_BUDGET
            : space
                .solver()
                .solve(
                    Lits.join(space.activationLiterals(), assumptions),
                    settings.parameters().firstSlice() + space.solver().workOfOneAssignment(),
                    call.deadline()::hasPassed);
    Solution model = answer == Answer.MODEL ? space.takeModel() : null;
    if (answer == Answer.OUT_OF_BUDGET) {
      ObjectiveBounds outcome =
          searches.minimize(Objective.ANY_MODEL, settings.assuming(assumptions), Run.plain(call));
      if (!outcome.isClosed()) {
        return false;
      }
      model = outcome.best();
    }
    if (model == null) {
      impossible.set(Lits.code(literal));
    } else {
      note(model);
    }
    return !call.deadline().hasPassed();
  }

  private void preferOpenValues(Vsids order) {
    for (int at = 0; hasNewModel && at < literals.length; at++) {
      int other = isPossible(literals[at]) ? -literals[at] : literals[at];
      if (isOpen(other)) {
        order.prefer(other, 1);
      }
    }
    hasNewModel = false;
  }

  private void note(Solution model) {
    for (int literal : literals) {
      possible.set(Lits.code(model.test(literal) ? literal : -literal));
    }
    hasNewModel = true;
  }

  private boolean isOpen(int literal) {
    return !isPossible(literal) && !isImpossible(literal);
  }
}
