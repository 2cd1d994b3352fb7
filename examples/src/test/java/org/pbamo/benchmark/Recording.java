package org.pbamo.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.RemovableConstraint;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.SearchOptions;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ISolver;

/** The calls of one loop with their answers, so that every solver can be given the same ones. */
final class Recording {
  /**
   * New constraints, those for this call alone, and then a call of minimize. There is no optimum if
   * there is no model.
   */
  record Step(
      List<Constraint> constraints,
      List<Constraint> trials,
      Sum objective,
      List<Integer> assumptions,
      OptionalLong optimum) {
    int[] assumed() {
      return assumptions.stream().mapToInt(Integer::intValue).toArray();
    }
  }

  private final int variables;
  private final PbAmo pb;
  private final List<Step> steps = new ArrayList<>();
  private final List<Constraint> pending = new ArrayList<>();
  private final List<RemovableConstraint> trials = new ArrayList<>();

  Recording(int variables) {
    this.variables = variables;
    pb = open();
  }

  int variables() {
    return variables;
  }

  List<Step> steps() {
    return steps;
  }

  PbAmo open() {
    ISolver solver = SolverFactory.newDefault();
    solver.newVar(variables);
    return PbAmo.on(solver);
  }

  void add(Constraint constraint) {
    pending.add(constraint);
    pb.add(constraint);
  }

  /** For the next call alone. */
  void tryOut(Constraint constraint) {
    trials.add(pb.addRemovable(constraint));
  }

  Result minimize(Sum objective, int... assumptions) {
    Result result = pb.minimize(objective, SearchOptions.defaults().withAssumptions(assumptions));
    steps.add(
        new Step(
            List.copyOf(pending),
            trials.stream().map(RemovableConstraint::constraint).toList(),
            objective,
            Arrays.stream(assumptions).boxed().toList(),
            optimumOf(result)));
    pending.clear();
    trials.forEach(RemovableConstraint::remove);
    trials.clear();
    return result;
  }

  static OptionalLong optimumOf(Result result) {
    return result.hasModel() ? OptionalLong.of(result.value()) : OptionalLong.empty();
  }
}
