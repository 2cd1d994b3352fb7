package org.pbamo.internal.rows;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/**
 * Rewrites a comparison as simplified inequalities with the same models. None of them is trivially
 * true, and one that amounts to a clause or an at-most-one comes out {@link Row#isPlain plain}.
 */
public final class Inequalities {
  private Inequalities() {}

  /** The inequalities of any relation but {@code ≠}, which is no conjunction of them. */
  public static List<Inequality> of(Sum sum, Relation relation, BigInteger bound) {
    List<Inequality> counting = Cardinalities.of(sum, relation, bound);
    if (counting != null) {
      return counting;
    }
    Linear linear = Linear.of(sum);
    return switch (relation) {
      case AT_MOST -> atMost(linear, bound);
      case LESS_THAN -> atMost(linear, bound.subtract(ONE));
      case AT_LEAST -> atMost(linear.negated(), bound.negate());
      case GREATER_THAN -> atMost(linear.negated(), bound.negate().subtract(ONE));
      case EQUAL_TO -> {
        List<Inequality> both = atMost(linear, bound);
        both.addAll(atMost(linear.negated(), bound.negate()));
        yield both;
      }
      case NOT_EQUAL_TO -> throw new IllegalArgumentException("!= must be split first");
    };
  }

  /** The inequalities of a constraint whose relation is not {@code ≠}, without its conditions. */
  public static List<Inequality> of(Constraint constraint) {
    return of(constraint.sum(), constraint.relation(), constraint.bound());
  }

  /**
   * The inequalities of a constraint whose relation is not {@code ≠}, with its conditions among
   * their terms.
   */
  public static List<Inequality> withConditions(Constraint constraint) {
    return of(constraint).stream()
        .flatMap(each -> under(constraint.conditions(), each).stream())
        .toList();
  }

  /** A constraint with another relation, and the same conditions. */
  public static Constraint restated(Constraint original, Relation relation) {
    return underConditionsOf(original, Constraint.of(original.sum(), relation, original.bound()));
  }

  /** A constraint that has no conditions yet, with those of another. */
  public static Constraint underConditionsOf(Constraint original, Constraint unconditional) {
    Constraint changed = unconditional;
    for (int condition : original.conditions()) {
      changed = changed.onlyIf(condition);
    }
    return changed;
  }

  /** Unconditional inequalities that say: this one holds if the guard, maybe a constant, does. */
  public static List<Inequality> under(int guard, Inequality inequality) {
    if (Math.abs(guard) == Cnf.TRUE) {
      return guard == Cnf.TRUE ? List.of(inequality) : List.of();
    }
    if (inequality instanceof Row row && row.isClause() && !row.terms().mentions(guard)) {
      return List.of(new Row(row.terms().with(guard), row.bound() + 1));
    }
    Linear terms = inequality.exactTerms();
    BigInteger excess = terms.total().subtract(inequality.exactBound());
    Sum guarded = Sum.builder().add(terms.toSum()).add(excess, guard).build();
    return atMost(Linear.of(guarded), terms.total());
  }

  /** Unconditional inequalities that say: this one holds if all the conditions do. */
  public static List<Inequality> under(int[] conditions, Inequality inequality) {
    List<Inequality> guarded = List.of(inequality);
    for (int condition : conditions) {
      guarded = guarded.stream().flatMap(each -> under(condition, each).stream()).toList();
    }
    return guarded;
  }

  /** Rows with the same models as one that need not be simplified. */
  public static List<Row> simplified(Row row) {
    return atMost(row.exactTerms(), row.exactBound()).stream().map(Row.class::cast).toList();
  }

  private static List<Inequality> atMost(Linear sum, BigInteger bound) {
    List<Inequality> rows = new ArrayList<>(2);
    BigInteger room = bound.subtract(sum.constant());
    if (room.signum() < 0) {
      rows.add(Row.CONTRADICTION);
      return rows;
    }
    Linear tooHeavy = sum.reweighted(weight -> weight.compareTo(room) > 0 ? ONE : ZERO);
    if (tooHeavy.size() > 0) {
      rows.add(inequality(tooHeavy, ZERO));
    }
    Linear rest = sum.reweighted(weight -> weight.compareTo(room) > 0 ? ZERO : weight);
    BigInteger excess = rest.total().subtract(room);
    if (excess.signum() > 0) {
      // One false literal of weight `excess` satisfies the row, so more weight changes nothing.
      Linear clipped = rest.reweighted(excess::min);
      rows.add(
          inequality(
              clipped.reduced(), clipped.total().subtract(excess).divide(clipped.divisor())));
    }
    return rows;
  }

  private static Inequality inequality(Linear sum, BigInteger bound) {
    if (bound.signum() > 0 && twoLightest(sum).compareTo(bound) > 0) {
      return new Row(sum.reweighted(weight -> ONE).toTerms().orElseThrow(), 1);
    }
    return sum.toTerms()
        .<Inequality>map(terms -> new Row(terms, bound.longValueExact()))
        .orElseGet(() -> new HugeRow(sum, bound));
  }

  private static BigInteger twoLightest(Linear sum) {
    BigInteger lightest = sum.weight(0).min(sum.weight(1));
    BigInteger second = sum.weight(0).max(sum.weight(1));
    for (int term = 2; term < sum.size(); term++) {
      second = second.min(lightest.max(sum.weight(term)));
      lightest = lightest.min(sum.weight(term));
    }
    return lightest.add(second);
  }
}
