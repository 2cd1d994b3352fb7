package org.pbamo.internal.shared;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.circuits.Unary;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.formula.ClauseGroup;
import org.pbamo.internal.normal.NormalSum;
import org.pbamo.internal.normal.WeightGroup;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Terms;

/**
 * A cost as cores have rewritten it: a bound that every model pays, and soft literals that cost
 * more. Each change is made only after its clauses are written, so that a write may be stopped.
 */
public final class OllState {
  /** What it costs if a literal is true, which for a counter's output means so many of a core. */
  private record Soft(BigInteger weight, @Nullable Unary counter, int count) {
    Soft plus(BigInteger more) {
      return new Soft(weight.add(more), counter, count);
    }
  }

  private final Map<Integer, Soft> softLiterals = new LinkedHashMap<>();

  /**
   * New soft literals wait until the present ones yield no more cores, which keeps the cores small.
   */
  private final Deque<Soft> deferred = new ArrayDeque<>();

  private BigInteger bound = BigInteger.ZERO;
  private BigInteger stratum;

  OllState(Linear cost, ClauseGroup clauseGroup) {
    Terms terms = cost.toTerms().orElse(null);
    if (terms != null) {
      addGroups(clauseGroup.normalForm(terms), clauseGroup.cnf());
    } else {
      for (int term = 0; term < cost.size(); term++) {
        add(cost.literal(term), new Soft(cost.weight(term), null, 0));
      }
    }
    stratum = cost.total().add(BigInteger.ONE);
    addNextStratum();
  }

  public OllState(OllState other) {
    softLiterals.putAll(other.softLiterals);
    deferred.addAll(other.deferred);
    bound = other.bound;
    stratum = other.stratum;
  }

  public BigInteger bound() {
    return bound;
  }

  public int size() {
    return softLiterals.size();
  }

  /** That none of the soft literals of the present strata is true. */
  public int[] assumptions() {
    return softLiterals.entrySet().stream()
        .filter(soft -> soft.getValue().weight().compareTo(stratum) >= 0)
        .mapToInt(soft -> -soft.getKey())
        .toArray();
  }

  /** Brings in the deferred soft literals, or else the next lighter ones. */
  public void addNextStratum() {
    if (deferred.isEmpty()) {
      BigInteger next =
          softLiterals.values().stream()
              .map(Soft::weight)
              .filter(weight -> weight.compareTo(stratum) < 0)
              .reduce(BigInteger.ONE, BigInteger::max);
      stratum = next.subtract(next.shiftRight(1));
    }
    for (; !deferred.isEmpty(); deferred.remove()) {
      Soft next = deferred.element();
      add(Objects.requireNonNull(next.counter()).atLeast(next.count()), next);
    }
  }

  /** Takes some of the assumptions that cannot all hold, and a counter of those that fail. */
  public void relax(int[] core, Unary counter) {
    BigInteger least = softOf(core[0]).weight();
    for (int assumption : core) {
      least = least.min(softOf(assumption).weight());
    }
    for (int assumption : core) {
      Soft member = softOf(assumption);
      if (member.weight().equals(least)) {
        softLiterals.remove(-assumption);
      } else {
        softLiterals.put(-assumption, member.plus(least.negate()));
      }
      if (member.counter() != null) {
        deferred.add(new Soft(least, member.counter(), member.count() + 1));
      }
    }
    deferred.add(new Soft(least, counter, 2));
    bound = bound.add(least);
  }

  /** A group is charged rung by rung, so that what it must cost anyway needs no core. */
  private void addGroups(NormalSum sum, Cnf cnf) {
    for (WeightGroup group : sum.groups()) {
      int[] rungs = group.ladder(cnf);
      for (int level = 0; level < rungs.length; level++) {
        long step = group.weight(level) - (level == 0 ? 0 : group.weight(level - 1));
        add(rungs[level], new Soft(BigInteger.valueOf(step * sum.divisor()), null, 0));
      }
    }
    bound = BigInteger.valueOf(sum.offset());
  }

  private Soft softOf(int assumption) {
    return Objects.requireNonNull(softLiterals.get(-assumption));
  }

  private void add(int literal, Soft soft) {
    if (literal != Cnf.FALSE) {
      softLiterals.merge(literal, soft, (old, more) -> old.plus(more.weight()));
    }
  }
}
