package org.pbamo.internal.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.formula.Integers;
import org.pbamo.internal.integers.Restriction;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Deadline;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Settings;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

/**
 * Finds a minimal set of a problem's named constraints that cannot all hold, by deletion with
 * clause-set refinement (Marques-Silva and Lynce, 2011). It works on private copies, in which the
 * constraints of each name hold only if a selector is true.
 */
public final class ConflictSearch {
  /** What the call is charged for each look of a copy at the deadline. */
  private static final long WORK_PER_LOOK = 100_000;

  private final Problem problem;
  private final Settings settings;
  private final Call call;
  private final List<Constraint> unnamed = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final List<List<Constraint>> rules = new ArrayList<>();

  /** The problem must have no model under the settings' assumptions. */
  public ConflictSearch(Problem problem, Settings settings, Call call) {
    this.problem = problem;
    this.settings = settings;
    this.call = call;
    Map<String, List<Constraint>> byName = new LinkedHashMap<>();
    for (Constraint constraint : problem.constraints()) {
      constraint
          .name()
          .map(name -> byName.computeIfAbsent(name, unused -> new ArrayList<>()))
          .orElse(unnamed)
          .add(constraint);
    }
    names.addAll(byName.keySet());
    rules.addAll(byName.values());
  }

  /** Null if the constraints as they were stated are not shown to conflict. */
  public @Nullable Conflict find() {
    int[] conflict = IntStream.range(0, rules.size()).map(this::selectorOf).toArray();
    Copy copy = new Copy(conflict);
    ObjectiveBounds whole = copy.solve(conflict);
    if (!whole.isRefuted()) {
      return null;
    }
    conflict = Lits.retain(conflict, whole.failedAssumptions());
    for (int spare : conflict.clone()) {
      int[] rest = Arrays.stream(conflict).filter(selector -> selector != spare).toArray();
      if (rest.length < conflict.length) {
        // The rules that are left out would only slow the search.
        copy = 2 * conflict.length <= copy.size ? new Copy(conflict) : copy;
        ObjectiveBounds trial = copy.solve(rest);
        if (!trial.isClosed()) {
          return conflictOf(conflict, false);
        }
        conflict = trial.isRefuted() ? Lits.retain(rest, trial.failedAssumptions()) : conflict;
      }
    }
    return conflictOf(conflict, true);
  }

  private Conflict conflictOf(int[] selectors, boolean isMinimal) {
    List<String> chosen =
        Arrays.stream(selectors).mapToObj(selector -> names.get(selector - selectorOf(0))).toList();
    Restriction restriction = Integers.restrictionOf(problem);
    return new Conflict(
        chosen, isMinimal, restriction == null || restriction.keepsASolutionOf(Set.copyOf(chosen)));
  }

  private int selectorOf(int rule) {
    return problem.variableCount() + 1 + rule;
  }

  private boolean mustStop() {
    call.charge(WORK_PER_LOOK);
    return call.deadline().hasPassed();
  }

  /** The unnamed constraints and some of the rules, in a solver of their own. */
  private final class Copy {
    final int size;
    private final Backend backend = new StandaloneBackend(EncodingOptions.defaults());
    private @Nullable List<Constraint> unwritten;

    Copy(int[] selectors) {
      size = selectors.length;
      backend.constraints().register(problem);
      backend.constraints().variables().register(Sum.count(selectors));
      List<Constraint> all = new ArrayList<>(unnamed);
      for (int selector : selectors) {
        rules.get(selector - selectorOf(0)).forEach(each -> all.add(each.onlyIf(selector)));
      }
      unwritten = all;
    }

    ObjectiveBounds solve(int[] selectors) {
      Settings assuming =
          new Settings(settings.parameters(), Lits.join(settings.assumptions(), selectors), false);
      Task task = new Task(Objective.ANY_MODEL, unwritten, null);
      unwritten = null;
      return backend.call(
          new Deadline(null, ConflictSearch.this::mustStop),
          assuming,
          () -> task,
          (same, own) -> backend.search(task, assuming, Run.plain(own)));
    }
  }
}
