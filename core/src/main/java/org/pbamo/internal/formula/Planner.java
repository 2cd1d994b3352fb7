package org.pbamo.internal.formula;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.circuits.Adders;
import org.pbamo.internal.circuits.Scheme;
import org.pbamo.internal.circuits.Window;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.formula.ConstraintPlan.RowEncoding;
import org.pbamo.internal.groups.Part;
import org.pbamo.internal.groups.Partition;
import org.pbamo.internal.groups.RootConstraints;
import org.pbamo.internal.normal.NormalSum;
import org.pbamo.internal.rows.Disequality;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/**
 * Turns constraints and bounds into plans, and so raises every refusal. It writes nothing itself:
 * all that it changes are the root constraints, which gain the constraints that it has planned.
 */
final class Planner {

  private record Sides(
      Constraint source, List<Inequality> rows, @Nullable List<Inequality> alternative) {}

  private final RootConstraints rootConstraints;
  private final EncodingOptions options;
  private final ClauseLimit limit;
  private final WorkLimit workLimit;
  private final @Nullable Scheme nativeScheme;
  private final Folding folding;
  private final boolean knowsIntegers;
  private final Laziness laziness;
  private final boolean mayRefuse;

  /** The propagation is null if the sink has none of its own. */
  Planner(
      RootConstraints rootConstraints,
      EncodingOptions options,
      ClauseLimit limit,
      WorkLimit workLimit,
      @Nullable NativePropagation propagation,
      Folding folding) {

    this.rootConstraints = rootConstraints;
    this.options = options;
    this.limit = limit;
    this.workLimit = workLimit;
    this.folding = folding;
    nativeScheme = propagation == null ? null : propagation.scheme();
    knowsIntegers = isAuto() && propagation != null && propagation.knowsIntegers();
    laziness = new Laziness(isAuto() && nativeScheme != null);
    mayRefuse = true;
  }

  private Planner(Planner strict) {
    rootConstraints = strict.rootConstraints;
    options = strict.options;
    limit = strict.limit;
    workLimit = strict.workLimit;
    nativeScheme = strict.nativeScheme;
    folding = strict.folding;
    knowsIntegers = strict.knowsIntegers;
    laziness = strict.laziness;
    mayRefuse = false;
  }

  /** A planner that, where this one would refuse for size, takes the smallest that auto finds. */
  Planner lenient() {
    return new Planner(this);
  }

  /** As {@link Laziness#defers}. */
  boolean defers(long terms) {
    return laziness.defers(terms);
  }

  /** As {@link Formula#propagatesByBounds}. */
  boolean propagatesByBounds(Terms terms) {
    return knowsIntegers && folding.hasInteger(terms);
  }

  boolean isAuto() {
    return options.encoding() == Encoding.AUTO;
  }

  /** Plans a constraint that will be written under a guard, and so is no fact. */
  ConstraintPlan planGuarded(Constraint constraint) {
    return plan(List.of(constraint), place -> true, false).get(0);
  }

  /** Plans for a moving bound, with room above it if it has been seen to rise. */
  SumPlan planMoving(Terms terms, long bound, boolean rising) {
    Partition partition = partition(terms);
    NormalSum whole = NormalSum.of(partition, options.ladders());
    long gap = Math.max(0, bound - whole.offset());
    long room = rising ? Math.min(gap / 2 + 1, terms.total() - bound) : 0;
    boolean narrow =
        !isAuto()
            && Scheme.of(options.encoding()).tightening() == Scheme.Tightening.BUILT_FOR_A_WINDOW;
    Window window = new Window(narrow ? bound - gap / 4 : -1, bound + room);
    return chooseAll(List.of(Shape.of(partition, whole, window)), shape -> bound).get(0);
  }

  /** Plans one weighted row by itself. */
  SumPlan planFixed(Row row) {
    return chooseAll(List.of(fixedShape(row)), shape -> row.bound()).get(0);
  }

  /** Throws if one plan would pass the clause limit. */
  void check(SumPlan plan) {
    limit.check(List.of(plan));
  }

