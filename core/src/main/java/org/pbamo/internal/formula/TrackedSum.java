package org.pbamo.internal.formula;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.circuits.Scheme;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.tuning.Switch;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;

/**
 * A sum whose upper bound moves. It is encoded at its first bound, or lazily once that pays, and
 * added to at later ones.
 */
public final class TrackedSum {
  /** About what a bound adds to an encoding that is built at once. */
  private static final double COMPARATOR = 10;

  /**
   * Each bound that is left to the solver is a whole row there. So many cost about as much as an
   * encoding.
   */
  private static final int MOST_DEFERRED_BOUNDS = 16;

  private final Planner planner;
  private final PlanWriter writer;
  private final Linear sum;
  private final BigInteger total;
  private final BigInteger divisor;

  /** The weights over their divisor, or null if they fit no {@code long} even so. */
  private final @Nullable Terms terms;

  /** Newest first. Older ones stay, since their clauses are there anyway. */
  private final Deque<Encoded> encodings = new ArrayDeque<>();

  private final Map<BigInteger, Integer> literals = new HashMap<>();
  private long lasting = Long.MAX_VALUE;

  /** Null once it has an encoding of its own, or if there is none to add to. */
  private @Nullable Growth growth;

  private boolean hasOutgrown;
  private int deferredBounds;

  /** The bound is the one at which the choice of encoding was last confirmed. */
  private static final class Encoded {
    final SumPlan plan;
    final EncodedSum sum;
    long confirmedAt;

    Encoded(SumPlan plan, EncodedSum sum) {
      this.plan = plan;
      this.sum = sum;
      confirmedAt = plan.bound();
    }

    /** The bounds of a diagram share nearly all their nodes, but not those of the watchdogs. */
    double clausesPerBound() {
      boolean cheap =
          plan.scheme().tightening() != Scheme.Tightening.GROWS
              || plan.choice().encoding().equals(Optional.of(Encoding.MDD));
      return cheap ? COMPARATOR : (double) plan.choice().estimatedClauses();
    }
  }

  TrackedSum(Planner planner, PlanWriter writer, Linear sum) {
    this.planner = planner;
    this.writer = writer;
    this.sum = sum;
    total = sum.total();
    divisor = sum.divisor();
    terms = sum.reduced().toTerms().orElse(null);
  }

  /**
   * Tracks the whole of this sum and some more terms, by adding to its encoding while that is the
   * smaller.
   */
  public TrackedSum plus(Linear more, Linear whole) {
    TrackedSum grown = new TrackedSum(planner, writer, whole);
    if (!Switch.GROWTH.isOn()) {
      return grown;
    }
    grown.growth =
        !encodings.isEmpty()
            ? Growth.of(this, sum, more)
            : growth == null ? null : growth.plus(more);
    return grown;
  }

  /** Writes that {@code sum ≤ bound} if the guard, which may be {@link Cnf#TRUE}, is true. */
  public void require(int guard, BigInteger bound) {
    prepare(bound, false).accept(guard);
  }

  /** Writes that {@code sum ≤ bound} for good. Lazily, the bound may be left to the solver. */
  void requireForGood(BigInteger bound, boolean lazily) {
    prepare(bound, lazily).accept(Cnf.TRUE);
  }

  /** Whether any of its bounds has been encoded. */
  public boolean isEncoded() {
    return !encodings.isEmpty();
  }

  /** As {@link #require}, for a bound on the terms over their divisor, without the constant. */
  public void requireOfTerms(int guard, BigInteger bound) {
    require(guard, sum.constant().add(bound.multiply(divisor)));
  }

  /**
   * A literal that implies {@code sum ≤ bound}. It is a variable of its own and nothing implies it,
   * so it can be given any use. It is made, by the supplier, only if the bound is not refused.
   */
  public int literal(BigInteger bound, boolean lazily, IntSupplier newVariable) {
    Integer known = literals.get(bound);
    if (known != null) {
      return known;
    }
    IntConsumer write = prepare(bound, lazily);
    int literal = newVariable.getAsInt();
    write.accept(literal);
    literals.put(bound, literal);
    BigInteger room = bound.subtract(sum.constant());
    if (terms != null && room.signum() >= 0 && room.compareTo(total) < 0) {
      writer.noteLiteral(literal, new Row(terms, room.divide(divisor).longValueExact()));
    }
    return literal;
  }

  IntConsumer prepareWithoutConstant(long bound) {
    return prepare(sum.constant().add(BigInteger.valueOf(bound)), false);
  }

