package org.pbamo.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.integers.Domain;
import org.pbamo.internal.integers.IntegerEncoding;
import org.pbamo.internal.integers.IntegerSink;
import org.pbamo.internal.integers.OrderEncoding;

/**
 * An immutable problem over the variables 1 to {@link #variableCount}: hard constraints, and an
 * objective, or soft constraints, or neither.
 */
public final class Problem {
  /** What makes one solution better than another. */
  public enum Goal {
    /** Nothing: any solution will do. */
    SATISFY,
    /** A lower {@link Problem#objective}. */
    MINIMIZE,
    /** A higher {@link Problem#objective}. */
    MAXIMIZE,
    /** A lower total cost of the broken {@link Problem#softConstraints}. */
    MINIMIZE_BROKEN
  }

  /** A constraint that may be broken, at a cost of at least 0. */
  public record Soft(Constraint constraint, BigInteger cost) {
    /** Refuses a negative cost. */
    public Soft {
      Objects.requireNonNull(constraint, "constraint");
      if (cost.signum() < 0) {
        throw new IllegalArgumentException(
            "a soft constraint cannot cost "
                + cost
                + "; give a cost of 0 or more, or put a reward into an objective");
      }
    }
  }

  /** A variable that is true exactly when all its factors, which are literals, are. */
  public record Product(int variable, List<Integer> factors) {
    /** Copies the factors. */
    public Product {
      factors = List.copyOf(factors);
    }

    private boolean holdsIn(IntPredicate model) {
      return model.test(variable) == factors.stream().allMatch(f -> Literals.isTrue(f, model));
    }
  }

  private final int variableCount;
  private final Map<Integer, String> names;
  private final List<Constraint> constraints;
  private final List<Product> products;
  private final List<IntegerVariable> integers;
  private final Goal goal;
  private final Sum objective;
  private final List<Soft> softConstraints;
  private final @Nullable BigInteger top;
  private final int decimalPlaces;

  private Problem(Builder builder) {
    variableCount = builder.variableCount;
    names = new HashMap<>(builder.names);
    constraints = Stream.concat(builder.constraints.stream(), builder.groupsOfIntegers()).toList();
    products = List.copyOf(builder.products);
    integers = List.copyOf(builder.integers);
    goal = builder.goal;
    int places = builder.objective.decimalPlaces();
    objective =
        places == 0 ? builder.objective : builder.objective.times(BigDecimal.TEN.pow(places));
    softConstraints = List.copyOf(builder.softConstraints);
    top = builder.top;
    decimalPlaces = builder.decimalPlaces + places;
  }

  /** Starts a problem with no variables. */
  public static Builder builder() {
    return new Builder();
  }

  /** The highest variable, those of products included. */
  public int variableCount() {
    return variableCount;
  }

  /** The name that a variable was given, or else {@code x} and its number. */
  public String name(int variable) {
    if (variable < 1 || variable > variableCount) {
      throw new IllegalArgumentException(
          "the problem has no variable " + variable + "; its variables are 1 to " + variableCount);
    }
    String name = names.get(variable);
    return name != null ? name : Literals.text(variable);
  }

  /** The hard constraints. */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** The variables that stand for products, each after those among its factors. */
  public List<Product> products() {
    return products;
  }

  /** The integer variables, in the order in which they were made. */
  public List<IntegerVariable> integers() {
    return integers;
  }

  /** What is asked for. */
  public Goal goal() {
    return goal;
  }

  /**
   * The sum to minimise or maximise, without its {@link #decimalPlaces decimal point}; empty under
   * the other goals.
   */
  public Sum objective() {
    return objective;
  }

  /** The soft constraints; none unless the goal is {@link Goal#MINIMIZE_BROKEN}. */
  public List<Soft> softConstraints() {
    return softConstraints;
  }

  /** The cost that the broken soft constraints of a solution must stay strictly below. */
  public Optional<BigInteger> top() {
    return Optional.ofNullable(top);
  }