  /** Raises, quickly and with no look at the deadline, any refusal for the size of the weights. */
  void checkWeights(List<Constraint> constraints) {
    for (Constraint constraint : constraints) {
      if (nativeScheme == null && mayPassALong(constraint.sum())) {
        Sides sides = simplify(constraint);
        classify(sides.rows(), false, new ArrayList<>());
        classify(
            Objects.requireNonNullElse(sides.alternative(), List.of()), false, new ArrayList<>());
      }
    }
  }

  /** Throws unless the sink can take weights that total more than 63 bits. */
  void requireNativePropagation() {
    if (nativeScheme == null) {
      throw new ArithmeticException(
          "the weights of a sum total more than 63 bits even when simplified,"
              + " which cannot be encoded; only a PB solver (org.sat4j.pb) can take them");
    }
  }

  /**
   * A sum's groups in normal form. The writer is given any group that must be written to be relied
   * on.
   */
  NormalSum normalForm(Terms terms, PlanWriter writer) {
    Partition partition = partition(terms);
    writer.post(partition);
    return NormalSum.of(partition, options.ladders());
  }

  Partition partition(Terms terms) {
    // A watchdog would see a chain's weight only once all of it is assigned.
    boolean watchdog = options.encoding() == Encoding.GGPW || options.encoding() == Encoding.GLPW;
    return options.groups()
        ? rootConstraints.partition(terms, options.ladders() && !watchdog)
        : Partition.singletons(terms);
  }

  /**
   * Plans the constraints of one call together, so that each can use the others' groups.
   *
   * @param isGuarded whether the constraint at a place in the list will be written under a guard
   * @param lazily whether weighted rows may be left to the solver until they prove to matter
   */
  List<ConstraintPlan> plan(List<Constraint> constraints, IntPredicate isGuarded, boolean lazily) {
    List<ConstraintPlan> plans = new ArrayList<>(constraints.size());
    List<Row> weighted = new ArrayList<>();
    // By identity, since a record's own hashCode is slow to link in a cold JVM.
    IdentityHashMap<Row, RowEncoding> encodings = new IdentityHashMap<>();
    boolean isLazy = lazily && isAuto() && nativeScheme != null;
    for (Constraint constraint : constraints) {
      workLimit.spend(256L * (constraint.sum().size() + 1));
      Sides sides = simplify(constraint);
      boolean always = !isGuarded.test(plans.size()) && constraint.conditions().length == 0;
      classify(sides.rows(), always && sides.alternative() == null, weighted);
      if (sides.alternative() != null) {
        classify(sides.alternative(), false, weighted);
      }
      plans.add(
          new ConstraintPlan(
              constraint,
              List.copyOf(sides.rows()),
              sides.alternative(),
              binaryEquation(sides),
              encodings,
              isLazy));
    }
    weighted = withoutIntegers(weighted, encodings);
    if (lazily && defers(weighted.stream().mapToLong(row -> row.terms().size()).sum())) {
      defer(weighted, encodings);
    } else {
      encode(weighted, encodings);
    }
    return plans;
  }

  /** Decides on the rows with integers, and returns the weighted rows that are left to plan. */
  private List<Row> withoutIntegers(List<Row> weighted, Map<Row, RowEncoding> encodings) {
    List<Row> left = new ArrayList<>();
    for (Row row : weighted) {
      if (!folding.hasInteger(row.terms())) {
        left.add(row);
      } else if (knowsIntegers) {
        encodings.put(row, new ConstraintPlan.ByBounds());
      } else {
        List<Row> simpler = Inequalities.simplified(row);
        encodings.put(row, new ConstraintPlan.ByBits(simpler));
        simpler.stream().filter(each -> !each.isPlain()).forEach(left::add);
      }
    }
    return left;
  }

  private @Nullable Row binaryEquation(Sides sides) {
    Constraint source = sides.source();
    if (!isAuto()
        || source.relation() != Relation.EQUAL_TO
        || sides.rows().stream().allMatch(each -> each instanceof Row row && row.isPlain())) {
      return null;
    }
    Linear sum = Linear.of(source.sum());
    BigInteger value = source.bound().subtract(sum.constant());
    return sum.toTerms()
        .filter(terms -> !propagatesByBounds(terms))
        .filter(
            terms -> Adders.suit(terms) && value.signum() >= 0 && value.compareTo(sum.total()) <= 0)
        .map(terms -> new Row(terms, value.longValueExact()))
        .orElse(null);
  }

