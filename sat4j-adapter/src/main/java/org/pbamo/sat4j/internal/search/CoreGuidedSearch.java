package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.circuits.Unary;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.normal.NormalSum;
import org.pbamo.internal.normal.WeightGroup;
import org.pbamo.internal.rows.Terms;
import org.pbamo.sat4j.internal.solver.Answer;

/**
 * Core-guided search from below (OLL; Morgado, Dodaro and Marques-Silva, 2014). It assumes that no
 * cost is paid. Each set of costs that cannot all be avoided raises the bound by its least weight,
 * and gives way to a counter that charges that weight for each further one. Heavy costs are assumed
 * first.
 */
final class CoreGuidedSearch implements Strategy {
  private static final long WORK_PER_TRIAL = 300_000;
  private static final int FAILED_TRIALS = 8;
  private static final double SHARE_WHEN_RAISING = 3;
  private static final double SHARE_WHEN_BEHIND = 0.2;

  /** What it costs if the literal is true, which for a counter's output means so many of a core. */
  private static final class SoftLiteral {
    final int literal;
    final @Nullable Unary counter;
    final int count;
    long weight;

    SoftLiteral(int literal, @Nullable Unary counter, int count) {
      this.literal = literal;
      this.counter = counter;
      this.count = count;
    }
  }

  /**
   * A soft literal that is put off until the present ones yield no more cores, to keep those small.
   */
  private record Deferred(Unary counter, int count, long weight) {}

  private final Minimization search;
  private final Terms cost;
  private final Map<Integer, SoftLiteral> softLiterals = new LinkedHashMap<>();
  private final List<Deferred> deferred = new ArrayList<>();
  private boolean started;
  private boolean raisedLately;
  private long bound;
  private long stratum = Long.MAX_VALUE;

  CoreGuidedSearch(Minimization search, Terms cost) {
    this.search = search;
    this.cost = cost;
  }

  @Override
  public double share() {
    if (!search.bounds().hasModel()) {
      return 0;
    }
    if (raisedLately) {
      return SHARE_WHEN_RAISING;
    }
    boolean leads =
        !started || BigInteger.valueOf(bound).compareTo(search.bounds().lowerBound()) >= 0;
    return leads ? 1 : SHARE_WHEN_BEHIND;
  }

  @Override
  public void advance(long until) {
    if (!started) {
      start();
    }
    raisedLately = false;
    while (search.work() < until && !search.bounds().isClosed()) {
      int[] assumptions = assumptions();
      Answer answer = search.solve(until - search.work(), assumptions);
      if (answer == Answer.MODEL) {
        addNextStratum();
      } else if (answer == Answer.NO_MODEL) {
        relax(minimized(search.blamed(assumptions)));
      }
    }
  }

  /** A group is charged rung by rung, so that what it must cost anyway needs no core. */
  private void start() {
    NormalSum sum = search.formula().permanent().normalForm(cost);
    for (WeightGroup group : sum.groups()) {
      int[] rungs = group.ladder(search.formula().cnf());
      for (int level = 0; level < rungs.length; level++) {
        long below = level == 0 ? 0 : group.weight(level - 1);
        addSoft(rungs[level], null, 0, (group.weight(level) - below) * sum.divisor());
      }
    }
    started = true;
    raise(sum.offset());
    addNextStratum();
  }

  private int[] assumptions() {
    long affordable = search.bounds().cutoff().longValueExact() - bound;
    search.spend(40L * softLiterals.size());
    IntList assumptions = new IntList();
    for (Iterator<SoftLiteral> each = softLiterals.values().iterator(); each.hasNext(); ) {
      SoftLiteral soft = each.next();
      if (soft.weight > affordable) {
        search.formula().cnf().clause(-search.scope(), -soft.literal);
        each.remove();
      } else if (soft.weight >= stratum) {
        assumptions.add(-soft.literal);
      }
    }
    return assumptions.toArray();
  }

  /** Brings in the deferred soft literals, or else the next lighter ones. */
  private void addNextStratum() {
    if (deferred.isEmpty()) {
      long next =
          softLiterals.values().stream()
              .mapToLong(c -> c.weight)
              .filter(w -> w < stratum)
              .max()
              .orElse(1);
      stratum = next - next / 2;
    }
    for (Deferred next : deferred) {
      addSoft(next.counter().atLeast(next.count()), next.counter(), next.count(), next.weight());
    }
    deferred.clear();
  }

  /** Drops from a core the assumptions that a short search shows to be spare. */
  private int[] minimized(int[] core) {
    int[] smallest = core;
    int failures = 0;
    for (int at = 0; at < core.length && failures < FAILED_TRIALS && smallest.length > 2; at++) {
      int spare = core[at];
      int[] rest = Arrays.stream(smallest).filter(literal -> literal != spare).toArray();
      if (rest.length < smallest.length && !search.bounds().isClosed()) {
        boolean refuted = search.solve(WORK_PER_TRIAL, rest) == Answer.NO_MODEL;
        smallest = refuted ? search.blamed(rest) : smallest;
        failures = refuted ? 0 : failures + 1;
      }
    }
    return smallest;
  }

  private void relax(int[] core) {
    if (core.length == 0) {
      search.closeGap();
      return;
    }
    List<SoftLiteral> members =
        Arrays.stream(core).mapToObj(a -> Objects.requireNonNull(softLiterals.get(-a))).toList();
    long least = members.stream().mapToLong(member -> member.weight).min().orElseThrow();
    for (SoftLiteral member : members) {
      member.weight -= least;
      if (member.weight == 0) {
        softLiterals.remove(member.literal);
      }
      if (member.counter != null) {
        deferred.add(new Deferred(member.counter, member.count + 1, least));
      }
    }
    Cnf cnf = search.formula().cnf();
    cnf.implies(core, -search.scope());
    deferred.add(new Deferred(Unary.count(cnf, Cnf.negated(core)), 2, least));
    raise(least);
  }

  private void addSoft(int literal, @Nullable Unary counter, int count, long weight) {
    if (literal != Cnf.FALSE) {
      softLiterals.computeIfAbsent(literal, unused -> new SoftLiteral(literal, counter, count))
              .weight +=
          weight;
    }
  }

  private void raise(long amount) {
    bound += amount;
    raisedLately |= search.raiseLowerBound(BigInteger.valueOf(bound));
  }
}
