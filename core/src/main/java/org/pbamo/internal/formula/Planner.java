package org.pbamo.internal.formula;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.circuits.Scheme;
import org.pbamo.internal.circuits.Window;
import org.pbamo.internal.groups.Part;
import org.pbamo.internal.groups.Partition;
import org.pbamo.internal.normal.NormalSum;
import org.pbamo.internal.normal.WeightGroup;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Terms;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/** Chooses the encodings for one call and holds them to the clause limit, writing nothing. */
final class Planner {
  /** Estimates are not strict bounds for every encoding, so they are trusted with this margin. */
  private static final double MARGIN = 2;

  /** An encoding for a sum, with the first bound that it will be asked for. */
  record Plan(Shape shape, Scheme scheme, long bound, Choice choice) {}

  private final Formula formula;
  private final EncodingOptions options;
  private final String reasonIfForced;

  Planner(Formula formula, EncodingOptions options, String reasonIfForced) {
    this.formula = formula;
    this.reasonIfForced = reasonIfForced;
    this.options = options;
  }

  boolean isAuto() {
    return options.encoding() == Encoding.AUTO;
  }

  Shape fixedShape(Terms terms, long bound) {
    Partition partition = partition(terms);
    return Shape.of(partition, NormalSum.of(partition, options.ladders()), Window.of(bound));
  }

  /** A shape for a moving bound, with room above it if it has been seen to rise. */
  Shape movingShape(Terms terms, long bound, boolean rising) {
    Partition partition = partition(terms);
    NormalSum whole = NormalSum.of(partition, options.ladders());
    long gap = Math.max(0, bound - whole.offset());
    long room = rising ? Math.min(gap / 2 + 1, terms.total() - bound) : 0;
    boolean narrow =
        !isAuto()
            && Scheme.of(options.encoding()).tightening() == Scheme.Tightening.BUILT_FOR_A_WINDOW;
    return Shape.of(partition, whole, new Window(narrow ? bound - gap / 4 : -1, bound + room));
  }

  Partition partition(Terms terms) {
    return options.groups() ? formula.facts().partition(terms) : Partition.singletons(terms);
  }

  /** Plans for the shapes of one call, each first asked for its highest bound or the one given. */
  List<Plan> plan(List<Shape> shapes, ToLongFunction<Shape> firstBound) {
    List<Plan> plans = new ArrayList<>();
    long allowance = options.clauseLimit();
    for (Shape shape : shapes) {
      formula.cnf().effort().spend(256L * shape.groups().size());
      Plan plan = choose(shape, firstBound.applyAsLong(shape), shapes.size(), allowance);
      allowance -= Math.min(allowance, plan.choice().estimatedClauses());
      plans.add(plan);
    }
    check(plans);
    return plans;
  }

  /** Throws if the plans together would pass the limit. */
  void check(List<Plan> plans) {
    double estimate = estimate(plans, Plan::scheme);
    if (estimate * MARGIN <= options.clauseLimit()) {
      return;
    }
    long left = options.clauseLimit();
    for (Plan plan : plans) {
      if (plan.choice().encoding().isPresent() && !plan.shape().isTrivial()) {
        left -=
            DryRun.count(plan.shape(), plan.scheme(), plan.bound(), left, formula.cnf().effort())
                .orElseThrow(() -> refusal(plans, estimate));
      }
    }
  }

  private Plan choose(Shape shape, long bound, int sums, long allowance) {
    Auto.Pick pick =
        isAuto()
            ? Auto.pick(shape, sums, allowance, formula.solverPropagates())
            : new Auto.Pick(Optional.of(options.encoding()), reasonIfForced);
    Scheme scheme = pick.encoding().map(Scheme::of).orElseGet(this::leftToSolver);
    Choice choice =
        new Choice(
            pick.encoding(),
            shape.bounds().lowest() < shape.bounds().highest(),
            shape.partition().parts().stream().mapToInt(Part::termCount).sum(),
            shape.partition().parts().size(),
            (long) estimate(shape, scheme, bound),
            pick.reason());
    return new Plan(shape, scheme, bound, choice);
  }

  private Scheme leftToSolver() {
    return new Scheme(
        (groups, window) -> 0,
        (cnf, groups, window) -> {
          Sum.Builder builder = Sum.builder();
          for (WeightGroup group : groups) {
            int[] selectors = group.selectors(cnf);
            for (int level = 0; level < selectors.length; level++) {
              builder.add(group.weight(level), selectors[level]);
            }
          }
          Sum sum = builder.build();
          return bound -> {
            int holds = cnf.newVariable();
            for (Inequality row :
                Inequalities.of(sum, Relation.AT_MOST, BigInteger.valueOf(bound))) {
              formula.leaveToSolver(holds, row);
            }
            return holds;
          };
        },
        Scheme.Tightening.GROWS);
  }

  private static double estimate(List<Plan> plans, Function<Plan, Scheme> schemes) {
    return plans.stream()
        .mapToDouble(plan -> estimate(plan.shape(), schemes.apply(plan), plan.bound()))
        .sum();
  }

  private static double estimate(Shape shape, Scheme scheme, long bound) {
    boolean grows = scheme.tightening() == Scheme.Tightening.GROWS;
    return (grows ? shape.within(Window.of(bound)) : shape).estimate(scheme);
  }

  private EncodingTooLargeException refusal(List<Plan> plans, double estimate) {
    Encoding smallest = Encoding.GMTO;
    double smallestEstimate = estimate(plans, plan -> Scheme.of(smallest));
    String cure =
        smallestEstimate <= options.clauseLimit() && options.encoding() != smallest
            ? String.format(Locale.ROOT, "%s fits, with about %,.0f", smallest, smallestEstimate)
            : "no encoding fits: raise the limit, or use auto on a PB solver";
    return new EncodingTooLargeException(
        String.format(
            Locale.ROOT,
            "encoding %s would take about %,.0f clauses, and the limit is %,d; %s",
            options.encoding(),
            Math.max(estimate, options.clauseLimit() + 1.0),
            options.clauseLimit(),
            cure));
  }
}