  /** About the clauses that such a bound would add, or infinity if it would take a new encoding. */
  double clausesFor(long bound) {
    long scaled = bound / divisor.longValueExact();
    return scaled >= lasting
        ? 0
        : encodings.stream()
            .filter(encoded -> encoded.sum.serves(scaled))
            .findFirst()
            .map(Encoded::clausesPerBound)
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** Raises any refusal, and returns what writes the bound under a guard. */
  private IntConsumer prepare(BigInteger bound, boolean lazily) {
    BigInteger room = bound.subtract(sum.constant());
    if (room.signum() < 0) {
      return guard -> writer.cnf().clause(-guard);
    }
    if (room.compareTo(total) >= 0) {
      return guard -> {};
    }
    if (terms == null) {
      ConstraintPlan plan = planner.planGuarded(Constraint.of(sum.toSum(), Relation.AT_MOST, room));
      return guard -> writer.write(plan, guard);
    }
    long scaled = room.divide(divisor).longValueExact();
    if (scaled >= lasting) {
      return guard -> {};
    }
    Row row = new Row(terms, scaled);
    IntConsumer write;
    if (planner.propagatesByBounds(terms)) {
      write = guard -> writer.requireByBounds(guard, row);
    } else if (lazily
        && !isEncoded()
        && deferredBounds < MOST_DEFERRED_BOUNDS
        && planner.defers(terms.size())) {
      write = guard -> defer(guard, row, bound);
    } else {
      write = prepareEncoded(terms, scaled, bound);
    }
    return guard -> {
      write.accept(guard);
      if (guard == Cnf.TRUE) {
        lasting = scaled;
        writer.noteLastingBound(new LastingBound(this, row));
      }
    };
  }

  private void defer(int guard, Row row, BigInteger bound) {
    if (deferredBounds++ == 0) {
      writer.noteDeferred(row.terms(), true);
    }
    writer.requireNatively(
        guard,
        row,
        () -> {
          try {
            if (row.bound() <= lasting) {
              prepareEncoded(row.terms(), row.bound(), bound).accept(guard);
            }
          } catch (EncodingTooLargeException tooLarge) {
            // The solver goes on propagating the row.
          }
        });
  }

  private IntConsumer prepareEncoded(Terms terms, long scaled, BigInteger bound) {
    if (growth != null) {
      Optional<IntConsumer> added =
          growth.prepare(
              bound,
              planner,
              writer,
              () -> (double) planner.planMoving(terms, scaled, false).choice().estimatedClauses());
      if (added.isPresent()) {
        return added.get();
      }
      growth = null;
      hasOutgrown = true;
    }
    EncodedSum encoded = encodingFor(terms, scaled);
    return guard -> encoded.require(guard, scaled);
  }

  private EncodedSum encodingFor(Terms terms, long bound) {

    Encoded old = encodings.stream().filter(e -> e.sum.serves(bound)).findFirst().orElse(null);
    if (old != null && !deservesSecondLook(old, bound)) {
      return reuse(old, bound);
    }
    // A sum that has grown is likely to grow on, and its bounds with it.
    boolean rising =
        encodings.isEmpty()
            ? hasOutgrown
            : bound > encodings.getFirst().plan.shape().bounds().highest();
    SumPlan plan = planner.planMoving(terms, bound, rising);
    if (old != null && plan.choice().encoding().equals(old.plan.choice().encoding())) {
      old.confirmedAt = bound;
      return reuse(old, bound);
    }
    encodings.addFirst(new Encoded(plan, writer.begin(plan)));
    return encodings.getFirst().sum;
  }

  private EncodedSum reuse(Encoded old, long bound) {
    SumPlan plan = old.plan;
    if (plan.scheme().tightening() == Scheme.Tightening.GROWS) {
      planner.check(plan.at(bound));
    }
    return old.sum;
  }

  /** Under auto, a stronger encoding may have become cheap, or a growing one too dear. */
  private boolean deservesSecondLook(Encoded old, long bound) {
    if (!planner.isAuto()) {
      return false;
    }
    long offset = old.plan.shape().whole().offset();
    long gap = bound - offset;
    long confirmedGap = old.confirmedAt - offset;
    boolean weak = old.plan.choice().encoding().orElse(Encoding.GMTO) == Encoding.GMTO;
    return weak
        ? gap < confirmedGap - confirmedGap / 8
        : !old.plan.shape().bounds().contains(bound) && gap / 2 > confirmedGap;
  }
}