  /**
   * How many of the last digits of the objective's weights, the costs and {@link #valueIn} stand
   * after a decimal point. A file with the cost 1.25 gives 2 here, and 125 there. A search reports
   * 1.25.
   */
  public int decimalPlaces() {
    return decimalPlaces;
  }

  /** Whether a model, which tells which variables are true, is a solution. */
  public boolean isSolvedBy(IntPredicate model) {
    return constraints.stream().allMatch(constraint -> constraint.holdsIn(model))
        && products.stream().allMatch(product -> product.holdsIn(model))
        && (top == null || valueIn(model).compareTo(top) < 0);
  }

  /** The objective's value, or the cost of the broken soft constraints; 0 if there is neither. */
  public BigInteger valueIn(IntPredicate model) {
    BigInteger value = objective.exactValueIn(model);
    for (Soft soft : softConstraints) {
      if (!soft.constraint().holdsIn(model)) {
        value = value.add(soft.cost());
      }
    }
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Problem that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<Object> parts() {
    return List.of(
        variableCount,
        names,
        constraints,
        products,
        goal,
        objective,
        softConstraints,
        top(),
        decimalPlaces);
  }

  @Override
  public String toString() {
    return goal + " over " + variableCount + " variables, " + constraints.size() + " constraints";
  }

  /** Collects a problem. Using a variable declares it, and every variable below it. */
  public static final class Builder implements ModelBuilder {
    private final Map<Integer, String> names = new HashMap<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final List<Product> products = new ArrayList<>();
    private final List<Soft> softConstraints = new ArrayList<>();
    private final List<IntegerVariable> integers = new ArrayList<>();
    private final Set<Object> identities = new HashSet<>();
    private final Set<OrderEncoding> withEqualities = new LinkedHashSet<>();
    private int variableCount;
    private Goal goal = Goal.SATISFY;
    private int builds;
    private int decimalPlaces;
    private Sum objective = Sum.count();
    private @Nullable BigInteger top;

    private Builder() {}

    @Override
    public int newVariable() {
      variableCount = Literals.checked(variableCount + 1);
      return variableCount;
    }

    @Override
    public int newVariable(String name) {
      if (!name.equals(Literals.text(variableCount + 1))) {
        names.put(variableCount + 1, name);
      }
      return newVariable();
    }

    @Override
    public int[] newVariables(int count) {
      return ModelBuilder.super.newVariables(count);
    }

    @Override
    public String name(int variable) {
      return names.getOrDefault(Literals.variable(variable), Literals.text(variable));
    }

    @Override
    public IntegerVariable newInteger(long min, long max) {
      return newInteger(Domain.range(min, max), null);
    }

    @Override
    public IntegerVariable newInteger(String name, long min, long max) {
      return newInteger(Domain.range(min, max), Objects.requireNonNull(name, "name"));
    }

    @Override
    public IntegerVariable newIntegerOf(long... values) {
      return newInteger(Domain.of(values), null);
    }

    @Override
    public int newProduct(int... factors) {
      declare(Sum.count(factors));
      int variable = newVariable();
      products.add(new Product(variable, Arrays.stream(factors).boxed().toList()));
      return variable;
    }

    /** Adds a hard constraint. */
    public Builder add(Constraint constraint) {
      declare(constraint);
      constraints.add(constraint.withoutIntegers());
      return this;
    }

    @Override
    public void addConstraint(Constraint constraint) {
      add(constraint);
    }

    /** Requires that at most one of the literals is true. */
    public Builder atMostOne(int... literals) {
      return add(Sum.count(literals).atMost(1));
    }

    /** Requires that exactly one of the literals is true. */
    public Builder exactlyOne(int... literals) {
      return add(Sum.count(literals).equalTo(1));
    }

    /** Requires that at least one of the literals is true. */
    public Builder clause(int... literals) {
      return add(Sum.count(literals).atLeast(1));
    }

    /** Asks for the least value of a sum. */
    public Builder minimize(Sum sum) {
      return optimize(Goal.MINIMIZE, sum);
    }

    /** Asks for the greatest value of a sum. */
    public Builder maximize(Sum sum) {
      return optimize(Goal.MAXIMIZE, sum);
    }

    /** Asks for the least cost of broken soft constraints, as adding one does. */
    public Builder minimizeBroken() {
      if (goal != Goal.MINIMIZE_BROKEN) {
        optimize(Goal.MINIMIZE_BROKEN, objective);
      }
      return this;
    }

    /** Adds a constraint that may be broken at a cost. */
    public Builder addSoft(Constraint constraint, long cost) {
      return addSoft(constraint, BigInteger.valueOf(cost));
    }

    /** Adds a constraint that may be broken at a cost of any size. */
    public Builder addSoft(Constraint constraint, BigInteger cost) {
      Soft soft = new Soft(constraint.withoutIntegers(), cost);
      requireOwn(constraint.sum());
      minimizeBroken().declare(constraint);
      softConstraints.add(soft);
      return this;
    }

    /** Requires that the broken soft constraints together cost strictly less than this. */
    public Builder top(long cost) {
      return top(BigInteger.valueOf(cost));
    }

    /** As {@link #top(long)}, at any size. */
    public Builder top(BigInteger cost) {
      minimizeBroken().top = Objects.requireNonNull(cost, "cost");
      return this;
    }

    /** Sets the {@link Problem#decimalPlaces}, which are 0 at first. */
    public Builder decimalPlaces(int places) {
      if (places < 0) {
        throw new IllegalArgumentException(
            "the number of decimal places must be 0 or more, not " + places);
      }
      decimalPlaces = places;
      return this;
    }

    /** The problem so far. The builder stays usable, but its integers get no more literals. */
    public Problem build() {
      builds++;
      return new Problem(this);
    }

    private IntegerVariable newInteger(Domain domain, @Nullable String name) {
      int buildsBefore = builds;
      IntegerSink sink = new BuilderSink(this, () -> builds > buildsBefore, withEqualities);
      IntegerVariable integer = new IntegerVariable(new IntegerEncoding(domain, name, sink));
      integers.add(integer);
      return integer;
    }

    /** They are implied, and stated so that they are known in a file too. */
    private Stream<Constraint> groupsOfIntegers() {
      return withEqualities.stream()
          .filter(integer -> integer.equalities().length > 1)
          .map(
              integer -> {
                Sum equalities = Sum.count(integer.equalities());
                return integer.hasEveryEquality() ? equalities.equalTo(1) : equalities.atMost(1);
              });
    }

    private Builder optimize(Goal newGoal, Sum sum) {
      if (goal != Goal.SATISFY) {
        throw new IllegalStateException(
            "this problem has an objective or soft constraints already, and can have only one of them; to combine the two, add costIfBroken(...) to the objective");
      }
      declare(sum);
      goal = newGoal;
      objective = sum.with(sum.constant(), List.of());
      return this;
    }

    private void declare(Constraint constraint) {
      declare(constraint.sum());
      for (int condition : constraint.conditions()) {
        variableCount = Math.max(variableCount, Math.abs(condition));
      }
    }

    private void requireOwn(Sum sum) {
      for (IntegerVariable integer : sum.integers()) {
        // A copy takes its identity just after it is made, so the set is filled late.
        while (identities.size() < integers.size()) {
          identities.add(integers.get(identities.size()).identity());
        }
        if (!identities.contains(integer.identity())) {
          throw IntegerEncoding.foreign(integer);
        }
      }
    }

    private void declare(Sum sum) {
      requireOwn(sum);
      for (int term = 0; term < sum.size(); term++) {
        variableCount = Math.max(variableCount, Math.abs(sum.literal(term)));
      }
    }
  }
}