  private void encode(List<Row> weighted, Map<Row, RowEncoding> encodings) {
    List<SumPlan> plans =
        chooseAll(
            weighted.stream().map(this::fixedShape).toList(), shape -> shape.bounds().highest());
    for (int at = 0; at < plans.size(); at++) {
      encodings.put(weighted.get(at), new ConstraintPlan.Now(plans.get(at)));
    }
  }

  /** They share the clause limit as they would have at once. */
  private void defer(List<Row> weighted, Map<Row, RowEncoding> encodings) {
    BiFunction<Shape, Long, SumPlan> chooser = chooser(weighted.size(), true);
    for (Row row : weighted) {
      encodings.put(
          row, new ConstraintPlan.Later(() -> chooser.apply(fixedShape(row), row.bound())));
    }
  }

  private static boolean mayPassALong(Sum sum) {
    double total = 0;
    for (int term = 0; term < sum.size(); term++) {
      total += Math.abs(sum.exactWeight(term).doubleValue());
    }
    return total >= 0x1p62;
  }

  private Sides simplify(Constraint constraint) {
    Disequality split = Disequality.of(constraint).orElse(null);
    return split == null
        ? new Sides(constraint, folding.inequalitiesOf(constraint), null)
        : new Sides(
            constraint,
            folding.inequalitiesOf(split.below()),
            folding.inequalitiesOf(split.above()));
  }

  private void classify(List<Inequality> inequalities, boolean areFacts, List<Row> weighted) {
    for (Inequality inequality : inequalities) {
      if (inequality instanceof Row row) {
        if (areFacts) {
          rootConstraints.add(row);
        }
        if (!row.isPlain()) {
          weighted.add(row);
        }
      } else {
        requireNativePropagation();
      }
    }
  }

  private Shape fixedShape(Row row) {
    Partition partition = partition(row.terms());
    return Shape.of(partition, NormalSum.of(partition, options.ladders()), Window.of(row.bound()));
  }

  private List<SumPlan> chooseAll(List<Shape> shapes, ToLongFunction<Shape> firstBound) {
    List<SumPlan> plans = chooseEach(shapes, firstBound, isAuto());
    try {
      limit.check(plans);
      return plans;
    } catch (EncodingTooLargeException refusal) {
      if (mayRefuse) {
        throw refusal;
      }
      return chooseEach(shapes, firstBound, true);
    }
  }

  private List<SumPlan> chooseEach(
      List<Shape> shapes, ToLongFunction<Shape> firstBound, boolean auto) {
    BiFunction<Shape, Long, SumPlan> chooser = chooser(shapes.size(), auto);
    List<SumPlan> plans = new ArrayList<>();
    for (Shape shape : shapes) {
      workLimit.spend(256L * shape.groups().size());
      plans.add(chooser.apply(shape, firstBound.applyAsLong(shape)));
    }
    return plans;
  }

  /** Plans so many sums for their first bounds, one after another, within one clause limit. */
  private BiFunction<Shape, Long, SumPlan> chooser(int sums, boolean auto) {
    long[] allowance = {limit.clauses()};
    return (shape, bound) -> {
      Auto.Pick pick =
          auto
              ? Auto.pick(shape, bound, sums, allowance[0], nativeScheme != null)
              : new Auto.Pick(Optional.of(options.encoding()), "asked for");
      SumPlan plan = planOf(shape, bound, pick);
      allowance[0] -= Math.min(allowance[0], plan.choice().estimatedClauses());
      return plan;
    };
  }

  private SumPlan planOf(Shape shape, long bound, Auto.Pick pick) {
    Scheme scheme =
        pick.encoding().map(Scheme::of).orElseGet(() -> Objects.requireNonNull(nativeScheme));
    Choice choice =
        new Choice(
            pick.encoding(),
            shape.bounds().lowest() < shape.bounds().highest(),
            shape.partition().parts().stream().mapToInt(Part::termCount).sum(),
            shape.partition().parts().size(),
            (long) shape.estimate(scheme, bound),
            pick.reason());
    return new SumPlan(shape, scheme, bound, choice);
  }
}
