package org.pbamo.internal.formula;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.AtMostOne;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.rows.Disequality;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Row;
import org.pbamo.model.Constraint;

/** The constraints of one call, on their way from comparisons to steps that write them. */
final class Batch {
  /**
   * Inequalities that hold under some conditions.
   *
   * @param alternative for {@code ≠}, the inequalities that may hold instead; else null
   */
  private record Item(
      Constraint source, List<Inequality> rows, @Nullable List<Inequality> alternative) {
    boolean isFact() {
      return conditions().length == 0 && alternative == null;
    }

    int[] conditions() {
      return source.conditions();
    }
  }

  private final Formula formula;
  private final List<Item> items = new ArrayList<>();
  private final IdentityHashMap<Row, Planner.Plan> plans = new IdentityHashMap<>();

  /** Simplifies, chooses and checks, and so raises every refusal. Only the facts are changed. */
  static Batch of(Formula formula, List<Constraint> constraints) {
    return new Batch(formula, constraints, false);
  }

  /** Likewise for a constraint that will be written under a guard, and so is no fact. */
  static Batch ofConditional(Formula formula, Constraint constraint) {
    return new Batch(formula, List.of(constraint), true);
  }

  private Batch(Formula formula, List<Constraint> constraints, boolean guarded) {
    this.formula = formula;
    List<Row> weighted = new ArrayList<>();
    for (Constraint constraint : constraints) {
      formula.cnf().effort().spend(256L * (constraint.sum().size() + 1));
      Item item = itemOf(constraint);
      items.add(item);
      classify(item.rows(), item.isFact() && !guarded, weighted);
      if (item.alternative() != null) {
        classify(item.alternative(), false, weighted);
      }
    }
    Planner planner = formula.planner();
    List<Shape> shapes =
        weighted.stream().map(row -> planner.fixedShape(row.terms(), row.bound())).toList();
    List<Planner.Plan> planned = planner.plan(shapes, shape -> shape.bounds().highest());
    for (int index = 0; index < weighted.size(); index++) {
      plans.put(weighted.get(index), planned.get(index));
    }
  }

  int size() {
    return items.size();
  }

  /**
   * Writes one constraint, under its conditions or else a guard. It can be cut short and redone.
   */
  void write(int index, int outerGuard) {
    Cnf cnf = formula.cnf();
    Item item = items.get(index);
    int guard = item.conditions().length == 0 ? outerGuard : cnf.allOf(item.conditions());
    if (item.alternative() == null) {
      write(guard, item.rows());
    } else {
      int below = cnf.newVariable();
      int above = cnf.newVariable();
      write(below, item.rows());
      write(above, item.alternative());
      cnf.clause(-guard, below, above);
    }
    // A million plans weigh more than their clauses.
    item.rows().forEach(plans::remove);
  }

  private static Item itemOf(Constraint constraint) {
    return Disequality.of(constraint)
        .map(
            sides ->
                new Item(
                    constraint, Inequalities.of(sides.below()), Inequalities.of(sides.above())))
        .orElseGet(() -> new Item(constraint, Inequalities.of(constraint), null));
  }

  private void classify(List<Inequality> inequalities, boolean areFacts, List<Row> weighted) {
    for (Inequality inequality : inequalities) {
      if (inequality instanceof Row row) {
        if (areFacts) {
          formula.facts().add(row);
        }
        if (!row.isPlain()) {
          weighted.add(row);
        }
      } else {
        formula.requireSolverPropagation();
      }
    }
  }

  private void write(int guard, List<Inequality> inequalities) {
    for (Inequality inequality : inequalities) {
      if (inequality instanceof Row row) {
        write(guard, row);
      } else {
        formula.leaveToSolver(guard, inequality);
      }
    }
  }

  private void write(int guard, Row row) {
    Cnf cnf = formula.cnf();
    if (!row.isPlain()) {
      formula.begin(Objects.requireNonNull(plans.get(row))).require(guard, row.bound());
    } else if (row.isClause()) {
      cnf.implies(row.terms().literals(), -guard);
    } else if (row.isAtMostOne()) {
      AtMostOne.write(cnf, guard, row.terms().literals());
    } else {
      for (int literal : row.terms().literals()) {
        cnf.clause(-guard, -literal);
      }
    }
    if (guard != Cnf.TRUE) {
      formula.noteConditional(guard, row);
    }
  }
}
